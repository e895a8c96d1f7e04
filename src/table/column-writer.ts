import { BatchFileWriter } from './files/batch-file-writer.js';
import { CellsBuilder } from './cells/cells-builder.js';
import type { Cells } from './cells/cells.js';
import { spellOut } from './column-data.js';
import { computedFrom } from './lineage/derivation.js';
import { ReadBuffer } from './cells/read-buffer.js';
import { type Encoding, sealBatch, type SealedBatch } from './files/sealed-batch.js';
import { decodeAs, FRAMINGS, WrittenColumn } from './files/written-column.js';

const MOST_ROWS = 65_536;
const FEWEST_ROWS = 1024;
/** One batch of every column of a table holds about this many cells. */
const CELLS_AT_ONCE = 2 ** 20;
/** A batch ends with the cell that takes its text to this size. */
export const MOST_BATCH_BYTES = 4 * 2 ** 20;

/** The rows per batch for a table of `width` columns. */
export function batchRows(width: number): number {
  const rows = 2 ** Math.floor(Math.log2(CELLS_AT_ONCE / Math.max(width, 1)));
  return Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, rows));
}

/** Fresh memory costs a page fault for every 4 kB, so finished writers hand their buffers on. */
const spareBuilders: CellsBuilder[] = [];
const MOST_SPARE = 4;

/** Writes one column, cell by cell or batch by batch, in flat memory. */
export class ColumnWriter {
  private builder = spareBuilders.pop() ?? new CellsBuilder();
  /** An Arrow file has one encoding, so the first batch settles it for the rest. */
  private encoding: Encoding | undefined;
  private file: BatchFileWriter | undefined;
  private plainSize = 0;
  private readonly rowsPerBatch: number;
  protected rowsWritten = 0;
  private nulls = 0;

  /** @param width The number of columns of the table, which sets the size of a batch. */
  constructor(width = 1) {
    this.rowsPerBatch = batchRows(width);
  }

  get rowCount(): number {
    return this.rowsWritten + this.builder.length;
  }

  push(text: string): void {
    this.builder.push(text);
    this.flushIfFull();
  }

  pushNull(marker = ''): void {
    this.builder.push(marker, true);
    this.flushIfFull();
  }

  pushBytes(source: Uint8Array, start: number, end: number, isNull = false): void {
    this.builder.pushBytes(source, start, end, isNull);
    this.flushIfFull();
  }

  /** Copies cell `i` with its null bit and marker. */
  copy(cells: Cells, i: number): void {
    this.builder.copy(cells, i);
    this.flushIfFull();
  }

  /** Adds many cells. The caller may reuse their buffers afterwards. */
  append(cells: Cells): void {
    for (let start = 0; start < cells.length;) {
      const end = Math.min(cells.length, start + this.rowsPerBatch - this.builder.length);
      this.builder.append(cells.slice(start, end));
      this.flushIfFull();
      start = end;
    }
  }

  /** Adds a batch that another thread may have made. Its bytes must be one part, aligned to four. */
  appendSealed(batch: SealedBatch): void {
    const held = this.builder.length;
    // A few first rows would be a poor guide to the encoding, so the larger part settles it.
    if (batch.rows > this.rowsPerBatch / 2 && batch.rows > held) this.encoding ??= batch.encoding;
    const isSettling = this.file === undefined && this.encoding !== undefined;
    const fits = this.encoding === undefined || held + batch.rows <= this.rowsPerBatch;
    const joinsHeld = held > 0 && fits && !isSettling;
    if (held > 0 && !joinsHeld) this.flush(false);
    if (!joinsHeld && batch.encoding === (this.encoding ?? batch.encoding)) this.add(batch, false);
    else {
      const buffer = new ReadBuffer();
      this.append(spellOut(decodeAs(batch.encoding, batch.parts[0], buffer), buffer));
    }
  }

  finish(): WrittenColumn {
    if (this.builder.length > 0) this.flush(true);
    if (spareBuilders.length < MOST_SPARE) spareBuilders.push(this.builder);
    this.builder = new CellsBuilder(0, 0);
    const { nulls, plainSize } = this;
    const file = (this.file ?? new BatchFileWriter(FRAMINGS.plain)).finish();
    const kind = this.encoding === 'dictionary' ? { dictionary: { plainSize } } : {};
    return new WrittenColumn({ ...file.info, nulls, ...kind }, file);
  }

  private flushIfFull(): void {
    const { builder } = this;
    if (builder.length >= this.rowsPerBatch || builder.byteLength >= MOST_BATCH_BYTES)
      this.flush(false);
  }

  private flush(isLast: boolean): void {
    this.add(sealBatch(this.builder.view(), this.encoding), isLast);
    this.builder.reset();
  }

  protected add(batch: SealedBatch, isLast: boolean): void {
    this.encoding ??= batch.encoding;
    (this.file ??= new BatchFileWriter(FRAMINGS[batch.encoding])).add(batch, isLast);
    this.plainSize += batch.plainSize;
    this.rowsWritten += batch.rows;
    this.nulls += batch.nulls;
  }
}

/** A column that holds `text` in every row, or nulls. */
export function constantColumn(text: string | null, rowCount: number, width = 1): WrittenColumn {
  const writer = new ColumnWriter(width);
  for (let row = 0; row < rowCount; row++) {
    if (text === null) writer.pushNull();
    else writer.push(text);
  }
  return computedFrom(writer.finish(), []);
}
