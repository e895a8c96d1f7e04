/** Telling the header from the title and comment lines above it. */
import { isBlankRow } from './cell-text.js';
import type { RawRow } from './options.js';
import {
  filledOf,
  holdsMarkers,
  holdsNames,
  ROWS_COMPARED,
  isComment,
  isDatum,
  isNumberOrDate,
  isSpaced,
  mostCommon,
  standsOut,
  textsOf,
} from './row-kinds.js';

/** Campbell's loggers start a table with this, in a line about the logger that can be of any width. */
const LOGGER_TABLE = 'TOA5';
/** How many lines at the top may be sentences that hold the delimiter. */
const MOST_SENTENCES = 30;

/** A bare `#` over a whole number names the column of row numbers, and starts no comment. */
function namesRowNumbers(rows: readonly RawRow[], at: number): boolean {
  const [first, next] = rows.slice(at, at + 2).map((row) => textsOf(row).at(0));
  return first === '#' && /^\d+$/.test(next ?? '') && filledOf(rows[at]).length > 1;
}

function looksLikeData(row: RawRow): boolean {
  return filledOf(row).every(isDatum);
}

function isTitle(row: RawRow): boolean {
  return filledOf(row).length === 1;
}

/** Whether the rows above the one at `at`, none of them blank, are no part of its table. */
function isPreamble(above: readonly RawRow[], rows: readonly RawRow[], at: number): boolean {
  const names = filledOf(rows[at]);
  const isNarrow = (row: RawRow): boolean => filledOf(row).length < names.length;
  if (!above.every((row) => isNarrow(row) || isComment(row))) return false;
  if (above.every(isComment) && (above.length > 1 || above.every(isNarrow))) {
    const last = above[above.length - 1];
    return isNarrow(last) || !names.some(isDatum);
  }
  const isLast = rows.slice(at + 1).every(isBlankRow);
  const isSetApart = isBlankRow(rows[at - 1]) && !isDatum(names[0]) && !isLast;
  const isShort = (row: RawRow): boolean => row.cells.length < rows[at].cells.length;
  if (isSetApart && above.every(isNarrow)) return true;
  if (standsOut(rows[at], rows.slice(at + 1))) {
    const namesGroups = (row: RawRow): boolean => filledOf(row).length <= names.length / 2;
    return above.every((row) => namesGroups(row) || isShort(row) || isComment(row));
  }
  // One word above pairs of words is more likely the header of a column that holds commas.
  const isOneName = above.length === 1 && names.length === 2 && !/\s/.test(filledOf(above[0])[0]);
  return above.every(isTitle) && !names.some(isDatum) && !isOneName;
}

