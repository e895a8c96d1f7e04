import { byteAt, intAt, nullsOf, offsetsOf, setInt, textOf } from './memory';

const WORD: i32 = 8;
/** 2^64 over the golden ratio, in halves, as TypeScript would round so long a number. */
const MULTIPLIER: u64 = ((0x9e3779b9 as u64) << 32) | 0x7f4a7c15;

/** An entry holds its last word, the address of its text, and its length with its null bit. */
const ENTRY_SIZE: i32 = 16;

/** The last one to eight bytes of a cell, or 0 for an empty one. */
function lastWord(text: usize, length: i32): u64 {
  if (length >= WORD) return load<u64>(text + length - WORD);
  return load<u64>(text) & (((1 as u64) << ((length << 3) as u64)) - 1);
}

function agreeBeforeLastWord(a: usize, b: usize, length: i32): bool {
  for (let at = 0; at < length - WORD; at += WORD) {
    if (load<u64>(a + at) !== load<u64>(b + at)) return false;
  }
  return true;
}

/**
 * Numbers the distinct cells in order of appearance, and gives their count, or -1 if there are more
 * than `most`. A null differs from a cell whose text is its marker.
 * @param slots A hash table of `2 ** slotBits` zeros, with more slots than `most`.
 * @param codes Gets the number of each cell, in 16 bits.
 * @param firstRows Gets the first row of each distinct cell.
 */
export function findDistinct(
  cells: usize,
  rowCount: i32,
  most: i32,
  slots: usize,
  slotBits: i32,
  entries: usize,
  codes: usize,
  firstRows: usize,
): i32 {
  const offsets = offsetsOf(cells);
  const nulls = nullsOf(cells);
  const allText = textOf(cells);
  const mask = (1 << slotBits) - 1;
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    const text = allText + intAt(offsets, row);
    const length = intAt(offsets, row + 1) - intAt(offsets, row);
    const size = (length << 1) | (nulls === 0 ? 0 : byteAt(nulls, row));
    const last = lastWord(text, length);
    let hash = (last + (size as u64)) * MULTIPLIER;
    for (let at = 0; at < length - WORD; at += WORD) {
      hash = (rotl<u64>(hash, 29) ^ load<u64>(text + at)) * MULTIPLIER;
    }
    hash = (hash ^ (hash >> 32)) * MULTIPLIER;
    let slot = (hash >> ((64 - slotBits) as u64)) as i32;
    let code = intAt(slots, slot) - 1;
    for (; code >= 0; code = intAt(slots, (slot = (slot + 1) & mask)) - 1) {
      const entry = entries + code * ENTRY_SIZE;
      if (load<u64>(entry) !== last || load<i32>(entry, 12) !== size) continue;
      if (agreeBeforeLastWord(load<usize>(entry, 8), text, length)) break;
    }
    if (code < 0) {
      if (count === most) return -1;
      code = count++;
      const entry = entries + code * ENTRY_SIZE;
      store<u64>(entry, last);
      store<usize>(entry, text, 8);
      store<i32>(entry, size, 12);
      setInt(slots, slot, count);
      setInt(firstRows, code, row);
    }
    store<u16>(codes + (row << 1), code);
  }
  return count;
}
