import { copyFileSync, linkSync, readSync, statSync, writeFileSync } from 'node:fs';
import { DfsError, systemCode } from '../base/errors.js';
import { withFile } from '../base/files.js';
import { decodeBatch, STREAM_END, STREAM_START } from './arrow.js';
import type { Cells } from './cells.js';
import { contentHash } from './hash.js';
import { ReadBuffer } from './read-buffer.js';

export type BatchInfo = readonly [rows: number, bytes: number, hash: string];

/** What a manifest records of a column file. */
export interface ColumnInfo {
  readonly hash: string;
  readonly nulls: number;
  readonly size: number;
  readonly batches: readonly BatchInfo[];
}

/** A column as plain data, from which another thread of this process can read it. */
export type ColumnAddress = ConstructorParameters<typeof ColumnData>;

export function columnAt(address: ColumnAddress): ColumnData {
  return new ColumnData(...address);
}

const CANNOT_LINK = ['EXDEV', 'EPERM', 'EMLINK', 'ENOTSUP', 'ENOSYS', 'EACCES'];

/** The cells of one column. They never change, so any number of tables can share them. */
export class ColumnData {
  /** The first row of each batch, and then the row count. */
  readonly starts: readonly number[];
  private path: string | undefined;
  private checked = false;

  /**
   * @param home The column's file, or the one batch message of a small column that has none yet.
   * @param isOwn Whether this process wrote it. Others' batches are hashed each time they are read.
   */
  constructor(
    readonly info: ColumnInfo,
    private readonly home: string | Uint8Array,
    private readonly isOwn = false,
  ) {
    let row = 0;
    this.starts = [0, ...info.batches.map(([rows]) => (row += rows))];
    if (typeof home === 'string') this.path = home;
  }

  get rowCount(): number {
    return this.starts[this.starts.length - 1];
  }

  get nullCount(): number {
    return this.info.nulls;
  }

  /** Columns with one hash hold the same cells. The reverse holds only if their batches agree. */
  get hash(): string {
    return this.info.hash;
  }

  get address(): ColumnAddress {
    const home = typeof this.home === 'string' ? (this.path as string) : this.home;
    return [this.info, home, this.isOwn];
  }

  /** The index of the batch that holds `row`. */
  batchOf(row: number): number {
    let [low, high] = [0, this.starts.length - 2];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= row) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The cells last until `buffer` is used again. */
  read(batch: number, buffer = new ReadBuffer()): Cells {
    return decodeBatch(typeof this.home === 'string' ? this.readMessage(batch, buffer) : this.home);
  }

  /** Each batch lasts until the next is asked for. */
  *[Symbol.iterator](): Generator<Cells> {
    const buffer = new ReadBuffer();
    for (let batch = 0; batch < this.info.batches.length; batch++) yield this.read(batch, buffer);
  }

  /** Gives the column a file at `path`: a hard link where it can, else a copy. */
  saveTo(path: string): void {
    try {
      if (this.path !== undefined) {
        linkSync(this.path, path);
        return;
      }
    } catch (error) {
      const code = systemCode(error) ?? '';
      if (code === 'ENOENT' && typeof this.home === 'string') throw this.damaged('is missing');
      if (code !== 'ENOENT' && !CANNOT_LINK.includes(code)) throw error;
    }
    if (typeof this.home === 'string') copyFileSync(this.path as string, path);
    else writeFileSync(path, Buffer.concat([STREAM_START, this.home, STREAM_END]));
  }

  /** Reads and links from this copy from now on, as the earlier one may be removed. */
  useCopyAt(path: string): void {
    this.path = path;
  }

  /** Reads the whole file, and throws if it is not what was written. */
  verify(): void {
    if (typeof this.home !== 'string') return;
    const buffer = new ReadBuffer();
    for (const batch of this.info.batches.keys()) this.readMessage(batch, buffer);
    const start = this.readBytes(0, Buffer.alloc(STREAM_START.length));
    const end = this.readBytes(this.info.size - STREAM_END.length, Buffer.alloc(STREAM_END.length));
    if (!start.equals(STREAM_START) || !end.equals(STREAM_END)) throw this.damaged('was altered');
  }

  private readMessage(batch: number, buffer: ReadBuffer): Uint8Array {
    const { batches, size } = this.info;
    let position = size - STREAM_END.length;
    for (let later = batch; later < batches.length; later++) position -= batches[later][1];
    const [, length, hash] = batches[batch];
    const message = this.readBytes(position, buffer.take(length));
    if (!this.isOwn && contentHash(message) !== hash) throw this.damaged('was altered');
    return message;
  }

  private readBytes(position: number, bytes: Buffer): Buffer {
    const { length } = bytes;
    const path = this.path as string;
    if (!this.checked) {
      const size = statSync(path, { throwIfNoEntry: false })?.size;
      if (size === undefined) throw this.damaged('is missing');
      if (size !== this.info.size) throw this.damaged(`has ${size} bytes, not ${this.info.size}`);
      this.checked = true;
    }
    const got = withFile(path, 'r', (fd) => readSync(fd, bytes, 0, length, position));
    if (got !== length) throw this.damaged('was cut short');
    return bytes;
  }

  private damaged(how: string): DfsError {
    return new DfsError('damaged-checkpoint', `the column file ${this.path ?? ''} ${how}`, {
      hint: 'dfs verify lists the damaged checkpoints. Run the steps that made them again.',
    });
  }
}
