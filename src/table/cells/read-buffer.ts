import { CellsBuilder } from './cells-builder.js';

/** Memory for one batch after another. Fresh memory for each would cost more than reading it. */
export class ReadBuffer {
  private bytes: Buffer | undefined;
  private codes: Int32Array | undefined;
  private entries: CellsBuilder | undefined;
  private builder: CellsBuilder | undefined;

  take(length: number): Buffer {
    if (this.bytes === undefined || this.bytes.length < length) {
      this.bytes = Buffer.allocUnsafeSlow(length + (length >> 3));
    }
    return this.bytes.subarray(0, length);
  }

  /**
   * Room for `length` codes. Each call reuses the same memory, so codes can be filtered in place.
   */
  takeCodes(length: number): Int32Array {
    if (this.codes === undefined || this.codes.length < length) {
      this.codes = new Int32Array(length + (length >> 3));
    }
    return this.codes.subarray(0, length);
  }

  /** For entries that are fetched from elsewhere, and may then be spelt out into `emptyBuilder`. */
  emptyEntries(): CellsBuilder {
    this.entries ??= new CellsBuilder();
    this.entries.reset();
    return this.entries;
  }

  emptyBuilder(): CellsBuilder {
    this.builder ??= new CellsBuilder();
    this.builder.reset();
    return this.builder;
  }
}
