const ALIGNMENT = 8;
const LEAST_BYTES = 2 ** 16;

/**
 * Room for the bytes of one piece's result. All threads can read it, so the bytes are not copied on
 * their way. It serves a later piece next, as fresh memory costs a page fault for every 4 kB.
 */
export class Outbox {
  private used = 0;

  constructor(public memory?: SharedArrayBuffer) {}

  /** Room with any content. It starts at a multiple of eight. */
  reserve(length: number): Buffer {
    if (this.memory === undefined || this.used + length > this.memory.byteLength) {
      // What was kept before stays in the old memory.
      this.memory = new SharedArrayBuffer(Math.max(LEAST_BYTES, 2 * (this.used + length)));
      this.used = 0;
    }
    const room = Buffer.from(this.memory, this.used, length);
    this.used += length + (-length & (ALIGNMENT - 1));
    return room;
  }

  /** A copy of the parts, joined. */
  keep(parts: readonly Uint8Array[]): Buffer {
    const copy = this.reserve(parts.reduce((sum, part) => sum + part.length, 0));
    let at = 0;
    for (const part of parts) {
      // `set` and `copy` take up to fifteen times as long as `fill` to write to shared memory.
      if (part.length > 0) copy.fill(part, at, (at += part.length));
    }
    return copy;
  }
}
