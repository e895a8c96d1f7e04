/**
 * Remembers which cells have a text. Files are searched in their own order, batch by batch. Reading
 * a sorted column in its rows' order would first take all of it into memory, and no key could stop that.
 */
import { baseOf } from '../../table/row-maps/mapped-column.js';
import { literalFinder, type TextFinder } from '../../ops/search.js';
import type { ColumnData } from '../../table/column-data.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { MappedColumn } from '../../table/row-maps/mapped-column.js';
import { ReadBuffer } from '../../table/cells/read-buffer.js';
import type { Resource } from '../../table/resource.js';

/** For each batch of a file that has been searched, a 1 at each row that has the text. */
type FileHits = Map<number, Uint8Array>;

const NO_HITS = new Uint8Array(0);

export class Matches {
  readonly finder: TextFinder;
  private readonly files = new Map<string, FileHits>();
  private readonly buffer = new ReadBuffer();

  constructor(readonly text: string) {
    this.finder = literalFinder(text, true);
  }

  /** Returns the first of these rows whose cell has the text. It yields after each batch it reads. */
  *firstAmong(data: ColumnData, rows: Int32Array): Generator<undefined, number | undefined> {
    const file = baseOf(data);
    const known = this.hitsIn(file);
    const isSearched = known.size === file.starts.length - 1;
    if (isSearched && [...known.values()].every((hits) => hits === NO_HITS)) return undefined;
    const fileRows = data instanceof MappedColumn ? data.map.follow(rows) : rows;
    let [start, end, hits]: [number, number, Uint8Array] = [0, 0, NO_HITS];
    for (let i = 0; i < rows.length; i++) {
      const row = fileRows[i];
      if (row === NO_ROW) continue;
      if (row < start || row >= end) {
        const batch = file.batchOf(row);
        if (!known.has(batch)) {
          known.set(batch, this.searchBatch(file, batch));
          yield;
        }
        start = file.starts[batch];
        end = file.starts[batch + 1];
        hits = known.get(batch) as Uint8Array;
      }
      if (hits !== NO_HITS && hits[row - start] === 1) return rows[i];
    }
    return undefined;
  }

  /** How much of the table's files has been searched, from 0 to 1. */
  shareSearched({ columns }: Resource): number {
    let [searched, all] = [0, 0];
    for (const file of columns.map(({ data }) => baseOf(data))) {
      searched += this.hitsIn(file).size;
      all += file.starts.length - 1;
    }
    return searched / Math.max(all, 1);
  }

  private hitsIn({ hash }: ColumnData): FileHits {
    const known = this.files.get(hash) ?? new Map<number, Uint8Array>();
    this.files.set(hash, known);
    return known;
  }

  private searchBatch(file: ColumnData, batch: number): Uint8Array {
    const { entries, codes } = file.readCoded(batch, this.buffer);
    if (!this.finder.mayBeIn(entries)) return NO_HITS;
    const hits = new Uint8Array(entries.length);
    for (let i = 0; i < hits.length; i++) hits[i] = this.finder.isIn(entries.text(i)) ? 1 : 0;
    if (!hits.includes(1)) return NO_HITS;
    return codes === undefined ? hits : new Uint8Array(codes.length).map((_, i) => hits[codes[i]]);
  }
}
