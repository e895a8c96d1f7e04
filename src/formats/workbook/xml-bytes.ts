/** Collects XML as bytes. Joining millions of small strings would take several times as long. */

export class XmlBytes {
  length = 0;
  private bytes = Buffer.allocUnsafe(0);

  /** @param chunkBytes About how many bytes are collected between calls of `take`. */
  constructor(private readonly chunkBytes: number) {}

  get isFull(): boolean {
    return this.length >= this.chunkBytes;
  }

  /** For short markup, which must be ASCII. */
  markup(text: string): void {
    const bytes = this.roomFor(text.length);
    let at = this.length;
    for (let i = 0; i < text.length; i++) bytes[at++] = text.charCodeAt(i);
    this.length = at;
  }

  text(text: string): void {
    const bytes = this.roomFor(3 * text.length);
    this.length += bytes.write(text, this.length);
  }

  copy(source: Uint8Array, start: number, end: number): void {
    const bytes = this.roomFor(end - start);
    let at = this.length;
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    this.length = at;
  }

  /** Gives what was collected, which the caller may keep, and starts anew. */
  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    [this.bytes, this.length] = [Buffer.allocUnsafe(0), 0];
    return taken;
  }

  private roomFor(more: number): Buffer {
    if (this.length + more <= this.bytes.length) return this.bytes;
    const larger = Buffer.allocUnsafe(Math.max(2 * (this.length + more), 1.25 * this.chunkBytes));
    this.bytes.copy(larger, 0, 0, this.length);
    return (this.bytes = larger);
  }
}
