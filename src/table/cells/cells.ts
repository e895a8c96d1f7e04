import { isAscii } from 'node:buffer';

/**
 * A preview reads at most this many cells of a batch. They are decoded one by one, not the whole
 * batch.
 */
const FEW = 32;
/** A column that is held in memory can be too long to be worth one string, or to fit in one. */
const MOST_DECODED = 2 ** 24;

/**
 * One batch of one column. Cell `i` is the UTF-8 text `bytes[offsets[i] .. offsets[i + 1]]`.
 * The text under a null cell is its missing-value marker.
 */
export class Cells {
  readonly length: number;
  /** The whole batch as one string if it is ASCII, where byte offsets are string offsets. */
  private ascii: string | null | undefined;
  private textsRead = 0;

  constructor(
    readonly offsets: Int32Array,
    readonly bytes: Buffer,
    /** One byte per cell, 1 for null; absent if no cell is null. */
    readonly nulls: Uint8Array | undefined,
  ) {
    this.length = offsets.length - 1;
  }

  isNull(i: number): boolean {
    return this.nulls !== undefined && this.nulls[i] === 1;
  }

  text(i: number): string {
    const { offsets } = this;
    if (this.ascii === undefined && ++this.textsRead > FEW) {
      const used = this.bytes.subarray(offsets[0], offsets[this.length]);
      this.ascii = used.length <= MOST_DECODED && isAscii(used) ? used.toString('latin1') : null;
    }
    if (typeof this.ascii !== 'string')
      return this.bytes.toString('utf8', offsets[i], offsets[i + 1]);
    return this.ascii.slice(offsets[i] - offsets[0], offsets[i + 1] - offsets[0]);
  }

  /** Shares the bytes, so `offsets[0]` of a slice need not be 0. */
  slice(start: number, end: number): Cells {
    if (start === 0 && end === this.length) return this;
    const nulls = this.nulls?.subarray(start, end);
    return new Cells(this.offsets.subarray(start, end + 1), this.bytes, nulls);
  }
}

/** One batch of a column, whose row `i` is cell `codes[i]` of `entries`, or without codes cell `i`. */
export interface CodedCells {
  /** Some may belong to no row of the batch, and some may be equal. */
  readonly entries: Cells;
  readonly codes: Int32Array | undefined;
}

/** For copying cells a word at a time. */
export function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
