import { closeCell, COLUMN_SIZE, placeFor } from './columns-out';
import { afterJsonFraction, afterJsonWhole, MINUS, ZERO } from './digits';
import { BACKSLASH, copyUnescaped, findSpecial, QUOTE } from './json-text';
import { byteAt, copyOver, CR, intAt, LF, offsetsOf, setInt, VECTOR } from './memory';

const NOT_PLAIN = -1;

const TAB = 9;
const SPACE = 32;
const COMMA = 44;
const COLON = 58;
const OPEN_LIST = 91;
const CLOSE_LIST = 93;
const OPEN_OBJECT = 123;
const CLOSE_OBJECT = 125;
/** The first four letters of JSON's words, last first. */
const NULL: i32 = 0x6c6c756e;
const TRUE: i32 = 0x65757274;
const FALS: i32 = 0x736c6166;
const LETTER_E = 101;

/** The kinds of values, as bits in the order of `TYPES` in src/formats/json/cut-piece.ts. */
const STRING = 1;
const INTEGER = 2;
const NUMBER = 4;
const BOOLEAN = 8;
const ARRAY = 16;
const OBJECT = 32;

/** The table of keys has these numbers for each. A key's text includes its quotes. */
const KEY_START = 0;
const KEY_LENGTH = 1;
const KEY_KINDS = 2;
const KEY_USES = 3;
const KEY_ROWS = 4;
const KEY_SIZE = 5 * 4;

function afterBlanks(text: usize, at: i32): i32 {
  let byte: i32;
  while ((byte = byteAt(text, at)) <= SPACE && (byte === SPACE || byte === TAB || byte === CR))
    at++;
  return at;
}

/** The position after the string whose first quote is at `at`, or -1 if its line ends before. */
function afterString(text: usize, at: i32): i32 {
  at = findSpecial(text, at + 1);
  while (byteAt(text, at) === BACKSLASH && byteAt(text, at + 1) >= SPACE)
    at = findSpecial(text, at + 2);
  return byteAt(text, at) === QUOTE ? at + 1 : -1;
}

/** The position after a list or an object, or -1. What is in it is left for the caller to check. */
function afterNested(text: usize, at: i32): i32 {
  let depth = 0;
  do {
    const byte = byteAt(text, at);
    if (byte === LF) return -1;
    depth += i32(byte === OPEN_LIST || byte === OPEN_OBJECT);
    depth -= i32(byte === CLOSE_LIST || byte === CLOSE_OBJECT);
    at = byte === QUOTE ? afterString(text, at) : at + 1;
  } while (depth > 0 && at > 0);
  return at;
}

function isKeyAt(text: usize, at: i32, key: usize): bool {
  const own = text + intAt(key, KEY_START);
  const length = intAt(key, KEY_LENGTH);
  for (let done = 0; done < length; done += VECTOR) {
    const unequal = i8x16.bitmask(i8x16.ne(v128.load(text + at + done), v128.load(own + done)));
    if (unequal !== 0) return done + ctz(unequal) >= length;
  }
  return true;
}

/** The index of the key at `at` among the first `count`, trying `likely` first. -1 if it is new. */
function findKey(text: usize, at: i32, keys: usize, count: i32, likely: i32): i32 {
  for (let i = likely; i < count; i++) if (isKeyAt(text, at, keys + i * KEY_SIZE)) return i;
  for (let i = 0; i < likely; i++) if (isKeyAt(text, at, keys + i * KEY_SIZE)) return i;
  return -1;
}

/** Gives nulls to the rows before `row` that lacked the key. */
function fillUpTo(column: usize, key: usize, row: i32): void {
  for (let empty = intAt(key, KEY_ROWS); empty < row; empty++) closeCell(column, empty, 0, true);
}

function putCell(column: usize, row: i32, from: usize, length: i32): void {
  const to = placeFor(column, row, length);
  if (to !== 0) copyOver(to, from, length);
  closeCell(column, row, length, false);
}

/** Writes the string at `at` as a cell, and gives the position after it, or -1. */
function takeString(text: usize, at: i32, column: usize, row: i32, spare: usize): i32 {
  const stop = findSpecial(text, at + 1);
  if (byteAt(text, stop) === QUOTE) {
    putCell(column, row, text + at + 1, stop - at - 1);
    return stop + 1;
  }
  const after = afterString(text, at);
  const length = after < 0 ? -1 : copyUnescaped(spare, text, at + 1, after - 1);
  if (length < 0) return -1;
  putCell(column, row, spare, length);
  return after;
}

