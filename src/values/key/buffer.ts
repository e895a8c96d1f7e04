/**
 * Collects keys: bytes that order and match as the values that they stand for. No key is the
 * start of another, so keys can follow one another and still compare part by part.
 */
export class KeyBuffer {
  bytes = new Uint8Array(1024);
  length = 0;

  /** Makes room for `count` more bytes. It may replace `bytes`. */
  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return;
    const used = this.bytes.subarray(0, this.length);
    this.bytes = new Uint8Array(2 * (this.length + count));
    this.bytes.set(used);
  }

  push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  pushAscii(text: string): void {
    this.reserve(text.length);
    for (let i = 0; i < text.length; i++) this.bytes[this.length++] = text.charCodeAt(i);
  }

  /** A whole number of either sign, smaller than 2^39. */
  pushWhole(value: number): void {
    const high = Math.floor(value / 2 ** 32);
    this.push(high + 128);
    for (let shift = 24; shift >= 0; shift -= 8) this.push(value >>> shift);
  }

  /** UTF-8 text and a closing 0. The bytes 0 and 1 are escaped, so that a shorter text sorts first. */
  pushText(source: Uint8Array, start: number, end: number): void {
    this.reserve(2 * (end - start) + 1);
    const { bytes } = this;
    let at = this.length;
    for (let i = start; i < end; i++) {
      const byte = source[i];
      if (byte <= 1) bytes[at++] = 1;
      bytes[at++] = byte;
    }
    bytes[at] = 0;
    this.length = at + 1;
  }

  /** Reverses the order of what was written from `start` on. */
  invert(start: number): void {
    const { bytes, length } = this;
    for (let i = start; i < length; i++) bytes[i] = ~bytes[i];
  }
}
