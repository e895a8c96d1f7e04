/** Unique fields, and primary, unique and foreign keys. */
import { quoteList } from '../../../base/suggest.js';
import { findRepeats, matchRows } from '../../../schema/row-keys/groups.js';
import { missingMessage } from '../../../schema/constraints/required.js';
import { KeyCells } from '../../../schema/row-keys/key-cells.js';
import { NO_ROW } from '../../../table/row-maps/gather.js';
import type { Check, Finding } from '../interface.js';
import type { CheckedTable, ForeignKey, Key } from '../tables/table.js';
import { constraintsOf } from './constraints.js';
import { inCell } from './helpers.js';

interface KeyTest {
  readonly key: Key;
  /** What is wrong with the key in the row at this place. */
  readonly test: (index: number) => Finding | undefined;
}

/** @param fault Ends a sentence about the key's values. A key with a null in it holds. */
function keyTest(key: Key, fault: (index: number) => string | false): KeyTest {
  const cells = new KeyCells(key.map(({ typed }) => typed));
  const test = (index: number): Finding | undefined => {
    const ending = fault(index);
    if (ending === false || cells.hasNull(index)) return undefined;
    const message = `${cells.show(index)} ${ending}`;
    if (key.length === 1) return inCell(key[0], message);
    return {
      message: `fields ${quoteList(cells.fields)}: ${message}`,
      'column-number': key[0].number,
    };
  };
  return { key, test };
}

function repeats(key: Key, { resource: { rowCount }, layout, host }: CheckedTable): KeyTest {
  const earlier = findRepeats({ columns: key.map(({ typed }) => typed), rowCount }, host);
  return keyTest(
    key,
    (index) => earlier[index] !== NO_ROW && `is also in row ${layout.numberOf(earlier[index])}`,
  );
}

function gaps(column: Key[number]): KeyTest {
  const { reader } = column;
  const test = (index: number): Finding | undefined =>
    reader.isNull(index)
      ? inCell(column, missingMessage(reader.text(index), 'primary-key'))
      : undefined;
  return { key: [column], test };
}

function orphans({ key, target, columns }: ForeignKey, { resource, host }: CheckedTable): KeyTest {
  const own = { columns: key.map(({ typed }) => typed), rowCount: resource.rowCount };
  const { matches } = matchRows({ columns, rowCount: target.rowCount }, own, host);
  const ending = `is not in ${quoteList(columns.map(({ field }) => field.name))} of ${target.name}`;
  return keyTest(key, (index) => matches[index] === NO_ROW && ending);
}

function keyCheck(
  code: string,
  about: string,
  testsOf: (table: CheckedTable) => KeyTest[],
): Check<KeyTest[]> {
  return {
    code,
    type: 'schema',
    context: 'body',
    about,
    start: testsOf,
    concerns: (index, tests) => tests.length > 0 && tests.some(({ test }) => test(index)),
    check(errors, cells, _, tests) {
      for (const { key, test } of tests) {
        const finding = test(cells[0].index ?? 0);
        if (finding && key.every((part) => cells.some(({ column }) => column === part)))
          errors.push(finding);
      }
    },
  };
}

export const keyChecks: readonly Check[] = [
  keyCheck('unique-constraint', 'No two rows may have the same value in the field.', (table) =>
    table.columns
      .filter(({ typed }) => constraintsOf(typed.field).unique === true)
      .map((column) => repeats([column], table)),
  ),
  keyCheck('primary-key-constraint', 'Every row needs a primary key of its own.', (table) =>
    table.keys.primary.flatMap((key) => [...key.map(gaps), repeats(key, table)]),
  ),
  keyCheck(
    'unique-key-constraint',
    'No two rows may have the same values in these fields.',
    (table) => table.keys.unique.map((key) => repeats(key, table)),
  ),
  keyCheck('foreign-key-constraint', 'A value must be in the table that it refers to.', (table) =>
    table.keys.foreign.map((key) => orphans(key, table)),
  ),
];
