import { CODED_SIZE, entryOf, wayOf } from './coded';
import {
  byteAt,
  copyOver,
  CR,
  intAt,
  LF,
  nullsOf,
  offsetsOf,
  setByte,
  setInt,
  textOf,
  VECTOR,
  whereIs,
} from './memory';

const QUOTE = 0x22;
/** The way of a column in which no cell needs quotes. */
const WITHOUT_QUOTES = 0;

/** Whether the text holds a quote, a line end or the delimiter. */
export function needsQuotes(text: usize, length: i32, delimiter: i32): bool {
  for (let at = 0; at < length; at += VECTOR) {
    const vector = v128.load(text + at);
    const lineEnds = v128.or(
      i8x16.eq(vector, i8x16.splat(LF as i8)),
      i8x16.eq(vector, i8x16.splat(CR as i8)),
    );
    const marks = v128.or(
      i8x16.eq(vector, i8x16.splat(QUOTE as i8)),
      i8x16.eq(vector, i8x16.splat(delimiter as i8)),
    );
    const specials = i8x16.bitmask(v128.or(lineEnds, marks));
    if (specials !== 0) return at + ctz(specials) < length;
  }
  return false;
}

/** Writes text in quotes, with its own quotes doubled, and gives the address after it. */
function copyQuoted(to: usize, from: usize, length: i32): usize {
  setByte(to++, 0, QUOTE);
  for (const end = from + length; from < end;) {
    const vector = v128.load(from);
    v128.store(to, vector);
    const beforeQuote = ctz(whereIs(vector, QUOTE));
    const copied = min(min(beforeQuote + 1, VECTOR), (end - from) as i32);
    from += copied;
    to += copied;
    if (beforeQuote < copied) setByte(to++, 0, QUOTE);
  }
  setByte(to++, 0, QUOTE);
  return to;
}

/**
 * Writes rows of CSV from `firstRow` on, with nulls as empty cells, until `enough` bytes are written.
 * Gives the number of rows.
 * @param columns `width` coded batches, side by side.
 * @param offsets Gets where each row starts in `out`, and then where the last one ends.
 */
export function encodeRows(
  columns: usize,
  width: i32,
  firstRow: i32,
  rowCount: i32,
  delimiter: i32,
  hasCr: bool,
  enough: i32,
  offsets: usize,
  out: usize,
): i32 {
  const afterColumns = columns + width * CODED_SIZE;
  let to = out;
  let row = firstRow;
  setInt(offsets, 0, 0);
  while (row < rowCount && to < out + enough) {
    const rowStart = to;
    for (let column = columns; column < afterColumns; column += CODED_SIZE) {
      const entry = entryOf(column, row);
      const start = intAt(offsetsOf(column), entry);
      const from = textOf(column) + start;
      let length = intAt(offsetsOf(column), entry + 1) - start;
      if (nullsOf(column) !== 0) length = select(0, length, byteAt(nullsOf(column), entry) === 1);
      if (wayOf(column) === WITHOUT_QUOTES || !needsQuotes(from, length, delimiter)) {
        copyOver(to, from, length);
        to += length;
      } else to = copyQuoted(to, from, length);
      setByte(to++, 0, delimiter);
    }
    // Readers skip a blank line, so an empty cell that is alone in its row gets quotes.
    if (--to === rowStart) to = copyQuoted(to, 0, 0);
    if (hasCr) setByte(to++, 0, CR);
    setByte(to++, 0, LF);
    setInt(offsets, ++row - firstRow, (to - out) as i32);
  }
  return row - firstRow;
}