/** Writes any other value as a cell with its own text, and gives the position after it, or -1. */
function takeOther(text: usize, at: i32, end: i32, column: usize, row: i32, key: usize): i32 {
  const word = load<i32>(text + at);
  const first = word & 0xff;
  let after: i32;
  let kind: i32;
  if (first === MINUS || ((first - ZERO) as u32) <= 9) {
    const point = afterJsonWhole(text, at, end);
    after = point < 0 ? -1 : afterJsonFraction(text, point, end);
    const isMinusZero = first === MINUS && byteAt(text, at + 1) === ZERO;
    kind = after === point && !isMinusZero ? INTEGER : NUMBER;
  } else if (word === NULL) {
    closeCell(column, row, 0, true);
    return at + 4;
  } else if (first === OPEN_LIST || first === OPEN_OBJECT) {
    after = afterNested(text, at);
    kind = first === OPEN_LIST ? ARRAY : OBJECT;
  } else {
    after =
      word === TRUE ? at + 4 : word === FALS && byteAt(text, at + 4) === LETTER_E ? at + 5 : -1;
    kind = BOOLEAN;
  }
  if (after >= 0) putCell(column, row, text + at, after - at);
  setInt(key, KEY_KINDS, intAt(key, KEY_KINDS) | kind);
  return after;
}

/**
 * Cuts JSON Lines into a column for each key, and gives the number of rows. It gives `NOT_PLAIN`
 * unless each line is blank or one object with at least one key, and none twice.
 * @param end The text ends here, after a line feed.
 * @param keys The table of keys, all zeros. It gets them in the order in which they first come.
 * @param spare Room for a string, as long as the text.
 */
export function cutJsonLines(
  text: usize,
  end: i32,
  keys: usize,
  spare: usize,
  columns: usize,
  mostKeys: i32,
  mostRows: i32,
): i32 {
  let count = 0;
  let row = 0;
  for (let at = 0; at < end; at++) {
    at = afterBlanks(text, at);
    if (byteAt(text, at) === LF) continue;
    if (byteAt(text, at) !== OPEN_OBJECT || row === mostRows) return NOT_PLAIN;
    let index = -1;
    do {
      at = afterBlanks(text, at + 1);
      if ((index = findKey(text, at, keys, count, index + 1)) < 0) {
        const after = byteAt(text, at) === QUOTE ? afterString(text, at) : -1;
        if (after < 0 || count === mostKeys) return NOT_PLAIN;
        index = count++;
        setInt(keys + index * KEY_SIZE, KEY_START, at);
        setInt(keys + index * KEY_SIZE, KEY_LENGTH, after - at);
      }
      const key = keys + index * KEY_SIZE;
      const column = columns + index * COLUMN_SIZE;
      at = afterBlanks(text, at + intAt(key, KEY_LENGTH));
      if (byteAt(text, at) !== COLON || intAt(key, KEY_ROWS) > row) return NOT_PLAIN;
      fillUpTo(column, key, row);
      setInt(key, KEY_ROWS, row + 1);
      setInt(key, KEY_USES, intAt(key, KEY_USES) + 1);
      at = afterBlanks(text, at + 1);
      if (byteAt(text, at) === QUOTE) {
        setInt(key, KEY_KINDS, intAt(key, KEY_KINDS) | STRING);
        at = takeString(text, at, column, row, spare);
      } else at = takeOther(text, at, end, column, row, key);
      if (at < 0) return NOT_PLAIN;
      at = afterBlanks(text, at);
    } while (byteAt(text, at) === COMMA);
    if (byteAt(text, at) !== CLOSE_OBJECT) return NOT_PLAIN;
    at = afterBlanks(text, at + 1);
    if (byteAt(text, at) !== LF) return NOT_PLAIN;
    row++;
  }
  for (let i = 0; i < mostKeys; i++) {
    const column = columns + i * COLUMN_SIZE;
    if (i < count) fillUpTo(column, keys + i * KEY_SIZE, row);
    // The caller reads the size of every column, also of one that no key has taken.
    else setInt(offsetsOf(column), row, 0);
  }
  return row;
}
