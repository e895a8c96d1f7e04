import { utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { loadText } from '../support/loading.js';
import { sandbox } from '../support/sandbox.js';
import { steps } from '../support/steps.js';

const day = (serial: number) => ({ t: 'n', v: serial, z: 'yyyy-mm-dd' });
const moment = (serial: number) => ({ t: 'n', v: serial, z: 'yyyy-mm-dd hh:mm' });
const FIFTH_OF_JANUARY = 45296;

function sheetOf(rows: unknown[][]): Buffer {
  const book = utils.book_new(utils.aoa_to_sheet(rows), 'a');
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

const FILES = {
  xlsx: sheetOf,
  json: ([names, ...rows]) =>
    JSON.stringify(rows.map((row) => Object.fromEntries(row.map((cell, i) => [names[i], cell])))),
  yaml: (rows) => rows.map((row) => `- ${JSON.stringify(row)}\n`).join(''),
};

function load(format: string, rows: unknown[][], options = '', ...after: string[]) {
  sandbox({ [`a.${format}`]: FILES[format](rows) });
  return steps(null, [`load a.${format} ${options}`, ...after]);
}

const column = (...cells: unknown[]) => [['v'], ...cells.map((cell) => [cell])];
const GERMAN = 'set_type v number --decimalChar=, --groupChar=.';

describe.each(Object.keys(FILES))('in %s', (format) => {
  it('reads only the text of a mixed column by its decimal mark', async () => {
    const { rows, fields } = await load(format, column(1.125, '2,5', 3, '1.200,75'));
    expect(fields).toEqual(['v:number']);
    expect(rows.flat()).toEqual(['1.125', '2.5', '3', '1200.75']);
  });

  it('does not take numbers for thousands because of another column', async () => {
    const table = [
      ['kg', 'price'],
      [1.125, '1,5'],
      ['nd', 2],
      [2.375, '2,25'],
    ];
    const { rows } = await load(format, table, '--missing_values=nd');
    expect(rows).toEqual([
      ['1.125', '1.5'],
      [{ missing: 'nd' }, '2'],
      ['2.375', '2.25'],
    ]);
  });

  it('takes no hint of a decimal mark from a number', async () => {
    const { rows, fields } = await load(format, column(2.5, '1,200'));
    expect([fields, rows.flat()]).toEqual([['v:string'], ['2.5', '1,200']]);
  });

  it('widens grouped whole numbers to hold a fraction', async () => {
    const { rows, fields } = await load(format, column(1.125, '1.234.567'));
    expect([fields, rows.flat()]).toEqual([['v:number'], ['1.125', '1234567']]);
  });

  it('leaves a boolean among numbers as it is', async () => {
    expect((await load(format, column(true, '2,5'))).rows.flat()).toEqual(['true', '2,5']);
  });

  it.each(['', '--infer_strategy=strings'])('casts only text by a format %s', async (options) => {
    const mixed = await load(
      format,
      column(1.125, '1,200', 'x'),
      options,
      `${GERMAN} --on_error=drop`,
    );
    expect(mixed.rows.flat()).toEqual(['1.125', '1.200']);
    const typed = await load(format, column(2.5, 1.125), options, 'sort_rows v', GERMAN);
    expect(typed.rows.flat()).toEqual(['1.125', '2.5']);
  });

  it('refuses a fraction as a grouped integer', async () => {
    const cast = load(format, column(1.125), '', 'set_type v integer --groupChar=.');
    await expect(cast).rejects.toThrow('"1.125" is not an integer');
  });

  it('still reads a whole number by a date format', async () => {
    const { rows } = await load(format, column(20240105), '', 'set_type v date --format=%Y%m%d');
    expect(rows).toEqual([['2024-01-05']]);
  });

  it('gives back the text of a mixed column, and its rejects', async () => {
    const text = await load(format, column(1.125, '2,5'), '', 'set_type v string');
    expect(text.rows.flat()).toEqual(['1.125', '2,5']);
    const { pkg } = await load(
      format,
      column(1.125, '2,5'),
      '',
      'set_type v integer --on_error=reject',
    );
    expect(pkg.resources[0].columns[2].data.nullCount).toBe(0);
  });

  it('never rewrites text when strings are asked for', async () => {
    const texts = ['2024-01-01', '2024-01-01T10:00:00'];
    const { rows } = await load(format, column(...texts), '--infer_strategy=strings');
    expect(rows.flat()).toEqual(texts);
  });
});

it("reads a sheet's text dates by their own format, and leaves its real dates", async () => {
  const sure = await load('xlsx', column(day(FIFTH_OF_JANUARY), '25/12/2024'));
  expect([sure.fields, sure.rows.flat()]).toEqual([['v:date'], ['2024-01-05', '2024-12-25']]);
  const { pkg, notes } = await load('xlsx', column(day(FIFTH_OF_JANUARY), '03/04/2024'));
  const hint = /set_type \S+ \S+ \S+/.exec(notes.join())?.[0] ?? '';
  expect((await steps(pkg, hint)).rows.flat()).toEqual(['2024-01-05', '2024-04-03']);
  const converted = await steps(
    sure.pkg,
    'convert_date v --input_format=%d/%m/%Y --output_format=%j',
  );
  expect(converted.rows.flat()).toEqual(['005', '360']);
});

it("takes a sheet's dates among datetimes as midnight", async () => {
  const { rows } = await load(
    'xlsx',
    column(day(FIFTH_OF_JANUARY), moment(FIFTH_OF_JANUARY + 0.5)),
  );
  expect(rows.flat()).toEqual(['2024-01-05T00:00:00', '2024-01-05T12:00:00']);
});

it('tells values from text after they are put into one field', async () => {
  sandbox({ 'a.json': '[{"v": 1.125}]', 'b.csv': 'v\n1.200\n' });
  const { rows } = await steps(null, ['load a.json', 'load b.csv', 'concatenate', GERMAN]);
  expect(rows.flat()).toEqual(['1.125', '1200']);
});

it('names the field whose cell a format string cannot show', async () => {
  const sorted = load('json', column('x'), '', "sort_rows '{v:d}'");
  await expect(sorted).rejects.toThrow(
    'a, row 1 (line 1 of a.json), field "v": unknown format code',
  );
});

it('changes nothing when the same cast is run again', async () => {
  const { pkg } = await loadText('v,w\n"1,125",a\n', '--infer_strategy=strings');
  expect((await steps(pkg, [GERMAN, GERMAN])).rows).toEqual([['1.125', 'a']]);
});

it('remembers across checkpoints which cells came typed', () => {
  const box = sandbox({ 'a.json': '[{"v": 1.125, "w": 1.125}, {"v": 2.375, "w": "1,200"}]' });
  box.ok('dfs load a.json');
  const stdout = box.ok("dfs set_type 'v|w' number --decimalChar=, --groupChar=. -o=csv");
  expect(stdout).toBe('v,w\n1.125,1.125\n2.375,1.200\n');
});

it('tells when a cast takes the point of a computed number for a group mark', async () => {
  const { pkg } = await loadText('a,b\n1,0.125\n');
  const { notes } = await steps(pkg, [
    'add_computed_field part --operation=sum --source=a,b',
    'set_type part number --groupChar=.',
  ]);
  expect(notes).toEqual([expect.stringContaining('turned 1.125 into 1125')]);
});
