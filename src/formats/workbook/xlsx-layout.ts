/** A quick look ahead, as the size that a sheet declares is often wrong and its merges come last. */
import { columnLetters, columnOf } from './address.js';
import type { Area, Sheet } from './workbook.js';

const LAYOUT = /<(?:\w+:)?(c|row|mergeCell)(?=[\s>/])(?:[^<>]*?\sr(?:ef)?=["']([^"'<>]*))?[^<>]*>/g;
const MOST_COLUMNS_LISTED = 512;

/** Finds a merge, or a filled cell that may lie outside the first `width` columns. */
function newsPattern(width: number): RegExp {
  const length = Math.min(width, MOST_COLUMNS_LISTED);
  const known = Array.from({ length }, (_, column) => columnLetters(column)).join('|');
  return new RegExp(`[<:](?:mergeCell|c(?! r="(?:${known})\\d)(?=[\\s>])(?![^<>]*/>))`);
}

function areaOf(range: string): Area {
  const [first, last = first] = range.replaceAll('$', '').split(':');
  const rowOf = (address: string): number => Number(address.replace(/^\D+/, '')) - 1;
  return { top: rowOf(first), left: columnOf(first), bottom: rowOf(last), right: columnOf(last) };
}

export function layoutOf(pieces: Iterable<string>): Pick<Sheet, 'width' | 'merges'> {
  const merges: Area[] = [];
  let [width, column, rest] = [0, -1, ''];
  for (const piece of pieces) {
    const text = rest + piece;
    const end = text.lastIndexOf('>') + 1;
    rest = text.slice(Math.max(end, text.length - piece.length));
    // Without news, only the last row matters: the next piece may go on counting its cells.
    const start = newsPattern(width).test(text)
      ? 0
      : Math.max(0, text.lastIndexOf('<row ', end - 1));
    for (const [tag, name, address] of text.slice(start, end).matchAll(LAYOUT)) {
      if (name === 'row') column = -1;
      else if (name === 'c') {
        column = address ? columnOf(address) : column + 1;
        if (column >= width && !tag.endsWith('/>')) width = column + 1;
      } else if (address) merges.push(areaOf(address));
    }
  }
  return { width, merges };
}
