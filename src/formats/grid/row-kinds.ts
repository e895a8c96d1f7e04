/** What a row looks like: a comment, a title, names or data. */
import { isFamiliarMarker } from '../../schema/missing.js';
import { rawCellText, stripText } from './cell-text.js';
import type { RawRow } from './options.js';

const COMMENT = /^(?:#|\/\/|%|\*|!|--)/;
const NUMBER_OR_DATE = /^[-+]?[£$€]?\.?\d[\d.,:/ TZeE+-]*$/;
const YEAR_OR_MONTH = /^(?:19|20)\d\d(?:-\d\d)?$/;

/** How many rows under a row are compared with it. */
export const ROWS_COMPARED = 20;

export function textsOf(row: RawRow): string[] {
  return row.cells.map((cell) => stripText(rawCellText(cell)));
}

export function filledOf(row: RawRow): string[] {
  return textsOf(row).filter((text) => text !== '');
}

export function isComment(row: RawRow): boolean {
  return COMMENT.test(stripText(rawCellText(row.cells.at(0))));
}

export function isNumberOrDate(text: string): boolean {
  return NUMBER_OR_DATE.test(text);
}

/** A number or a date that is unlikely to be a name. Years and months often name columns. */
export function isDatum(text: string): boolean {
  return isNumberOrDate(text) && !YEAR_OR_MONTH.test(text);
}

/** Whether the row has several cells, and all of them could be names. */
export function holdsNames(row: RawRow): boolean {
  const filled = filledOf(row);
  return filled.length > 1 && !filled.some(isDatum);
}

/** Whether a cell marks a missing value, as `nd` does. Such a row is data, though it has only words. */
export function holdsMarkers(row: RawRow): boolean {
  return filledOf(row).some(isFamiliarMarker);
}

/** The places of the columns in which most filled cells of the first rows are numbers or dates. */
export function numericColumns(rows: readonly RawRow[]): number[] {
  const leads: number[] = [];
  for (const row of rows.slice(0, ROWS_COMPARED)) {
    for (const [i, text] of textsOf(row).entries()) {
      leads[i] = (leads.at(i) ?? 0) + (text === '' ? 0 : isNumberOrDate(text) ? 1 : -1);
    }
  }
  return [...leads.keys()].filter((i) => leads[i] > 0);
}

/** The row's cells in these columns, as far as they are neither empty nor numbers or dates. */
export function wordsIn(row: RawRow, columns: readonly number[]): string[] {
  const texts = textsOf(row);
  return columns
    .map((i) => texts.at(i) ?? '')
    .filter((text) => text !== '' && !isNumberOrDate(text));
}

/** Whether the row has words where the rows below it have numbers or dates. */
export function standsOut(row: RawRow, below: readonly RawRow[]): boolean {
  return !textsOf(row).some(isDatum) && wordsIn(row, numericColumns(below)).length > 0;
}

/** Whether a space follows the first delimiter of the line, as it follows a comma in a sentence. */
export function isSpaced({ joint = '', cells }: RawRow): boolean {
  return /[,;] /.test(joint + rawCellText(cells.at(1)).charAt(0));
}

/** The most common of the numbers; of two as common, the larger. */
export function mostCommon(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const number of numbers) counts.set(number, (counts.get(number) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0)?.[0] ?? 0;
}
