import { byteAt } from './memory';

function isAsciiSpace(byte: i32): bool {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

function isNoBreakSpace(text: usize, at: i32): bool {
  return byteAt(text, at) === 0xc2 && byteAt(text, at + 1) === 0xa0;
}

export function afterSpaces(text: usize, start: i32, end: i32): i32 {
  while (start < end) {
    if (isAsciiSpace(byteAt(text, start))) start++;
    else if (isNoBreakSpace(text, start)) start += 2;
    else break;
  }
  return min(start, end);
}

export function beforeSpaces(text: usize, start: i32, end: i32): i32 {
  while (end > start) {
    if (isAsciiSpace(byteAt(text, end - 1))) end--;
    else if (end - start > 1 && isNoBreakSpace(text, end - 2)) end -= 2;
    else break;
  }
  return end;
}

/** Only a byte outside printable ASCII can be part of a space. */
function isPrintable(byte: i32): bool {
  return ((byte - 33) as u32) <= 94;
}

/** Whether a cell may start or end with a space. */
export function mayHaveSpaces(text: usize, start: i32, end: i32): bool {
  return !(isPrintable(byteAt(text, start)) && isPrintable(byteAt(text, end - 1)));
}
