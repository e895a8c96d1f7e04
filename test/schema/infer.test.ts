import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { inferColumn, inferResource } from '../../src/schema/infer.js';
import { kindOf, typeOfKinds } from '../../src/schema/infer/kinds.js';
import { scanKinds } from '../../src/schema/infer/scan-kinds.js';
import { newResource } from '../../src/table/resource.js';
import { steps } from '../support/steps.js';
import { type Cell, columnOf, fieldsOf, rowsOf, table } from '../support/tables.js';

function infer(cells: Cell[]) {
  const data = columnOf(cells);
  const { column, notes } = inferColumn({ field: { name: 'x', type: 'string' }, data });
  const texts = rowsOf(newResource('t', [column])).flat();
  return { type: column.field.type, texts, notes, isShared: column.data === data };
}

it.each<[Cell[], string]>([
  [['1', '-20', null, { missing: 'nd' }, '9007199254740993'], 'integer'],
  [['003', '1.10', '+4'], 'number'],
  [['1e-5', '2'], 'number'],
  [['1', 'NaN'], 'number'],
  [['20200101'], 'integer'],
  [['true', 'FALSE'], 'boolean'],
  [['2024-02-29'], 'date'],
  [['09:15', '23:59:59Z'], 'time'],
  [['2024-04-02T09:15:00Z', '2024-04-02 09:15'], 'datetime'],
  [['[1]', '[]'], 'array'],
  [['{"a": 1}'], 'object'],
  [['01234', '90210'], 'string'],
  [['+12025550123'], 'string'],
  [['3E8', '12E10'], 'string'],
  [['T', 'F'], 'string'],
  [['Nan', 'inf'], 'string'],
  [['2023-02-30'], 'string'],
  [['09:00-10:00'], 'string'],
  [['10.11.12', '25.11.12'], 'string'],
  [['2021.1.3'], 'string'],
  [['12-25-4821'], 'string'],
  [['192.168.100.200'], 'string'],
  [['7', '15B'], 'string'],
  [['NA', 'SA', 'AF'], 'string'],
  [[null], 'string'],
])('silently takes %j as %s, sharing the cells', (cells, type) => {
  expect(infer(cells)).toMatchObject({ type, notes: [], isShared: true });
});

it.each([
  [['1,5', '12'], 'number', ['1.5', '12']],
  [['1.204,50', '-0,75', '1.200'], 'number', ['1204.50', '-0.75', '1200']],
  [['1,200', '3,400.5'], 'number', ['1200', '3400.5']],
  [['1,200', '1,234,567', '1,23,456'], 'integer', ['1200', '1234567', '123456']],
  [['0,125', '1,200'], 'number', ['0.125', '1.200']],
  [['1\u00a0200,5', '7'], 'number', ['1200.5', '7']],
  [["1'200", '7'], 'integer', ['1200', '7']],
  [['03/04/2021', '25/12/2021'], 'date', ['2021-04-03', '2021-12-25']],
  [
    ['3/4/2021 4:05 PM', '12/25/2021 1:00 AM'],
    'datetime',
    ['2021-03-04T16:05:00', '2021-12-25T01:00:00'],
  ],
  [['24.12.2021'], 'date', ['2021-12-24']],
  [['01/01/2021'], 'date', ['2021-01-01']],
  [['May 9, 2018', 'March 1, 2019'], 'date', ['2018-05-09', '2019-03-01']],
  [['09-May-2018', '01-May-2019'], 'date', ['2018-05-09', '2019-05-01']],
])('reads %j, which has one meaning, and says so', (cells, type, texts) => {
  expect(infer(cells)).toMatchObject({ type, texts, notes: [expect.stringContaining('read as')] });
});

