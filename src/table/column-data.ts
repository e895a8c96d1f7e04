import { type BatchFile, batchHolding } from './files/batch-file.js';
import { pickCells } from './cells/cell-picker.js';
import type { Cells, CodedCells } from './cells/cells.js';
import { ReadBuffer } from './cells/read-buffer.js';

/** A cell for each row. They last until `buffer` is used again. */
export function spellOut({ entries, codes }: CodedCells, buffer: ReadBuffer): Cells {
  if (codes === undefined) return entries;
  const builder = buffer.emptyBuilder();
  pickCells(entries, codes, builder);
  return builder.view();
}

/**
 * The cells of one column. They never change, so any number of tables can share them. A column is
 * either a file of cells (`WrittenColumn`) or such a file seen through a row map (`MappedColumn`).
 */
export abstract class ColumnData {
  abstract readonly rowCount: number;
  abstract readonly nullCount: number;
  /** Columns with one hash hold the same cells. `haveSameCells` knows the other cases too. */
  abstract readonly hash: string;
  /** About how many bytes its cells take when each is spelt out. */
  abstract readonly plainSize: number;
  /** Whether rows are likely to share the entries of `readCoded`, so that work can go by entry. */
  abstract readonly repeatsEntries: boolean;
  /** The first row of each batch, and then the row count. */
  abstract readonly starts: readonly number[];
  /** The files that a checkpoint needs for it. */
  abstract readonly files: readonly BatchFile[];

  /** A batch, without copying its cells out. It lasts until `buffer` is used again. */
  abstract readCoded(batch: number, buffer: ReadBuffer): CodedCells;

  /** The same cells as another object, for code that tells columns apart by identity. */
  alias(): this {
    return Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
  }

  /** The index of the batch that holds `row`. */
  batchOf(row: number): number {
    return batchHolding(this.starts, row);
  }

  /** The cells last until `buffer` is used again. */
  read(batch: number, buffer = new ReadBuffer()): Cells {
    return spellOut(this.readCoded(batch, buffer), buffer);
  }

  /** Each batch lasts until the next is asked for. */
  *[Symbol.iterator](): Generator<Cells> {
    const buffer = new ReadBuffer();
    for (let batch = 0; batch < this.starts.length - 1; batch++) yield this.read(batch, buffer);
  }

  /** Each batch lasts until the next is asked for. */
  *codedBatches(): Generator<CodedCells> {
    const buffer = new ReadBuffer();
    for (let batch = 0; batch < this.starts.length - 1; batch++) {
      yield this.readCoded(batch, buffer);
    }
  }
}
