/** Numbers the distinct keys of rows. Keys that do not fit in memory at once take more passes. */
import type { Host } from '../../base/host.js';
import { cellKey } from '../../schema/key-bytes/cell.js';
import { CellCursor } from '../../table/cursor.js';
import { NO_ROW } from '../../table/gather.js';
import { compoundKey, KeyBuffer } from '../../table/key-buffer.js';
import { KeyTable, NOT_FOUND } from '../../table/key-table.js';
import type { Column } from '../../table/resource.js';
import { RowList } from '../../table/row-list.js';

/** Groups are numbered from 0, in order of first appearance. */
export interface Groups {
  readonly ofRow: Int32Array;
  readonly firstRows: Int32Array;
}

export interface KeyColumns {
  readonly columns: readonly Column[];
  readonly rowCount: number;
}

/** In place of a group: a row that a later pass will see to. */
const WAITING = -2;
/** A budget far too small gives way, rather than making the work quadratic. */
const MOST_PASSES = 32;
const MOST_TABLE_BYTES = 2 ** 30;

/** Rows on their way to their groups. */
class Assignment {
  readonly ofRow: Int32Array;

  constructor(private readonly keys: KeyColumns) {
    this.ofRow = new Int32Array(keys.rowCount).fill(WAITING);
  }

  /** Leaves the rows that have a null in their key out of every group. */
  withoutNulls(): this {
    for (const { data } of this.keys.columns.filter((column) => column.data.nullCount > 0)) {
      const cursor = new CellCursor(data);
      for (let row = 0; row < data.rowCount; row++)
        if (cursor.isNull(row)) this.ofRow[row] = NO_ROW;
    }
    return this;
  }

  /**
   * Puts the waiting rows whose keys are in the table into groups, numbered from `base`.
   * @param lookUp Gives the number of a key in the table.
   */
  pass(base: number, lookUp: (key: KeyBuffer, row: number) => number): void {
    const { ofRow } = this;
    const writeKey = compoundKey(this.keys.columns.map(cellKey));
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
  const rows = new Assignment(keys);
  return { ofRow: rows.ofRow, firstRows: assignGroups(rows, host.memory).finish() };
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
  const [rows, others] = [source, target].map((keys) => new Assignment(keys).withoutNulls());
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
export function byGroup(rows: Int32Array, { ofRow, firstRows }: Groups): Int32Array {
  const places = new Int32Array(firstRows.length);
  for (let i = 0; i < rows.length; i++) places[ofRow[rows[i]]]++;
  for (let group = places.length - 1, place = rows.length; group >= 0; group--) {
    places[group] = place -= places[group];
  }
  const arranged = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) arranged[places[ofRow[rows[i]]]++] = rows[i];
  return arranged;
}
