/** Reads a chunk, which is one column's part of a row group, in this thread or in another. */
import { readSync } from 'node:fs';
import type { CompressionCodec, SchemaElement } from 'hyparquet';
import { withFile } from '../../base/files.js';
import type { Job } from '../../base/threads/job.js';
import type { Outbox } from '../../base/threads/outbox.js';
import { pickCells } from '../../table/cells/cell-picker.js';
import { CellsBuilder } from '../../table/cells/cells-builder.js';
import type { Cells } from '../../table/cells/cells.js';
import { MOST_BATCH_BYTES } from '../../table/column-writer.js';
import { sealBatch, type SealedBatch } from '../../table/files/sealed-batch.js';
import { indexesOf, type Page, pagesOf } from './pages.js';
import { type PlainReader, plainReader } from './plain-cells.js';

export interface UsualColumn {
  readonly path: string;
  readonly element: SchemaElement;
  readonly fewestPlaces: number | undefined;
  readonly rowsPerBatch: number;
}

export interface Chunk {
  readonly position: number;
  readonly size: number;
  readonly codec: CompressionCodec;
  /** How many of its rows are wanted. */
  readonly rows: number;
}

interface CellSink {
  append(cells: Cells): void;
}

const NULL = -1;
/** A small dictionary can stand for any amount of text. DuckDB reads what is too much to hold. */
const MOST_HELD_BYTES = 128 * 2 ** 20;

/** For each row of a page, the position of its cell in `cells`, or `NULL`. */
function positionsIn(page: Page, cells: Cells): Int32Array {
  const indexes = page.kind === 'indexes' && page.count > 0 ? indexesOf(page) : undefined;
  const { filled } = page;
  const positions = new Int32Array(filled?.length ?? page.count);
  for (let row = 0, value = 0; row < positions.length; row++) {
    if (filled !== undefined && filled[row] === 0) positions[row] = NULL;
    else {
      const position = indexes === undefined ? value++ : indexes[value++];
      if (!(position >= 0 && position < cells.length)) throw new Error('a value is not there');
      positions[row] = position;
    }
  }
  return positions;
}

export function chunkReader(column: UsualColumn): (chunk: Chunk, sink: CellSink) => void {
  const read = plainReader(column.element, column.fewestPlaces) as PlainReader;
  const hasLevels = column.element.repetition_type !== 'REQUIRED';
  const dictionary = new CellsBuilder();
  let room = Buffer.alloc(0);
  return ({ position, size, codec, rows }, sink) => {
    if (room.length < size) room = Buffer.allocUnsafeSlow(size);
    const got = withFile(column.path, 'r', (fd) => readSync(fd, room, 0, size, position));
    let left = rows;
    dictionary.reset();
    for (const page of pagesOf(room.subarray(0, got), codec, hasLevels)) {
      const cells = page.kind === 'indexes' ? dictionary.view() : read(page.values, page.count);
      if (page.kind === 'dictionary') {
        dictionary.append(cells);
        continue;
      }
      const taken = Math.min(left, page.filled?.length ?? page.count);
      if (page.kind === 'plain' && page.filled === undefined) sink.append(cells.slice(0, taken));
      else pickCells(cells, positionsIn(page, cells).subarray(0, taken), sink);
      if ((left -= taken) === 0) return;
    }
    throw new Error('a row group has too few values');
  };
}

/** Makes cells into batches that another thread can take. */
class Sealer implements CellSink {
  private readonly batches: SealedBatch[] = [];
  private held = 0;

  constructor(
    private readonly builder: CellsBuilder,
    private readonly rowsPerBatch: number,
    private readonly outbox: Outbox,
  ) {
    builder.reset();
  }

  append(cells: Cells): void {
    const { builder, rowsPerBatch } = this;
    for (let start = 0; start < cells.length;) {
      const end = Math.min(cells.length, start + rowsPerBatch - builder.length);
      builder.append(cells.slice(start, end));
      if (builder.length === rowsPerBatch || builder.byteLength >= MOST_BATCH_BYTES) this.seal();
      start = end;
    }
  }

  finish(): SealedBatch[] {
    if (this.builder.length > 0) this.seal();
    return this.batches;
  }

  private seal(): void {
    const batch = sealBatch(this.builder.view());
    const bytes = this.outbox.keep(batch.parts);
    if ((this.held += bytes.length) > MOST_HELD_BYTES) throw new Error('a chunk is too long');
    this.batches.push({ ...batch, parts: [bytes] });
    this.builder.reset();
  }
}

export const CHUNKS: Job<UsualColumn, Chunk, SealedBatch[]> = {
  name: 'parquet-chunks',
  prepare(column) {
    const [read, builder] = [chunkReader(column), new CellsBuilder()];
    return (chunk, outbox) => {
      const sealer = new Sealer(builder, column.rowsPerBatch, outbox);
      read(chunk, sealer);
      return sealer.finish();
    };
  },
};
