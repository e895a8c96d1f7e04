import { KeyBuffer } from '../../values/key/buffer.js';

export const NOT_FOUND = -1;

/** What the table holds for each key besides its bytes: an offset and up to four slots. */
const BYTES_PER_KEY = 40;

/** FNV-1a, and a last mix so that the low bits depend on every byte. */
function hashOf({ bytes, length }: KeyBuffer): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < length; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** Numbers distinct keys from 0, in the order in which they are added. */
export class KeyTable {
  size = 0;
  private readonly keys = new KeyBuffer();
  private offsets = new Int32Array(33);
  /** Pairs of a hash and a key's number plus one, with open addressing. At most half are taken. */
  private slots = new Int32Array(128);

  get byteSize(): number {
    return 2 * this.keys.length + this.size * BYTES_PER_KEY;
  }

  /** The number of the key, or `NOT_FOUND`. */
  find(key: KeyBuffer): number {
    return this.slots[this.slotOf(key, hashOf(key)) + 1] - 1;
  }

  /** The number of the key, which is the next one if the key is new. */
  add(key: KeyBuffer): number {
    const hash = hashOf(key);
    const slot = this.slotOf(key, hash);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    const { keys } = this;
    keys.reserve(key.length);
    for (let i = 0; i < key.length; i++) keys.bytes[keys.length++] = key.bytes[i];
    this.offsets[++this.size] = keys.length;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.size;
    if (this.size === this.offsets.length - 1) this.grow();
    return this.size - 1;
  }

  /** Forgets the keys and keeps the room. */
  clear(): void {
    this.size = 0;
    this.keys.length = 0;
    this.slots.fill(0);
  }

  /** The slot that holds the key, or the free one where it would go. */
  private slotOf(key: KeyBuffer, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0 || (slots[slot] === hash && this.holds(entry - 1, key))) return slot;
    }
  }

  private holds(number: number, { bytes, length }: KeyBuffer): boolean {
    const start = this.offsets[number];
    if (this.offsets[number + 1] - start !== length) return false;
    const held = this.keys.bytes;
    for (let i = 0; i < length; i++) if (held[start + i] !== bytes[i]) return false;
    return true;
  }

  private grow(): void {
    const offsets = new Int32Array(2 * this.size + 1);
    offsets.set(this.offsets);
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.offsets = offsets;
    this.slots = slots;
  }
}
