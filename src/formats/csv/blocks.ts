import { readSync } from 'node:fs';
import { withFile } from '../../base/files.js';
import type { Progress } from '../../base/host.js';
import { type RowBlock, SLACK } from '../grid/row-block.js';
import { MAX_ROW_BYTES, rowTooLong } from '../limits.js';
import type { TextFile } from '../text/text-file.js';
import type { Splitter } from './splitter.js';

const BLOCK_BYTES = 512 * 1024;
/** Each block costs a little per column, so the blocks of a wide table grow to hold this many rows. */
const ROWS_WANTED = 256;
const MOST_BYTES_FOR_WIDTH = 4 * 1024 * 1024;

/** Reads the rows of a file block by block, in flat memory. */
export class BlockReader {
  private bytes: Buffer;
  /** The bytes of an unfinished row, at the start of `bytes`. */
  private kept = 0;
  private position: number;

  constructor(
    private readonly file: TextFile,
    private readonly splitter: Splitter,
    private readonly progress: Progress,
    private size = Math.min(BLOCK_BYTES, file.end - file.start),
  ) {
    this.bytes = Buffer.allocUnsafeSlow(size + SLACK);
    this.position = file.start;
  }

  /** Whether a row starts where the last read stopped. */
  get isAtRowStart(): boolean {
    return this.kept === 0;
  }

  /** The line on which the next row starts. */
  get line(): number {
    return this.splitter.line;
  }

  /** Passes over rows that were read in another way. Each has `width` cells on one line. */
  skipRows(rowCount: number, width: number, end: number): void {
    this.splitter.skipRows(rowCount, width);
    this.progress.update((this.position = end));
  }

  /** The rows that end before `limit`, a position in the file. */
  *upTo(limit = this.file.end): Generator<RowBlock> {
    const { file, splitter } = this;
    while (this.position < limit) {
      const { bytes, kept, position } = this;
      const wanted = Math.min(this.size - kept, limit - position);
      const got = withFile(file.path, 'r', (fd) => readSync(fd, bytes, kept, wanted, position));
      this.position = got === 0 ? file.end : position + got;
      const filled = kept + got;
      const isAtLimit = filled >= MAX_ROW_BYTES;
      const ahead = this.position === file.end ? 'end' : isAtLimit ? 'limit' : 'more';
      const used = splitter.split(bytes, filled, ahead);
      if (used === 0 && isAtLimit) throw rowTooLong(splitter.line);
      yield splitter.block;
      this.progress.update(this.position);
      if (filled === this.size) this.growIfCramped(used);
      this.kept = bytes.copy(this.bytes, 0, used, filled);
    }
  }

  private growIfCramped(used: number): void {
    const hasFewRows = this.splitter.block.rowCount < ROWS_WANTED;
    if (used > 0 && !(hasFewRows && this.size < MOST_BYTES_FOR_WIDTH)) return;
    this.size = Math.min(this.size * 2, MAX_ROW_BYTES);
    this.bytes = Buffer.allocUnsafeSlow(this.size + SLACK);
  }
}
