/** A file of hashed batches, which holds a column's cells or a map's row numbers. */
import { copyFileSync, linkSync, readSync, statSync, writeFileSync } from 'node:fs';
import { DfsError, systemCode } from '../../base/errors.js';
import { withFile } from '../../base/files.js';
import { contentHash } from '../hash.js';
import { ReadBuffer } from '../cells/read-buffer.js';

export type BatchInfo = readonly [rows: number, bytes: number, hash: string];

/** What a manifest records of a file. */
export interface BatchFileInfo {
  readonly hash: string;
  readonly size: number;
  readonly batches: readonly BatchInfo[];
}

/** A kind of file: how its name ends, and the bytes before and after its batches. */
export interface Framing {
  readonly what: 'column file' | 'row map';
  readonly ending: string;
  readonly start: Uint8Array;
  readonly end: Uint8Array;
}

const CANNOT_LINK = ['EXDEV', 'EPERM', 'EMLINK', 'ENOTSUP', 'ENOSYS', 'EACCES'];

/** The index of the last of `starts` that is at most `row`. The final item is the row count. */
export function batchHolding(starts: readonly number[], row: number): number {
  let [low, high] = [0, starts.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= row) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** It never changes, so any number of tables and checkpoints can share it. */
export class BatchFile {
  /** The first row of each batch, and then the row count. */
  readonly starts: readonly number[];
  private path: string | undefined;
  private checked = false;

  /**
   * @param home The file's path, or the one batch of a small file that is not on the disk yet.
   * @param isOwn Whether this process wrote it. Others' batches are hashed each time they are read.
   */
  constructor(
    readonly info: BatchFileInfo,
    private readonly framing: Framing,
    private readonly home: string | Uint8Array,
    readonly isOwn = false,
  ) {
    let row = 0;
    this.starts = [0, ...info.batches.map(([rows]) => (row += rows))];
    if (typeof home === 'string') this.path = home;
  }

  /** Its name in a checkpoint's folder. */
  get name(): string {
    return this.info.hash + this.framing.ending;
  }

  get rowCount(): number {
    return this.starts[this.starts.length - 1];
  }

  /** Where its batches are read from now. */
  get location(): string | Uint8Array {
    return typeof this.home === 'string' ? (this.path as string) : this.home;
  }

  /** The bytes last until `buffer` is used again. */
  read(batch: number, buffer: ReadBuffer): Uint8Array {
    if (typeof this.home !== 'string') return this.home;
    const { batches, size } = this.info;
    let position = size - this.framing.end.length;
    for (let later = batch; later < batches.length; later++) position -= batches[later][1];
    const [, length, hash] = batches[batch];
    const bytes = this.readBytes(position, buffer.take(length));
    if (!this.isOwn && contentHash(bytes) !== hash) throw this.damaged('was altered');
    return bytes;
  }

  /** Puts the file at `path`: as a hard link where it can, else as a copy. */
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
    else writeFileSync(path, Buffer.concat([this.framing.start, this.home, this.framing.end]));
  }

  /** Reads and links from this copy from now on, as the earlier one may be removed. */
  useCopyAt(path: string): void {
    this.path = path;
  }

  /** Reads the whole file, and throws if it is not what was written. */
  verify(): void {
    if (typeof this.home !== 'string') return;
    const buffer = new ReadBuffer();
    for (const batch of this.info.batches.keys()) this.read(batch, buffer);
    const { start, end } = this.framing;
    const holds = (position: number, bytes: Uint8Array): boolean =>
      this.readBytes(position, Buffer.alloc(bytes.length)).equals(bytes);
    if (!holds(0, start) || !holds(this.info.size - end.length, end)) {
      throw this.damaged('was altered');
    }
  }

  damaged(how: string): DfsError {
    const message = `the ${this.framing.what} ${this.path ?? ''} ${how}`;
    return new DfsError('damaged-checkpoint', message, {
      hint: 'dfs verify lists the damaged checkpoints. Run the steps that made them again.',
    });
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
}
