/** Numbers the distinct keys of rows. Keys that do not fit in memory at once take more passes. */
import type { Host } from '../../base/host.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { KeyTable } from '../../table/key-index/key-table.js';
import { nullMask } from '../../table/cells/null-mask.js';
import type { Column } from '../../table/resource.js';
import { RowList, rowRange } from '../../table/row-maps/row-list.js';
import type { KeyBuffer } from '../../values/key/buffer.js';
import { onlyRises } from '../short-numbers.js';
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

/** Once at most this share of the rows repeat an earlier one, the rest of their key is read in one go. */
const FEW_LEFT = 1 / 8;

/**
 * The columns that split the rows one after the other, before the rest do so together. Dictionaries
 * are cheap to group by, and larger ones part more rows. A long key without any starts with its first
 * column, which is often an id.
 */
function leadingColumns(columns: readonly Column[]): Column[] {
  const repeating = columns.filter(({ data }) => data.repeatsEntries);
  if (repeating.length === 0) return columns.slice(0, columns.length > 2 ? 1 : 0);
  const size = ({ data }: Column): number => data.files[0].info.size;
  return repeating.sort((a, b) => size(b) - size(a));
}

function leaveOutLoneRows(rows: Assignment, groups: Groups): void {
  const sizes = groupSizes(groups);
  for (let group = 0; group < sizes.length; group++) {
    if (sizes[group] === 1) rows.ofRow[groups.firstRows[group]] = NO_ROW;
  }
}

/** Rows whose keys have equal values are one group. Here a null equals a null. */
export function groupRows({ columns, rowCount }: KeyColumns, host: Pick<Host, 'memory'>): Groups {
  if (columns.length > 0 && onlyRises(columns[0])) {
    return { ofRow: rowRange(0, rowCount), firstRows: rowRange(0, rowCount) };
  }
  const split = (part: readonly Column[], groups?: Groups): Groups => {
    const rows = Assignment.of({ columns: part, rowCount });
    if (groups !== undefined) leaveOutLoneRows(rows, groups);
    const parts = { ofRow: rows.ofRow, firstRows: assignGroups(rows, host.memory).finish() };
    return groups === undefined ? parts : splitGroups(groups, parts);
  };
  const rest = new Set(columns);
  let groups: Groups | undefined;
  for (const column of leadingColumns([...rest])) {
    groups = split([column], groups);
    rest.delete(column);
    if (groups.firstRows.length >= (1 - FEW_LEFT) * rowCount) break;
  }
  if (groups !== undefined && (rest.size === 0 || groups.firstRows.length === rowCount))
    return groups;
  return split([...rest], groups);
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
