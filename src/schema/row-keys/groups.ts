/** Numbers the distinct keys of rows. Keys that do not fit in memory at once take more passes. */
import type { Host } from '../../base/host.js';
import { NO_ROW } from '../../table/gather.js';
import { KeyTable } from '../../table/key-table.js';
import { nullMask } from '../../table/null-mask.js';
import type { Column } from '../../table/resource.js';
import { RowList } from '../../table/row-list.js';
import type { KeyBuffer } from '../../values/key/buffer.js';
import { Assignment, rowKey, WAITING } from './assignment.js';
import { comparableKeys, type KeyColumns } from './comparable.js';
import { type Groups, groupSizes, splitGroups } from './split-groups.js';

export type { Groups };

/** The memory budget is exceeded if keeping to it would take more passes than this. */
const MOST_PASSES = 32;
const MOST_TABLE_BYTES = 2 ** 30;

/** Each pass takes as many new keys as fit, and looks up the rows of `others` among them. */
function assignGroups(rows: Assignment, memory: number, others?: Assignment): RowList {
  const firstRows = new RowList();
  const table = new KeyTable();
  const room = Math.min(memory / 2, MOST_TABLE_BYTES);
  const fewest = rows.ofRow.length / MOST_PASSES;
  const admit = (key: KeyBuffer, row: number): number => {
    const { size } = table;
    if (size >= fewest && table.byteSize > room) return table.find(key);
    const number = table.add(key);
    if (number === size) firstRows.push(row);
    return number;
  };
  while (rows.ofRow.includes(WAITING)) {
    const base = firstRows.length;
    table.clear();
    rows.pass(base, admit);
    others?.pass(base, (key) => table.find(key));
  }
  return firstRows;
}

/**
 * The parts of a key, in the order in which they split the rows. Columns of few texts go first, as
 * they are cheap. Often most rows are alone by then, and the rest of their key is never read.
 */
function stagesOf(columns: readonly Column[]): (readonly Column[])[] {
  const repeating = columns.filter(({ data }) => data.repeatsEntries);
  const first = repeating.length === 0 && columns.length > 2 ? columns.slice(0, 1) : repeating;
  const alone = new Set(first);
  const rest = columns.filter((column) => !alone.has(column));
  return [
    ...first.map((column) => [column]),
    ...(rest.length > 0 || first.length === 0 ? [rest] : []),
  ];
}

function leaveOutLoneRows(rows: Assignment, groups: Groups): void {
  const sizes = groupSizes(groups);
  for (let group = 0; group < sizes.length; group++) {
    if (sizes[group] === 1) rows.ofRow[groups.firstRows[group]] = NO_ROW;
  }
}

/** Rows whose keys have equal values are one group. Here a null equals a null. */
export function groupRows({ columns, rowCount }: KeyColumns, host: Pick<Host, 'memory'>): Groups {
  const groupBy = (part: readonly Column[], within?: Groups): Groups => {
    const rows = Assignment.of({ columns: part, rowCount });
    if (within !== undefined) leaveOutLoneRows(rows, within);
    return { ofRow: rows.ofRow, firstRows: assignGroups(rows, host.memory).finish() };
  };
  const [first, ...later] = stagesOf(columns);
  let groups = groupBy(first);
  for (const part of later) {
    if (groups.firstRows.length < rowCount) groups = splitGroups(groups, groupBy(part, groups));
  }
  return groups;
}

/** Groups the rows of two tables as if `second` were appended to `first`. A null equals a null. */
export function groupRowsOfBoth(
  first: KeyColumns,
  second: KeyColumns,
  host: Pick<Host, 'memory'>,
): Groups {
  const [writeFirst, writeSecond] = comparableKeys(first, second).map(rowKey);
  const split = first.rowCount;
  const rows = new Assignment((row, out) => {
    if (row < split) writeFirst(row, out);
    else writeSecond(row - split, out);
  }, split + second.rowCount);
  return { ofRow: rows.ofRow, firstRows: assignGroups(rows, host.memory).finish() };
}

/** Puts `NO_ROW` at the rows that have a null in their key. */
function leaveOutNulls(ofRow: Int32Array, { columns }: KeyColumns): void {
  for (const { data } of columns.filter((column) => column.data.nullCount > 0)) {
    const nulls = nullMask(data);
    for (let row = 0; row < nulls.length; row++) if (nulls[row] === 1) ofRow[row] = NO_ROW;
  }
}

/** For each row, the first earlier row with the same key, or `NO_ROW`. A null repeats nothing. */
export function findRepeats(keys: KeyColumns, host: Pick<Host, 'memory'>): Int32Array {
  const { ofRow, firstRows } = groupRows(keys, host);
  const repeats = ofRow.map((group, row) => (firstRows[group] === row ? NO_ROW : firstRows[group]));
  leaveOutNulls(repeats, keys);
  return repeats;
}

export interface Matches {
  /** The groups of the source. Each row with a null in its key is one of its own, after the rest. */
  readonly groups: Groups;
  /** For each row of the target, the group with the same key, or `NO_ROW`. */
  readonly matches: Int32Array;
}

/** Here a key with a null in it matches nothing. */
export function matchRows(
  source: KeyColumns,
  target: KeyColumns,
  host: Pick<Host, 'memory'>,
): Matches {
  const [rows, others] = comparableKeys(source, target).map((keys) => {
    const assignment = Assignment.of(keys);
    leaveOutNulls(assignment.ofRow, keys);
    return assignment;
  });
  const firstRows = assignGroups(rows, host.memory, others);
  const [ofRow, matches] = [rows.ofRow, others.ofRow];
  for (let row = ofRow.indexOf(NO_ROW); row >= 0; row = ofRow.indexOf(NO_ROW, row)) {
    ofRow[row] = firstRows.length;
    firstRows.push(row);
  }
  for (let row = 0; row < matches.length; row++)
    if (matches[row] === WAITING) matches[row] = NO_ROW;
  return { groups: { ofRow, firstRows: firstRows.finish() }, matches };
}

/** The same rows, group after group, in their given order within each group. */
export function arrangeByGroup(rows: Int32Array, { ofRow, firstRows }: Groups): Int32Array {
  const places = new Int32Array(firstRows.length);
  for (let i = 0; i < rows.length; i++) places[ofRow[rows[i]]]++;
  for (let group = places.length - 1, place = rows.length; group >= 0; group--) {
    places[group] = place -= places[group];
  }
  const arranged = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) arranged[places[ofRow[rows[i]]]++] = rows[i];
  return arranged;
}
