import { Cells } from './cells.js';

/** Below this length a loop beats the call into native code. */
const SHORT = 48;

/** A function of its own, as V8 keeps deoptimizing a long loop that has code after it. */
function copyShifted(from: Int32Array, to: Int32Array, at: number, shift: number): void {
  for (let i = 1; i < from.length; i++) to[at + i] = from[i] + shift;
}

/** Collects cells for one batch. */
export class CellsBuilder {
  length = 0;
  byteLength = 0;
  private offsets: Int32Array;
  private nulls: Uint8Array;
  private bytes: Buffer;
  private hasNulls = false;

  /** The sizes are where the buffers start; they grow as needed. */
  constructor(cells = 64, bytes = 512) {
    this.offsets = new Int32Array(cells + 1);
    this.nulls = new Uint8Array(cells);
    this.bytes = Buffer.allocUnsafeSlow(bytes);
  }

  push(text: string, isNull = false): void {
    this.reserve(1, text.length * 3);
    const { bytes, byteLength: start } = this;
    let i = 0;
    if (text.length < SHORT) {
      for (let code; i < text.length && (code = text.charCodeAt(i)) < 128; i++) {
        bytes[start + i] = code;
      }
    }
    this.close(start + (i === text.length ? i : bytes.write(text, start)), isNull);
  }

  pushBytes(source: Uint8Array, start: number, end: number, isNull = false): void {
    this.reserve(1, end - start);
    const { bytes } = this;
    let at = this.byteLength;
    if (end - start < SHORT) for (let i = start; i < end; i++) bytes[at++] = source[i];
    else {
      bytes.set(source.subarray(start, end), at);
      at += end - start;
    }
    this.close(at, isNull);
  }

  /** Copies cell `i` with its null bit and marker. */
  copy(cells: Cells, i: number): void {
    this.pushBytes(cells.bytes, cells.offsets[i], cells.offsets[i + 1], cells.isNull(i));
  }

  /** Copies a whole batch. */
  append(cells: Cells): void {
    const [first, last] = [cells.offsets[0], cells.offsets[cells.length]];
    this.reserve(cells.length, last - first);
    this.bytes.set(cells.bytes.subarray(first, last), this.byteLength);
    if (this.byteLength === first) this.offsets.set(cells.offsets, this.length);
    else copyShifted(cells.offsets, this.offsets, this.length, this.byteLength - first);
    if (cells.nulls === undefined) this.nulls.fill(0, this.length, this.length + cells.length);
    else this.nulls.set(cells.nulls, this.length);
    this.hasNulls ||= cells.nulls !== undefined;
    this.length += cells.length;
    this.byteLength += last - first;
  }

  /** The cells so far. They share this builder's buffers, so they last until `reset`. */
  view(): Cells {
    return new Cells(
      this.offsets.subarray(0, this.length + 1),
      this.bytes.subarray(0, this.byteLength),
      this.hasNulls ? this.nulls.subarray(0, this.length) : undefined,
    );
  }

  reset(): void {
    this.length = 0;
    this.byteLength = 0;
    this.hasNulls = false;
  }

  private close(end: number, isNull: boolean): void {
    this.nulls[this.length] = isNull ? 1 : 0;
    this.hasNulls ||= isNull;
    this.offsets[++this.length] = this.byteLength = end;
  }

  private reserve(cells: number, bytes: number): void {
    if (this.length + cells > this.nulls.length) this.growCells(this.length + cells);
    if (this.byteLength + bytes > this.bytes.length) this.growBytes(this.byteLength + bytes);
  }

  private growCells(needed: number): void {
    const { offsets, nulls } = this;
    this.nulls = new Uint8Array(Math.max(needed, nulls.length * 2));
    this.offsets = new Int32Array(this.nulls.length + 1);
    this.nulls.set(nulls);
    this.offsets.set(offsets);
  }

  private growBytes(needed: number): void {
    const { bytes } = this;
    this.bytes = Buffer.allocUnsafeSlow(Math.max(needed, bytes.length * 2));
    bytes.copy(this.bytes, 0, 0, this.byteLength);
  }
}
