/** The part of a sheet that `--range` names. */
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { columnOf } from './address.js';
import type { Area } from './workbook.js';

const CORNER = '([a-z]{1,4})?([1-9]\\d*)?';
const RANGE = new RegExp(`^(?!:$)${CORNER}:${CORNER}$`, 'i');

export const WHOLE_SHEET: Area = { top: 0, left: 0, bottom: Infinity, right: Infinity };

/** A row or a column that is left out, as in `B3:F` or `3:40`, means the edge of the sheet. */
export function parseRange(text: string): Area {
  const match = RANGE.exec(text.replaceAll('$', '').trim());
  if (match !== null) {
    const [, left, top, right, bottom] = match;
    const area = {
      top: top ? Number(top) - 1 : 0,
      left: left ? columnOf(left) : 0,
      bottom: bottom ? Number(bottom) - 1 : Infinity,
      right: right ? columnOf(right) : Infinity,
    };
    if (area.top <= area.bottom && area.left <= area.right) return area;
  }
  throw new UsageError('bad-argument', `--range: ${quote(text)} is not a range of cells`, {
    hint: 'Give the top left and the bottom right cell, as in --range=B3:F40. The sheet goes in --sheet.',
  });
}

export function overlap(a: Area, b: Area): boolean {
  return a.top <= b.bottom && b.top <= a.bottom && a.left <= b.right && b.left <= a.right;
}

export function rangeWithoutSheet(): DfsError {
  return new DfsError('bad-argument', '--range is for sheets, and this is not a workbook', {
    hint: 'Choose rows with --headers, --skip_rows and --limit_rows, and columns with --pick_fields.',
  });
}

export function emptyRange(text: string): DfsError {
  return new DfsError('empty-range', `the sheet has no values in ${text}`, {
    hint: 'Check --range and --sheet.',
  });
}
