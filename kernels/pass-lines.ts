import { intAt, LF, setInt, VECTOR, whereIs } from './memory';

const STRIDE: i32 = 2 * VECTOR;

/**
 * Passes line feeds, and gives the position after the last that it passed, or 0 if there is none.
 * @param wanted Holds how many to pass at most, and gets how many of those the text lacked.
 */
export function passLines(text: usize, end: i32, wanted: usize): i32 {
  let left = intAt(wanted, 0);
  let after = 0;
  for (let at = 0; at < end && left > 0; at += STRIDE) {
    let feeds = whereIs(v128.load(text + at), LF);
    if (end - at > VECTOR) feeds |= whereIs(v128.load(text + at, VECTOR), LF) << VECTOR;
    if (end - at < STRIDE) feeds &= (1 << (end - at)) - 1;
    // The feeds past the last one that is wanted are cleared, from the highest bit down.
    while (popcnt(feeds) > left) feeds ^= 1 << (31 - clz(feeds));
    left -= popcnt(feeds);
    after = select(at + STRIDE - clz(feeds), after, feeds !== 0);
  }
  setInt(wanted, 0, left);
  return after;
}