/** Takes the first row that is as full as the rows of the table usually are. */
function firstUsualRow(rows: readonly RawRow[], places: readonly number[]): number {
  const plain = places.filter((at) => !isComment(rows[at]) || namesRowNumbers(rows, at));
  const later = plain.slice(plain.length >> 1);
  const usual = mostCommon(later.map((at) => filledOf(rows[at]).length));
  const at = plain.find((each) => filledOf(rows[each]).length >= usual) ?? places[0];
  const above = places.filter((each) => each < at);
  if (above.length === 0) return at;
  const rowsAbove = above.map((each) => rows[each]);
  const hasOneColumn = usual === 1 && rowsAbove.every((row) => /^#+ /.test(textsOf(row)[0]));
  if (isPreamble(rowsAbove, rows, at) || startsBareNumbers(rowsAbove, rows[at])) return at;
  if (hasOneColumn && !looksLikeData(rows[at])) return at;
  // The last of several comment lines may be the header: `# x,y`.
  return above.find((each) => !isComment(rows[each])) ?? above[above.length - 1];
}

/** Whether the row starts numbers that have a title or comments above them, but no header. */
function startsBareNumbers(above: readonly RawRow[], row: RawRow): boolean {
  if (row.cells.length < 2 || !textsOf(row).every(isNumberOrDate)) return false;
  // Numbers with spaces between them are cells that this delimiter has not split.
  if (textsOf(row).some((text) => /^[\d.,]+ /.test(text))) return false;
  // The line above is the header if commas split both lines alike, though the cells hold this delimiter.
  const commasIn = (each: RawRow): number => textsOf(each).join('').split(',').length - 1;
  if (commasIn(row) > 0 && commasIn(row) === commasIn(above[above.length - 1])) return false;
  // A name above `1,5` or `1,234,567` is the header of one column, whose numbers hold commas.
  const mayBeOneNumber =
    row.joint === ',' && /^[^,.]+(?:,\d+|(?:,\d{3})+(?:\.\d+)?)$/.test(textsOf(row).join());
  return above.every((each) => each.cells.length === 1 && (isComment(each) || !mayBeOneNumber));
}

/**
 * Finds a header that is fuller than most rows of the sample: one above sparse rows, or one under
 * more lines of preamble than its table has rows.
 */
function fullestRow(rows: readonly RawRow[], places: readonly number[]): number | undefined {
  const counts = places.map((at) => (isComment(rows[at]) ? 0 : filledOf(rows[at]).length));
  const fullest = (some: readonly number[]): number => some.reduce((a, b) => Math.max(a, b), 0);
  // Under titles alone, the rows nearby decide, as a wider table may follow further down.
  const start = counts.findIndex((filled) => filled > 1);
  const isUnderTitles =
    start > 0 && counts[start] >= fullest(counts.slice(start, start + ROWS_COMPARED));
  const turn = isUnderTitles && counts[start] > 2 ? start : counts.indexOf(fullest(counts));
  const most = counts[turn];
  const at = places[turn];
  if (turn === 0 || !holdsNames(rows[at])) return undefined;
  const [above, below] = [places.slice(0, turn), places.slice(turn + 1)].map((some) =>
    some.map((each) => rows[each]),
  );
  // A broken row is wider than those below it too, but they have no cells to match it.
  if (mostCommon(below.map(({ cells }) => cells.length)) < most) return undefined;
  const isLabelled = (row: RawRow): boolean => !isNumberOrDate(filledOf(row)[0]);
  const isKeyAndValue = (row: RawRow): boolean => filledOf(row).length <= 2 && isLabelled(row);
  // Sparse rows of data look like titles too, but their header is as wide as the table.
  const isHeaded =
    counts[0] > 1 && above[0].cells.length >= most && above.length > 1 && !isBlankRow(rows[at - 1]);
  if (isHeaded || !above.every((row) => isKeyAndValue(row) || isComment(row))) return undefined;
  return isPreamble(above, rows, at) ? at : undefined;
}

/** Whether the row is a sentence that the delimiter happens to cut, and not the header of the table. */
function isSentence(row: RawRow, header: RawRow, below: readonly RawRow[]): boolean {
  const longest = filledOf(row).reduce((most, text) => Math.max(most, text.split(' ').length), 0);
  const isPunctuated = isSpaced(row) && !isSpaced(header) && !below.some(isSpaced);
  const hasOtherWidth = row.cells.length !== header.cells.length;
  const isOverNumbers = standsOut(header, below);
  if (isPunctuated && longest > 1 && (hasOtherWidth || isOverNumbers)) return true;
  const isWordy = longest > 3 || isPunctuated || filledOf(row).some(isNumberOrDate);
  return hasOtherWidth && isOverNumbers && isWordy && !holdsMarkers(header);
}

/** Whether a header reads like a sentence, above rows of words that cannot show if it is one. */
export function mayBeTitle(header: RawRow, below: readonly RawRow[]): boolean {
  if (!isSpaced(header) || below.length < 2 || below.some(isSpaced)) return false;
  return holdsNames(below[0]) && filledOf(header).every((text) => text.includes(' '));
}

/** Finds a header under titles that hold the delimiter. Every row under it must be as wide as it is. */
function rowUnderSentences(rows: readonly RawRow[], places: readonly number[]): number | undefined {
  const filled = places.map((at) => rows[at]);
  const width = filled[0].cells.length;
  // This spares an ordinary table the search.
  if (!isSpaced(filled[0]) && filled.every(({ cells }) => cells.length === width)) return undefined;
  for (let turn = 1; turn <= MOST_SENTENCES && turn + 1 < filled.length; turn++) {
    const header = filled[turn];
    if (header.joint === undefined || !holdsNames(header)) continue;
    const [above, below] = [
      filled.slice(0, turn),
      filled.slice(turn + 1, turn + 1 + ROWS_COMPARED),
    ];
    if (below.some(({ cells }) => cells.length !== header.cells.length)) continue;
    const cut = above.filter((row) => !isTitle(row) && !isComment(row));
    if (cut.length > 0 && cut.every((row) => isSentence(row, header, below))) return places[turn];
  }
  return undefined;
}

/**
 * The place of the header among the first rows of a file, or -1 if all are blank. If the table has
 * no header, it is the place of its first row.
 */
export function findHeader(rows: readonly RawRow[]): number {
  const places = [...rows.keys()].filter((at) => !isBlankRow(rows[at]));
  if (places.length === 0) return -1;
  if (textsOf(rows[places[0]])[0] === LOGGER_TABLE && places.length > 1) return places[1];
  const top = rows[places[0]];
  const width = filledOf(top).length;
  const isFullest = !isComment(top) && rows.every(({ cells }) => cells.length <= width);
  if (isFullest) return rowUnderSentences(rows, places) ?? places[0];
  const usual = firstUsualRow(rows, places);
  return Math.max(usual, rowUnderSentences(rows, places) ?? fullestRow(rows, places) ?? usual);
}
