import { copyOver, intAt, setByte, setInt } from './memory';
import { afterSpaces, beforeSpaces, mayHaveSpaces } from './spaces';

/**
 * Copies one column out of rows that are laid out as in a `RowBlock`. A row too short for it gives
 * an empty cell.
 */
export function cutColumn(
  text: usize,
  bounds: usize,
  firsts: usize,
  rowCount: i32,
  column: i32,
  strip: bool,
  offsets: usize,
  empties: usize,
  out: usize,
): void {
  let size = 0;
  setInt(offsets, 0, 0);
  for (let row = 0; row < rowCount; row++) {
    const at = intAt(firsts, row) + 2 * column;
    let length = 0;
    if (at < intAt(firsts, row + 1)) {
      let start = intAt(bounds, at);
      let end = intAt(bounds, at + 1);
      if (strip && mayHaveSpaces(text, start, end)) {
        start = afterSpaces(text, start, end);
        end = beforeSpaces(text, start, end);
      }
      length = end - start;
      copyOver(out + size, text + start, length);
    }
    setByte(empties, row, i32(length === 0));
    setInt(offsets, row + 1, (size += length));
  }
}
