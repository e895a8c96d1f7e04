/** Numbers the distinct keys of rows. Keys that do not fit in memory at once take more passes. */
import type { Host } from '../../base/host.js';
import { CellCursor } from '../../table/cursor.js';
import { NO_ROW } from '../../table/gather.js';
import { KeyTable, NOT_FOUND } from '../../table/key-table.js';
import { compoundKey, type KeyWriter } from '../../table/key-writer.js';
import { RowList } from '../../table/row-list.js';
import { KeyBuffer } from '../../values/key/buffer.js';
import { cellKey } from './cell-key.js';
import { comparableKeys, type KeyColumns } from './comparable.js';

/** Groups are numbered from 0, in order of first appearance. */
export interface Groups {
  readonly ofRow: Int32Array;
  readonly firstRows: Int32Array;
}

/** In place of a group: a row that a later pass will see to. */
const WAITING = -2;
/** The memory budget is exceeded if keeping to it would take more passes than this. */
const MOST_PASSES = 32;
const MOST_TABLE_BYTES = 2 ** 30;

const rowKey = ({ columns }: KeyColumns): KeyWriter => compoundKey(columns.map(cellKey));

/** The group of each row, as far as the passes have found it. */
class Assignment {
  readonly ofRow: Int32Array;

  constructor(
    private readonly writeKey: KeyWriter,
    rowCount: number,
  ) {
    this.ofRow = new Int32Array(rowCount).fill(WAITING);
  }

  /** The rows that have a null in their key are left out of every group. */
  static withoutNulls(keys: KeyColumns): Assignment {
    const rows = new Assignment(rowKey(keys), keys.rowCount);
    for (const { data } of keys.columns.filter((column) => column.data.nullCount > 0)) {
      const cursor = new CellCursor(data);
      for (let row = 0; row < data.rowCount; row++) {
        if (cursor.isNull(row)) rows.ofRow[row] = NO_ROW;
      }
    }
    return rows;
  }

  /**
   * Puts the waiting rows whose keys are in the table into groups, numbered from `base`.
   * @param lookUp Gives the number of a key in the table.
   */
  pass(base: number, lookUp: (key: KeyBuffer, row: number) => number): void {
    const { ofRow, writeKey } = this;
    const key = new KeyBuffer();
    for (let row = 0; row < ofRow.length; row++) {
      if (ofRow[row] !== WAITING) continue;
      key.length = 0;
      writeKey(row, key);
      const number = lookUp(key, row);
      if (number !== NOT_FOUND) ofRow[row] = base + number;
    }
  }
}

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

/** Rows whose keys have equal values are one group. Here a null equals a null. */
export function groupRows(keys: KeyColumns, host: Pick<Host, 'memory'>): Groups {
  const rows = new Assignment(rowKey(keys), keys.rowCount);
  return { ofRow: rows.ofRow, firstRows: assignGroups(rows, host.memory).finish() };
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

/** For each row, the first earlier row with the same key, or `NO_ROW`. A null repeats nothing. */
export function findRepeats(keys: KeyColumns, host: Pick<Host, 'memory'>): Int32Array {
  const rows = Assignment.withoutNulls(keys);
  const firstRows = assignGroups(rows, host.memory).finish();
  const { ofRow } = rows;
  for (let row = 0; row < ofRow.length; row++) {
    const first = ofRow[row] === NO_ROW ? row : firstRows[ofRow[row]];
    ofRow[row] = first === row ? NO_ROW : first;
  }
  return ofRow;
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
  const [rows, others] = comparableKeys(source, target).map((keys) =>
    Assignment.withoutNulls(keys),
  );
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
