/** Text columns that hold mostly numbers, and the stray cells that keep them from being numbers. */
import { quote } from '../base/errors.js';
import { count, shellQuote } from '../base/words.js';
import type { ColumnData } from '../table/column-data.js';
import { Decimal } from '../values/decimal.js';
import { isNumeral } from './infer/number-readings.js';
import { isFamiliarMarker } from './missing.js';

/** Words may outnumber the numbers by this many before the rest of the column is left unread. */
const PATIENCE = 1000;
const MOST_STRAYS_KEPT = 12;
const MOST_STRAYS_NAMED = 3;

const USUAL_NUMBER = /^-?\d+(?:\.\d+)?$/;
const BOUND = /^\s*[<>≤≥]=?\s*[-+.]?\d/;
/** A number with a few signs around it, such as `$12`, `(0.5)`, `40%` or `–3`. */
const DECORATED_NUMBER = /^[^\dA-Za-z]{0,3}\d[\d.,]*[^\dA-Za-z]{0,3}$/;

export interface StrayText {
  readonly text: string;
  /** The first row that has it, counted from 0. */
  readonly row: number;
}

export interface MostlyNumbers {
  readonly numberCount: number;
  /** How many cells are neither null nor a number. It may be 0. */
  readonly strayCount: number;
  /** The first dozen different texts among those cells. */
  readonly strays: readonly StrayText[];
  /** Whether `strays` has every different text. */
  readonly listsAllStrays: boolean;
  /** Whether all cells are digits of one length, such as postal codes. They order alike as text. */
  readonly isFixedWidthCode: boolean;
}

/** Whether the text is a number, perhaps with grouped digits, a decimal comma or spaces around it. */
export function looksLikeNumber(text: string): boolean {
  if (USUAL_NUMBER.test(text)) return true;
  const trimmed = text.trim();
  return Decimal.parse(trimmed)?.isFinite ?? isNumeral(trimmed);
}

/** Whether people write this text in place of a number. Such a cell is no sign of a text column. */
function standsForNumber(text: string): boolean {
  return text.trim() === '' || isFamiliarMarker(text.trim()) || DECORATED_NUMBER.test(text);
}

/**
 * Describes a column of text in which there are at least as many numbers as words, and returns
 * undefined for any other. Markers such as `NA` and bounds such as `<0.05` are strays, but not words.
 */
export function findMostlyNumbers(data: ColumnData): MostlyNumbers | undefined {
  const strays: StrayText[] = [];
  let [numberCount, strayCount, wordCount, row] = [0, 0, 0, 0];
  let [listsAllStrays, isFixedWidthCode] = [true, true];
  let width: number | undefined;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++, row++) {
      if (cells.isNull(i)) continue;
      const text = cells.text(i);
      isFixedWidthCode &&= text.length === (width ??= text.length) && /^\d+$/.test(text);
      if (isFixedWidthCode || looksLikeNumber(text)) {
        numberCount++;
        continue;
      }
      strayCount++;
      if (!standsForNumber(text) && ++wordCount > numberCount + PATIENCE) return undefined;
      if (strays.some((stray) => stray.text === text)) continue;
      if (strays.length < MOST_STRAYS_KEPT) strays.push({ text, row });
      else listsAllStrays = false;
    }
  }
  if (numberCount === 0 || numberCount < wordCount) return undefined;
  return { numberCount, strayCount, strays, listsAllStrays, isFixedWidthCode };
}

/** For example: `holds numbers but for 2 cells: "NA" in row 2, "<5" in row 7`. */
export function describeStrays({ strayCount, strays }: MostlyNumbers): string {
  if (strayCount === 0) return 'holds only numbers';
  const named = strays
    .slice(0, MOST_STRAYS_NAMED)
    .map(({ text, row }) => `${quote(text)} in row ${row + 1}`);
  const more = strayCount > named.length ? ', ...' : '';
  return `holds numbers but for ${count(strayCount, 'cell')}: ${named.join(', ')}${more}`;
}

/** Says how to make the field a number field. The command that it gives loses no cell. */
export function howToMakeNumbers(found: MostlyNumbers, field: string, resource: string): string {
  const target = field.startsWith('-') ? [`--name=${field}`, '--type=number'] : [field, 'number'];
  const setType = (...options: string[]): string =>
    ['set_type', ...target, ...options, `--resources=${resource}`].map(shellQuote).join(' ');
  const texts = found.strays.map(({ text }) => text);
  if (texts.length === 0) return `Make it a number field first: ${setType()}`;
  if (texts.some((text) => BOUND.test(text))) {
    return `Move the bounds to a field of their own with extract_nonnumeric, then run: ${setType()}`;
  }
  if (!found.listsAllStrays || texts.some((text) => /\d/.test(text) && !text.startsWith('#'))) {
    return `Correct those cells with find_replace, then run: ${setType()}`;
  }
  const isPlainList = texts.every((text) => /^[\w#/.?*-]+$/.test(text) && text !== 'null');
  const markers = isPlainList ? texts.join() : JSON.stringify(texts);
  return `If those cells mark missing values, run this first: ${setType(`--missing_values=${markers}`)}`;
}
