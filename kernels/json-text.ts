/** JSON's strings, read and written. */
import { byteAt, setByte, VECTOR } from './memory';

export const QUOTE: i32 = 0x22;
export const BACKSLASH: i32 = 0x5c;
const SPACE = 0x20;
const SLASH = 0x2f;
const LETTER_U = 0x75;

/** A bit for each quote, backslash and control character among the 16 bytes at `from`. */
export function whereSpecial(from: usize): i32 {
  const vector = v128.load(from);
  const marks = v128.or(
    i8x16.eq(vector, i8x16.splat(QUOTE as i8)),
    i8x16.eq(vector, i8x16.splat(BACKSLASH as i8)),
  );
  return i8x16.bitmask(v128.or(marks, i8x16.lt_u(vector, i8x16.splat(SPACE as i8))));
}

/** The position of the next quote, backslash or control character. The text ends with one. */
export function findSpecial(text: usize, at: i32): i32 {
  let specials: i32;
  while ((specials = whereSpecial(text + at)) === 0) at += VECTOR;
  return at + ctz(specials);
}

function hexDigit(value: i32): i32 {
  return value < 10 ? 0x30 + value : 0x57 + value;
}

/** The letter that stands for a control character after a backslash, or 0. */
function letterOf(byte: i32): i32 {
  if (byte === 8) return 0x62;
  if (byte === 9) return 0x74;
  if (byte === 10) return 0x6e;
  if (byte === 12) return 0x66;
  return byte === 13 ? 0x72 : 0;
}

/** Writes text with the escapes of `JSON.stringify`, and gives the address after it. */
export function copyEscaped(to: usize, from: usize, length: i32): usize {
  for (let i = 0; i < length; i++) {
    const byte = byteAt(from, i);
    if (byte < SPACE || byte === QUOTE || byte === BACKSLASH) setByte(to++, 0, BACKSLASH);
    if (byte >= SPACE) setByte(to++, 0, byte);
    else if (letterOf(byte) !== 0) setByte(to++, 0, letterOf(byte));
    else {
      setByte(to++, 0, LETTER_U);
      for (let shift = 12; shift >= 0; shift -= 4) setByte(to++, 0, hexDigit((byte >> shift) & 15));
    }
  }
  return to;
}

/** The value of four hex digits, or -1. */
function hexAt(text: usize, at: i32): i32 {
  let value = 0;
  for (let i = 0; i < 4; i++) {
    const digit = byteAt(text, at + i) - 0x30;
    const letter = (byteAt(text, at + i) | 0x20) - 0x61;
    if ((digit as u32) > 9 && (letter as u32) > 5) return -1;
    value = (value << 4) | ((digit as u32) <= 9 ? digit : letter + 10);
  }
  return value;
}

/** The character that an escape of one letter stands for, or -1. */
function unescaped(letter: i32): i32 {
  if (letter === QUOTE || letter === BACKSLASH || letter === SLASH) return letter;
  for (let byte = 8; byte <= 13; byte++) if (letter !== 0 && letterOf(byte) === letter) return byte;
  return -1;
}

/** Writes a character as UTF-8, and gives its length. */
function putCharacter(to: usize, code: i32): i32 {
  const length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (let i = length - 1; i > 0; i--, code >>= 6) setByte(to, i, 0x80 | (code & 0x3f));
  setByte(to, 0, length === 1 ? code : (0xf00 >> length) | code);
  return length;
}

/**
 * Replaces the escapes of the text from `start` to `end`, writing it to `to`, and gives its length.
 * It gives -1 for a bad escape and for half a character.
 */
export function copyUnescaped(to: usize, text: usize, start: i32, end: i32): i32 {
  let length = 0;
  for (let at = start; at < end;) {
    if (byteAt(text, at) !== BACKSLASH) {
      setByte(to, length++, byteAt(text, at++));
      continue;
    }
    const isHex = byteAt(text, at + 1) === LETTER_U;
    let code = isHex ? hexAt(text, at + 2) : unescaped(byteAt(text, at + 1));
    at += isHex ? 6 : 2;
    if (code >= 0xd800 && code < 0xe000) {
      const hasLow = byteAt(text, at) === BACKSLASH && byteAt(text, at + 1) === LETTER_U;
      const low = hasLow ? hexAt(text, at + 2) : -1;
      if (code >= 0xdc00 || low < 0xdc00 || low >= 0xe000) return -1;
      code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
      at += 6;
    }
    if (code < 0) return -1;
    length += putCharacter(to + length, code);
  }
  return length;
}
