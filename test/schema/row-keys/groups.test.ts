import fc from 'fast-check';
import { expect, it } from 'vitest';
import { groupRows, matchRows } from '../../../src/schema/row-keys/groups.js';
import { ColumnReader } from '../../../src/schema/column-reader.js';
import { Gather } from '../../../src/table/row-maps/gather.js';
import type { Column } from '../../../src/table/resource.js';
import { valueKey } from '../../../src/values/compare.js';
import { anyColumn, KEY_TYPES } from '../../support/arbitraries.js';
import { columnOf } from '../../support/tables.js';

const ROWS = 90;
const memory = fc.constantFrom(1, 2000, Infinity);
/** A column that has only the first few cells of another, so that it is stored as a dictionary. */
const repeating = (columns: fc.Arbitrary<Column>) =>
  fc
    .tuple(columns, fc.array(fc.nat(7), { minLength: ROWS, maxLength: ROWS }))
    .map(([column, rows]) => {
      const gather = new Gather(Int32Array.from(rows), { width: 1, memory: Infinity });
      return { ...column, data: gather.from(column.data) };
    });
const eitherWay = (columns: fc.Arbitrary<Column>) => fc.oneof(columns, repeating(columns));
const keysOf = (columns: Column[]) => ({ columns, rowCount: ROWS });

function plainKeys(columns: Column[]) {
  const readers = columns.map((column) => new ColumnReader(column));
  return Array.from({ length: ROWS }, (_, row) => {
    const values = readers.map((reader) => reader.value(row));
    return { text: valueKey(values), hasNull: values.includes(null) };
  });
}

it('groups as valueKey does, in order of first appearance, whatever the memory', () => {
  const key = fc.array(eitherWay(anyColumn(ROWS)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(key, memory, (columns, memory) => {
      const texts = plainKeys(columns).map(({ text }) => text);
      const distinct = [...new Set(texts)];
      const { ofRow, firstRows } = groupRows(keysOf(columns), { memory });
      expect([...ofRow]).toEqual(texts.map((text) => distinct.indexOf(text)));
      expect([...firstRows]).toEqual(distinct.map((text) => texts.indexOf(text)));
    }),
  );
});

it('matches as valueKey does, but never a null, whatever the memory', () => {
  const types = fc.constantFrom(['integer', 'number'] as const, ...KEY_TYPES.map((type) => [type]));
  const pair = types.chain((each) =>
    fc.tuple(eitherWay(anyColumn(ROWS, [...each])), eitherWay(anyColumn(ROWS, [...each]))),
  );
  fc.assert(
    fc.property(pair, memory, ([source, target], memory) => {
      const known = plainKeys([source]);
      const { groups, matches } = matchRows(keysOf([source]), keysOf([target]), { memory });
      const firstWith = ({ text, hasNull }: (typeof known)[0]) =>
        hasNull ? -1 : known.findIndex((each) => each.text === text);
      const firstRowOf = (group: number) => groups.firstRows[group] ?? -1;
      expect([...matches].map(firstRowOf)).toEqual(plainKeys([target]).map(firstWith));
      expect([...groups.ofRow].map(firstRowOf)).toEqual(
        known.map((key, row) => (key.hasNull ? row : firstWith(key))),
      );
    }),
  );
});

it.each([
  [
    ['1', '2', '10'],
    [0, 1, 2],
  ],
  [
    ['1', '2', '2.0'],
    [0, 1, 1],
  ],
  [
    ['-0', '0', '1'],
    [0, 0, 1],
  ],
  [
    ['1', null, null],
    [0, 1, 1],
  ],
  [
    ['1', '2', '02'],
    [0, 1, 1],
  ],
])('numbers such as %j that seem to rise are still grouped by value', (cells, expected) => {
  const columns = [{ field: { name: 'id', type: 'number' as const }, data: columnOf(cells) }];
  expect([...groupRows({ columns, rowCount: 3 }, { memory: Infinity }).ofRow]).toEqual(expected);
});
