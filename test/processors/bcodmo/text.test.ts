import { describe, expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const ND = { missing: 'nd' };
const withMarkers = (...args: Parameters<typeof table>) => ({
  ...table(...args),
  schema: { missingValues: ['', 'nd'] },
});

describe('split_column', () => {
  const split = (text: string, options: string) =>
    steps(withMarkers('t', ['id'], [[text]]), `split_column id --output_fields=a,b ${options}`);

  it.each([
    ['x|y', "--delimiter='|'", ['x', 'y']],
    ['x ;  y', "--delimiter='\\s*;\\s*'", ['x', 'y']],
    ['nd-', '--delimiter=-', [ND, null]],
    ['no. 12', "--pattern='(\\d+)(b)?'", ['12', null]],
  ])('splits %s with %s', async (text, options, parts) => {
    expect((await split(text, options)).rows).toEqual([[text, ...parts]]);
  });

  it.each([
    ['--delimiter=-', 't, row 1, field "id": "x-y-z" splits at "-" into 3 parts, not 2'],
    ["--pattern='(\\d)(\\d)'", '"x-y-z" does not match'],
    ["--pattern='(.)'", 'the pattern has 1 group for 2 output fields'],
    ['', 'expected either a pattern or a delimiter'],
  ])('refuses %s', async (options, message) => {
    await expect(split('x-y-z', options)).rejects.toThrow(message);
  });

  it('deletes the input under a statement, and says what that loses', async () => {
    const { rows, notes } = await split(
      'x',
      "--delimiter=- --delete_input --boolean_statement='LINE_NUMBER > 1'",
    );
    expect([rows, notes.length]).toEqual([[[null, null]], 1]);
  });

  it('keeps an input that is also an output', async () => {
    const line = 'split_column id --delimiter=- --output_fields=id,b --delete_input';
    expect((await steps(table('t', ['id'], [['x-y']]), line)).rows).toEqual([['x', 'y']]);
  });
});

describe('find_replace', () => {
  const nets = withMarkers(
    't',
    ['a', 'b'],
    [
      ['one cod', 'one cod'],
      [ND, null],
    ],
  );

  it.each([
    [
      'a --find=c. --replace_function=uppercase',
      [
        ['one COd', 'one cod'],
        [ND, null],
      ],
    ],
    [
      "a --find='(n)e (c(o))(x)?d' --replace_function=uppercase",
      [
        ['oNe COd', 'one cod'],
        [ND, null],
      ],
    ],
    [
      "a --find='e(?= (c))' --replace_function=uppercase",
      [
        ['one cod', 'one cod'],
        [ND, null],
      ],
    ],
    [
      "a --find='(c)od' --replace='\\1OD' --replace_function=lowercase",
      [
        ['one cod', 'one cod'],
        [ND, null],
      ],
    ],
    [
      "b --find='.+' --replace=nd",
      [
        ['one cod', ND],
        [ND, null],
      ],
    ],
    [
      "a b --find='^(nd)?$' --replace=0 --replace_missing_values",
      [
        ['one cod', 'one cod'],
        ['0', '0'],
      ],
    ],
    [
      `'[{"name": "a", "patterns": [{"find": "one", "replace": 1}]}, {"name": "b", "patterns": [{"find": " cod", "replace": ""}]}]'`,
      [
        ['1 cod', 'one'],
        [ND, null],
      ],
    ],
  ])('%s', async (words, rows) => {
    expect((await steps(nets, `bcodmo.find_replace ${words}`)).rows).toEqual(rows);
  });
});

describe('string_format', () => {
  const casts = table('t', ['n:integer', 'x:number', 'day:date'], [[4, '1.10', '2021-07-04']]);
  const format = (template: string) =>
    steps(casts, `string_format s '${template}' --input_fields=n,x,day`);

  it.each([
    ['{1}/{0:03d}', '1.10/004'],
    ['{{{}}} {:.3f} {:%d %b}', '{4} 1.100 04 Jul'],
    ['{2.year}', '2021'],
  ])('fills %s', async (template, result) => {
    expect((await format(template)).rows[0][3]).toBe(result);
  });

  it('refuses a position past the inputs', async () => {
    await expect(format('{3}')).rejects.toThrow('asks for {3}, but has 3 input fields');
  });
});

describe('edit_cells', () => {
  const casts = withMarkers('t', ['x:number'], [['1.10'], ['2'], ['3']]);
  const edit = (row: number, value: unknown) =>
    steps(casts, `edit_cells '${JSON.stringify({ [row]: [{ field: 'x', value }] })}'`);

  it.each([
    ['2.50', '2.50'],
    [7, '7'],
    ['nd', ND],
    ['', null],
    [null, null],
  ])('sets %j', async (value, cell) => {
    expect((await edit(2, value)).rows).toEqual([['1.10'], [cell], ['3']]);
  });

  it.each([
    [2, 'deep', 't, row 2, field "x": "deep" is not of type number'],
    [4, '1', 'there is no row 4: t has 3 rows'],
    [0, '1', 'expected a whole number from 1'],
  ])('refuses row %i with %s', async (row, value, message) => {
    await expect(edit(row, value)).rejects.toThrow(message);
  });
});

describe('boolean_add_computed_field', () => {
  const casts = withMarkers('t', ['n:integer'], [[0], [4]]);
  const compute = (field: object) =>
    steps(casts, `boolean_add_computed_field '${JSON.stringify([{ target: 'y', ...field }])}'`);
  const math = (value: string, boolean = '') => ({ value, boolean, math_operation: true });

  it.each([
    [
      'works out only the last that holds',
      { functions: [math('1 / {n}'), math('NULL', '{n} == 0')] },
      [null, '0.25'],
    ],
    [
      'shows a function what earlier ones wrote',
      { functions: [math('{n} + 1'), math('{y} * 10', '{y} > 1')] },
      ['1', '50'],
    ],
    [
      'keeps old values where none holds',
      { target: 'n', functions: [{ value: 9, boolean: '{n} > 1' }] },
      ['0', '9'],
    ],
    [
      'skips the statement for always_run',
      { functions: [{ value: 'x', boolean: '1 > 2', always_run: true }] },
      ['x', 'x'],
    ],
    ['makes a marker null', { type: 'number', functions: [{ value: 'nd' }] }, [ND, ND]],
    [
      'reads a datetime',
      { type: 'datetime', functions: [{ value: '2020-01-01 1{n}:00' }] },
      ['2020-01-01T10:00', '2020-01-01T14:00'],
    ],
    [
      'writes whole math as an integer',
      { type: 'integer', functions: [math('{n} * 1.50')] },
      ['0', '6'],
    ],
  ])('%s', async (_, field, cells) => {
    expect((await compute(field)).rows.map((row) => row.at(-1))).toEqual(cells);
  });

  it('does not cut a fraction to fit an integer', async () => {
    const result = compute({ type: 'integer', functions: [math('{n} / 8')] });
    await expect(result).rejects.toThrow('t, row 2, field "y": "0.5" is not of type integer');
  });
});
