import { closeCell, COLUMN_SIZE, placeFor } from './columns-out';
import { byteAt, copyOver, CR, LF, setByte, VECTOR } from './memory';
import { afterSpaces, beforeSpaces, mayHaveSpaces } from './spaces';

const NOT_PLAIN = -1;

/** The position of the next line end or byte of `stop`. The text ends with a line end. */
function findStop(text: usize, at: i32, stop: v128, lf: v128, cr: v128): i32 {
  let stops: i32;
  do {
    const vector = v128.load(text + at);
    const lineEnds = v128.or(i8x16.eq(vector, lf), i8x16.eq(vector, cr));
    stops = i8x16.bitmask(v128.or(lineEnds, i8x16.eq(vector, stop)));
    at += VECTOR;
  } while (stops === 0);
  return at - VECTOR + ctz(stops);
}

/** Copies text with each pair of quotes made one. */
function copyUndoubled(to: usize, from: usize, length: i32, quote: i32): void {
  for (let i = 0; i < length; i++) {
    const byte = byteAt(from++, 0);
    setByte(to, i, byte);
    from += usize(byte === quote);
  }
}

/**
 * Cuts CSV into columns in one pass, and gives the number of rows. It gives `NOT_PLAIN` unless each
 * row is one line with `width` cells, and the cells that end with a quote are those that start with one.
 * @param end The text ends here, after a line feed.
 * @param padding For each byte, 1 if it is skipped before a cell.
 */
export function cutPlainRows(
  text: usize,
  end: i32,
  delimiter: i32,
  quote: i32,
  padding: usize,
  strip: bool,
  columns: usize,
  width: i32,
  mostRows: i32,
): i32 {
  const delimiters = i8x16.splat(delimiter as i8);
  const quotes = i8x16.splat(quote as i8);
  const lf = i8x16.splat(LF as i8);
  const cr = i8x16.splat(CR as i8);
  const lastColumn = columns + (width - 1) * COLUMN_SIZE;
  let row = 0;
  for (let at = 0; at < end; row++) {
    if (row === mostRows) return NOT_PLAIN;
    for (let column = columns; ; column += COLUMN_SIZE) {
      while (byteAt(padding, byteAt(text, at)) === 1) at++;
      let start = at;
      let stop: i32;
      let pairs = 0;
      if (byteAt(text, at) === quote) {
        stop = findStop(text, ++start, quotes, lf, cr);
        for (; byteAt(text, stop) === quote && byteAt(text, stop + 1) === quote; pairs++) {
          stop = findStop(text, stop + 2, quotes, lf, cr);
        }
        if (byteAt(text, stop) !== quote) return NOT_PLAIN;
        at = stop + 1;
      } else {
        at = stop = findStop(text, start, delimiters, lf, cr);
        if (byteAt(text, stop - 1) === quote && stop > start) return NOT_PLAIN;
      }
      if (strip && mayHaveSpaces(text, start, stop)) {
        start = afterSpaces(text, start, stop);
        stop = beforeSpaces(text, start, stop);
      }
      const length = stop - start - pairs;
      const to = placeFor(column, row, length);
      if (to !== 0 && pairs === 0) copyOver(to, text + start, length);
      else if (to !== 0) copyUndoubled(to, text + start, length, quote);
      closeCell(column, row, length, length === 0);
      if (column === lastColumn) break;
      if (byteAt(text, at++) !== delimiter) return NOT_PLAIN;
    }
    at += i32(byteAt(text, at) === CR);
    if (byteAt(text, at++) !== LF) return NOT_PLAIN;
  }
  return row;
}
