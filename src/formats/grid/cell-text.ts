import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import type { RawRow } from './options.js';

const NO_BREAK_SPACE = 0xa0;
const LEAD_OF_NO_BREAK_SPACE = 0xc2;

export function isAsciiSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

function isSpace(code: number): boolean {
  return isAsciiSpace(code) || code === NO_BREAK_SPACE;
}

export function stripText(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isSpace(text.charCodeAt(start))) start++;
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

function isNoBreakSpace(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === LEAD_OF_NO_BREAK_SPACE && bytes[at + 1] === NO_BREAK_SPACE;
}

/** Where the UTF-8 text from `start` to `end` starts once it is stripped. */
export function afterSpaces(bytes: Uint8Array, start: number, end: number): number {
  while (start < end) {
    if (isAsciiSpace(bytes[start])) start++;
    else if (isNoBreakSpace(bytes, start)) start += 2;
    else break;
  }
  return start;
}

export function beforeSpaces(bytes: Uint8Array, start: number, end: number): number {
  while (end > start) {
    if (isAsciiSpace(bytes[end - 1])) end--;
    else if (end - start > 1 && isNoBreakSpace(bytes, end - 2)) end -= 2;
    else break;
  }
  return end;
}

export function rawCellText(cell: Value | undefined): string {
  if (cell === null || cell === undefined) return '';
  return typeof cell === 'string' ? cell : valueText(cell);
}

export function isBlankCell(cell: Value | undefined): boolean {
  return stripText(rawCellText(cell)) === '';
}

export function isBlankRow({ cells }: RawRow): boolean {
  return cells.every(isBlankCell);
}
