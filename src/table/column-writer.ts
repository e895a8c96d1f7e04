import { dirname } from 'node:path';
import { asDfsError } from '../base/errors.js';
import { withFile, writeParts } from '../base/files.js';
import { decodeBatch, STREAM_END, STREAM_START } from './arrow.js';
import { CellsBuilder } from './cells-builder.js';
import type { Cells } from './cells.js';
import { type BatchInfo, ColumnData } from './column-data.js';
import { contentHash } from './hash.js';
import { removeWith, scratchPath } from './scratch.js';
import { sealBatch, type SealedBatch } from './sealed-batch.js';

const MOST_ROWS = 65_536;
const FEWEST_ROWS = 1024;
/** One batch of every column of a table holds about this many cells. */
const CELLS_AT_ONCE = 2 ** 20;
const MOST_BYTES = 4 * 2 ** 20;
const MOST_BYTES_IN_MEMORY = 64 * 1024;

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
  private readonly batches: BatchInfo[] = [];
  private readonly rowsPerBatch: number;
  private rowsWritten = 0;
  private nulls = 0;
  private path: string | undefined;
  private small: Uint8Array = new Uint8Array();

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
    if (held > 0 && held + batch.rows <= this.rowsPerBatch)
      return this.append(decodeBatch(batch.parts[0]));
    if (held > 0) this.flush(false);
    this.add(batch, false);
  }

  finish(): ColumnData {
    if (this.builder.length > 0) this.flush(true);
    if (spareBuilders.length < MOST_SPARE) spareBuilders.push(this.builder);
    this.builder = new CellsBuilder(0, 0);
    const { batches, nulls, path } = this;
    const body = batches.reduce((sum, [, bytes]) => sum + bytes, 0);
    const size = STREAM_START.length + body + STREAM_END.length;
    const info = { hash: contentHash(batches.join()), nulls, size, batches };
    if (path === undefined) return new ColumnData(info, this.small, true);
    this.write([STREAM_END]);
    const data = new ColumnData(info, path, true);
    removeWith(data, path);
    return data;
  }

  private flushIfFull(): void {
    const { builder } = this;
    if (builder.length >= this.rowsPerBatch || builder.byteLength >= MOST_BYTES) this.flush(false);
  }

  private flush(isLast: boolean): void {
    this.add(sealBatch(this.builder.view()), isLast);
    this.builder.reset();
  }

  private add({ rows, nulls, hash, parts }: SealedBatch, isLast: boolean): void {
    const bytes = parts.reduce((sum, part) => sum + part.length, 0);
    this.batches.push([rows, bytes, hash]);
    this.rowsWritten += rows;
    this.nulls += nulls;
    const isSmall = isLast && this.path === undefined && bytes <= MOST_BYTES_IN_MEMORY;
    if (isSmall) this.small = Buffer.concat(parts);
    else this.write(parts);
  }

  /** Opens the file anew each time: a table can have more columns than a process has descriptors. */
  private write(parts: readonly Uint8Array[]): void {
    const start = this.path === undefined ? [STREAM_START] : [];
    const path = (this.path ??= scratchPath('.arrow'));
    try {
      withFile(path, 'a', (fd) => writeParts(fd, [...start, ...parts]));
    } catch (error) {
      const hint =
        'Free some space, or set DFS_CHECKPOINTS (for a Flow, TMPDIR) to another folder.';
      throw Object.assign(asDfsError(error).at(`cannot write in ${dirname(dirname(path))}`), {
        hint,
      });
    }
  }
}

/** A column that holds `text` in every row, or nulls. */
export function constantColumn(text: string | null, rowCount: number, width = 1): ColumnData {
  const writer = new ColumnWriter(width);
  for (let row = 0; row < rowCount; row++) {
    if (text === null) writer.pushNull();
    else writer.push(text);
  }
  return writer.finish();
}