it.each([
  [
    ['1,200', '35'],
    ['1200', '1.200'],
  ],
  [
    ['03/04/2021', '05/05/2021'],
    ['2021-04-03', '2021-03-04'],
  ],
  [['12/25/21'], ['2021-12-25']],
  [['123 456 789'], ['123456789']],
])('leaves %j as text, with commands that work', async (cells, firsts) => {
  const input = table(
    't',
    ['my x'],
    cells.map((cell) => [cell]),
  );
  const { resource, notes } = inferResource(input);
  expect(fieldsOf(resource)).toEqual(['my x:string']);
  const commands = notes[0].split('To settle it: ')[1].split('  or  ');
  const results = await Promise.all(commands.map((command) => steps(resource, command)));
  expect(results.map(({ rows }) => rows[0][0])).toEqual(firsts);
});

describe('a doubtful number', () => {
  it.each([
    ['1,200', 'x', ';', '1.200'],
    ['1,200', '4.5', ';', '1200'],
    ['1,200', '4,5', ',', '1.200'],
    ['1.200', '4,5', ';', '1200'],
    ['1.200', '4.5', ';', '1.200'],
    ['1.200', 'x', ',', '1.200'],
  ])('%s beside %s in a file split at %s is %s', (cell, sibling, delimiter, plain) => {
    const { resource } = inferResource(table('t', ['a', 'b'], [[cell, sibling]]), { delimiter });
    expect(resource.columns[0].field.type).not.toBe('string');
    expect(rowsOf(resource)[0][0]).toBe(plain);
  });

  it('stays text if the clues disagree or are too weak', () => {
    const mixed = table('t', ['a', 'b', 'c'], [['1,200', '4.5', '4,5']]);
    expect(fieldsOf(inferResource(mixed).resource)[0]).toBe('a:string');
    const alone = table('t', ['a'], [['1.200']]);
    expect(fieldsOf(inferResource(alone, { delimiter: ';' }).resource)).toEqual(['a:string']);
  });
});

it('names the markers that spoil a number column', () => {
  const { type, notes } = infer(['7.9', 'nd', 'NA', 'nd', 'not run']);
  expect(type).toBe('string');
  expect(notes).toEqual([expect.stringContaining("--missing_values='nd,NA,not run'")]);
});

it.each(['−0.75', '(0.75)', '0.75-', '１２．５'])('tells that %s keeps numbers text', (odd) => {
  const { type, notes } = infer(['7.9', odd, '3']);
  expect(type).toBe('string');
  expect(notes).toEqual([expect.stringContaining(`"${odd}". If that is a number`)]);
});

it('has few and short notes for 2,000 fields', () => {
  const names = Array.from({ length: 2000 }, (_, i) => `f${i}`);
  const odd = ['1,5', '03/04/2021', 'nd', '25.12.2021'];
  const rows = [names.map((_, i) => odd[i % 4]), names.map((_, i) => (i % 4 === 2 ? '1' : null))];
  const { notes } = inferResource(table('t', names, rows));
  expect(notes).toHaveLength(4);
  expect(notes.join().length).toBeLessThan(1000);
});

it('reads past the first batch', () => {
  expect(infer([...Array<string>(70_000).fill('1'), '1.5']).type).toBe('number');
});

it.each([
  ['7', /^[-+]?[019./]{0,3}[eE-]?1?$/],
  ['1.5', /^[-+]?[019./:]{0,3}[eE-]?1?$/],
  ['7', /^1{13,18}[0.x]?1{0,17}x?$/],
  ['1.5', /^1{13,18}[0.x]?1{0,17}[.x]?$/],
  ['2020-01-01', /^(1900|2000|2023)-(0[1-9]|1[0-2])-(28|29|30|31)$/],
  ['2020-01-01', /^[02][0x]0[04]-[01][0-3]-[0-3][019]$/],
  ['2020-01-01 00:00:00', /^2020-02-[23]0[T _][12][34]:[056]0[:.][056]0[ZX]?$/],
])('finds from bytes the type that the texts give, after %s', (first, pattern) => {
  fc.assert(
    fc.property(fc.array(fc.stringMatching(pattern), { maxLength: 2 }), (others) => {
      const texts = [first, ...others];
      const plain = texts.reduce((kinds, text) => kinds | kindOf(text), 0);
      expect(typeOfKinds(scanKinds(columnOf(texts)))).toBe(typeOfKinds(plain));
    }),
    { numRuns: 400 },
  );
});
