import { CODED_SIZE, entryOf, wayOf } from './coded';
import { afterJsonFraction, afterJsonWhole, pointOfShortNumber } from './digits';
import { copyEscaped, QUOTE, whereSpecial } from './json-text';
import {
  byteAt,
  copyOver,
  intAt,
  nullsOf,
  offsetsOf,
  setByte,
  setInt,
  textOf,
  VECTOR,
} from './memory';

/** How a column is written, as `WAYS` in src/formats/out/json-bytes.ts lists them. */
const AS_STRING = 0;
const AS_NUMBER = 1;

/** The letters of `null`, last first. */
const NULL: i32 = 0x6c6c756e;

/** Writes text in quotes, and gives the address after it. */
function putString(to: usize, from: usize, length: i32): usize {
  setByte(to++, 0, QUOTE);
  let done = 0;
  let specials: i32;
  do {
    v128.store(to + done, v128.load(from + done));
    specials = whereSpecial(from + done);
  } while (specials === 0 && (done += VECTOR) < length);
  const plain = specials === 0 ? length : min(length, done + ctz(specials));
  to = plain === length ? to + length : copyEscaped(to + plain, from + plain, length - plain);
  setByte(to++, 0, QUOTE);
  return to;
}

function isJsonNumber(text: usize, length: i32): bool {
  if (pointOfShortNumber(text, length) > 0) return true;
  const point = afterJsonWhole(text, 0, length);
  return point === length || (point > 0 && afterJsonFraction(text, point, length) === length);
}

/**
 * Writes rows as JSON objects until `enough` bytes are written, and gives their size. At a number
 * that JSON spells in another way, it gives -1 minus the index of its column, and has written nothing.
 * @param joints A batch with the text before each cell of a row, and then the text after the last.
 * @param nextRow Holds the first row to write, and gets the first that is left.
 */
export function encodeJsonRows(
  columns: usize,
  joints: usize,
  width: i32,
  keepsMarkers: bool,
  nextRow: usize,
  rowCount: i32,
  enough: i32,
  out: usize,
): i32 {
  const jointStarts = offsetsOf(joints);
  const jointText = textOf(joints);
  let to = out;
  let row = intAt(nextRow, 0);
  for (; row < rowCount && to < out + enough; row++) {
    for (let column = 0; ; column++) {
      const jointLength = intAt(jointStarts, column + 1) - intAt(jointStarts, column);
      copyOver(to, jointText + intAt(jointStarts, column), jointLength);
      to += jointLength;
      if (column === width) break;
      const cells = columns + column * CODED_SIZE;
      const entry = entryOf(cells, row);
      const start = intAt(offsetsOf(cells), entry);
      const length = intAt(offsetsOf(cells), entry + 1) - start;
      const from = textOf(cells) + start;
      const isNull = nullsOf(cells) !== 0 && byteAt(nullsOf(cells), entry) === 1;
      if (isNull && !(keepsMarkers && length > 0)) {
        store<i32>(to, NULL);
        to += 4;
      } else if (isNull || wayOf(cells) === AS_STRING) to = putString(to, from, length);
      else {
        if (wayOf(cells) === AS_NUMBER && !isJsonNumber(from, length)) return -1 - column;
        copyOver(to, from, length);
        to += length;
      }
    }
  }
  setInt(nextRow, 0, row);
  return (to - out) as i32;
}
