import { byteAt, CR, LF, setInt, VECTOR, whereIs } from './memory';

/** The position of the next `byte` or line end. The text ends with one. */
function findStop(text: usize, at: i32, byte: i32): i32 {
  let stops: i32;
  do {
    const vector = v128.load(text + at);
    stops = whereIs(vector, byte) | whereIs(vector, LF) | whereIs(vector, CR);
    at += VECTOR;
  } while (stops === 0);
  return at - VECTOR + ctz(stops);
}

function isLineEnd(byte: i32): bool {
  return byte === LF || byte === CR;
}

function isDoubled(text: usize, at: i32, quote: i32): bool {
  return byteAt(text, at) === quote && byteAt(text, at + 1) === quote;
}

/**
 * Splits rows from `at` on, up to one that is empty, too wide or last, or has a quoted cell with a
 * line break in it or anything after it, or a quote at the end of another cell. Gives the position of that row.
 * @param padding For each byte, 1 if it is skipped before a cell.
 * @param bounds Gets the start and the end of each cell.
 * @param rowEnds Gets the number of rows, and then for each the place in `bounds` after it.
 * @param escaped Gets the number of cells with doubled quotes, and then their places in `bounds`.
 */
export function splitRows(
  text: usize,
  at: i32,
  end: i32,
  delimiter: i32,
  quote: i32,
  padding: usize,
  mostCells: i32,
  bounds: usize,
  rowEnds: usize,
  escaped: usize,
): i32 {
  let rows = 0;
  let cell = 0;
  let escapes = 0;
  setInt(rowEnds, 0, 0);
  setInt(escaped, 0, 0);
  while (!isLineEnd(byteAt(text, at))) {
    const limit = cell + 2 * mostCells;
    let next = at;
    do {
      if (cell === limit) return at;
      while (byteAt(padding, byteAt(text, next)) === 1) next++;
      const isQuoted = byteAt(text, next) === quote;
      if (isQuoted) next++;
      setInt(bounds, cell, next);
      next = findStop(text, next, isQuoted ? quote : delimiter);
      if (isDoubled(text, next, quote)) {
        setInt(escaped, ++escapes, cell);
        while (isDoubled(text, next, quote)) next = findStop(text, next + 2, quote);
      }
      setInt(bounds, cell + 1, next);
      cell += 2;
      if (isQuoted) {
        if (byteAt(text, next++) !== quote) return at;
        if (byteAt(text, next) !== delimiter && !isLineEnd(byteAt(text, next))) return at;
      } else if (byteAt(text, next - 1) === quote) return at;
    } while (byteAt(text, next++) === delimiter);
    if (next >= end) return at;
    if (byteAt(text, next - 1) === CR && byteAt(text, next) === LF) next++;
    setInt(rowEnds, ++rows, cell);
    setInt(rowEnds, 0, rows);
    setInt(escaped, 0, escapes);
    at = next;
  }
  return at;
}
