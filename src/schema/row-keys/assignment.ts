import type { Cells } from '../../table/cells/cells.js';
import { NOT_FOUND } from '../../table/key-index/key-table.js';
import { compoundKey, type KeyWriter } from '../../table/key-index/key-writer.js';
import type { Column } from '../../table/resource.js';
import { KeyBuffer } from '../../values/key/buffer.js';
import { cellKey, entryKey } from './cell-key.js';
import type { KeyColumns } from './comparable.js';

/** In place of a group: a row that a later pass will see to. */
export const WAITING = -2;
const UNSEEN = -3;

/** Gives the number of a key in the table of the current pass, or `NOT_FOUND`. */
type LookUp = (key: KeyBuffer, row: number) => number;

export const rowKey = ({ columns }: KeyColumns): KeyWriter => compoundKey(columns.map(cellKey));

/** The group of each row, as far as the passes have found it. */
export class Assignment {
  readonly ofRow: Int32Array;

  /** @param source The key's writer, or its one column if that repeats its entries. */
  constructor(
    private readonly source: KeyWriter | Column,
    rowCount: number,
  ) {
    this.ofRow = new Int32Array(rowCount).fill(WAITING);
  }

  static of(keys: KeyColumns): Assignment {
    const { columns, rowCount } = keys;
    const goesByEntry = columns.length === 1 && columns[0].data.repeatsEntries;
    return new Assignment(goesByEntry ? columns[0] : rowKey(keys), rowCount);
  }

  /** Puts the waiting rows whose keys are in the table into groups, numbered from `base`. */
  pass(base: number, lookUp: LookUp): void {
    const { source } = this;
    const groupOf: LookUp = (key, row) => {
      const number = lookUp(key, row);
      return number === NOT_FOUND ? WAITING : base + number;
    };
    if (typeof source === 'function') this.passByRow(source, groupOf);
    else this.passByEntry(source, groupOf);
  }

  private passByRow(writeKey: KeyWriter, groupOf: LookUp): void {
    const { ofRow } = this;
    const key = new KeyBuffer();
    for (let row = 0; row < ofRow.length; row++) {
      if (ofRow[row] !== WAITING) continue;
      key.length = 0;
      writeKey(row, key);
      ofRow[row] = groupOf(key, row);
    }
  }

  /** Makes a key only at the first row that has each entry. */
  private passByEntry(column: Column, groupOf: LookUp): void {
    const [writeKey, key] = [entryKey(column), new KeyBuffer()];
    let [firstRow, ofEntry] = [0, new Int32Array(0)];
    let known: Cells | undefined;
    for (const { entries, codes } of column.data.codedBatches()) {
      if (entries !== known)
        [known, ofEntry] = [entries, new Int32Array(entries.length).fill(UNSEEN)];
      const ofRow = this.ofRow.subarray(firstRow, firstRow + (codes ?? entries).length);
      for (let i = 0; (i = copyKnown(ofEntry, codes, ofRow, i)) < ofRow.length;) {
        const entry = codes?.[i] ?? i;
        key.length = 0;
        writeKey(entries, entry, key);
        ofEntry[entry] = groupOf(key, firstRow + i);
      }
      firstRow += ofRow.length;
    }
  }
}

/** Gives waiting rows the groups of their entries, from `start` on. Returns the first whose entry has none. */
function copyKnown(
  ofEntry: Int32Array,
  codes: Int32Array | undefined,
  ofRow: Int32Array,
  start: number,
): number {
  for (let i = start; i < ofRow.length; i++) {
    if (ofRow[i] !== WAITING) continue;
    const group = ofEntry[codes === undefined ? i : codes[i]];
    if (group === UNSEEN) return i;
    ofRow[i] = group;
  }
  return ofRow.length;
}
