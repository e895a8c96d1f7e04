/** Rows next to the header that belong with it: names of groups of columns, and units. */
import { isFamiliarMarker } from '../../schema/missing.js';
import { isBlankRow } from './cell-text.js';
import type { RawRow } from './options.js';
import {
  filledOf,
  holdsMarkers,
  holdsNames,
  isDatum,
  numericColumns,
  ROWS_COMPARED,
  standsOut,
  textsOf,
  wordsIn,
} from './row-kinds.js';

const MOST_EXTRA_ROWS = 3;

/** A unit is in brackets, has a sign or a power, or is one of the common symbols. */
const UNIT = new RegExp(
  [
    String.raw`^[([].+[)\]]$|[°%‰$€£²³]|[a-z]/[a-zµμ]|[a-z]\^?-?[123]$|^deg`,
    '^[kMGcdmuµμn]?(?:m|g|s|[lL]|Pa|bar|mol|Hz|V|W|Wh|J|N)$',
    '^(?:t|h|d|min|sec|hours?|days?|years?|met(?:er|re)s?|ft|in|lbs?|oz|ha|pp[mbt]|psu|PSU|NTU|USD|EUR|GBP|count)$',
  ].join('|'),
);

function isUnit(text: string): boolean {
  return UNIT.test(text) && !isFamiliarMarker(text);
}

function rowsUnder(rows: readonly RawRow[], at: number): RawRow[] {
  return rows.slice(at + 1, at + 1 + ROWS_COMPARED).filter((row) => !isBlankRow(row));
}

/** Markers such as `nd` also stand over numbers, but they are familiar, alike or come again. */
function holdsUnits(row: RawRow, below: readonly RawRow[]): boolean {
  const data = below.filter((each) => textsOf(each).some(isDatum));
  if (!standsOut(row, data)) return false;
  const words = wordsIn(row, numericColumns(data));
  const units = new Set(words.filter((word) => !isFamiliarMarker(word)));
  if (data.some((each) => textsOf(each).some((text) => units.has(text)))) return false;
  const hasNoLabel = words.length === filledOf(row).length && row.cells.length > 1;
  return units.size > 1 || [...units].some((unit) => hasNoLabel || isUnit(unit));
}

/** The rows right under the header, which ends at `at`, that look like units. */
export function unitRowsUnder(rows: readonly RawRow[], at: number): RawRow[] {
  const next = rows.slice(at + 1, at + 1 + MOST_EXTRA_ROWS);
  const repeatsHeader = (row: RawRow): boolean => textsOf(row).join() === textsOf(rows[at]).join();
  const end = next.findIndex(
    (row, i) => repeatsHeader(row) || !holdsUnits(row, rowsUnder(rows, at + 1 + i)),
  );
  return end < 0 ? next : next.slice(0, end);
}

/** Whether the names repeat, and the row above them names the groups that tell them apart. */
function namesGroups(above: RawRow, header: RawRow): boolean {
  const [groups, names] = [filledOf(above), filledOf(header)];
  const isAsWide = above.cells.length === header.cells.length;
  return (
    isAsWide &&
    groups.length > 1 &&
    groups.length < names.length &&
    new Set(names).size < names.length
  );
}

/** Whether the row names the columns under a cell of the header that spans several. */
function namesParts(header: RawRow, row: RawRow, below: readonly RawRow[]): boolean {
  if (!holdsNames(row) || holdsMarkers(row) || !standsOut(row, below)) return false;
  const [upper, lower] = [textsOf(header), textsOf(row)];
  return upper.some(
    (name, i) => name !== '' && upper.at(i + 1) === '' && lower.at(i) && lower.at(i + 1),
  );
}

/** The places of the first and the last row of the header that was found at `at`. */
export function extentOfHeader(rows: readonly RawRow[], at: number): [number, number] {
  const first = at > 0 && namesGroups(rows[at - 1], rows[at]) ? at - 1 : at;
  let last = at;
  for (let next = at + 1; next < rows.length && next - first <= MOST_EXTRA_ROWS; next++) {
    if (isBlankRow(rows[next])) continue;
    if (!namesParts(rows[last], rows[next], rowsUnder(rows, next))) break;
    last = next;
  }
  return [first, last];
}

/** Repeats the name of a group over its columns. A merged cell is saved with its text in the first. */
export function withGroupsSpread(rows: readonly RawRow[]): RawRow[] {
  const texts = rows.map(textsOf);
  const isNamed = (some: readonly string[][], i: number): boolean =>
    some.some((cells) => cells.at(i));
  return rows.map((row, level) => {
    const cells = [...texts[level]];
    for (let i = 1; i < cells.length; i++) {
      const isInGroup =
        !isNamed(texts.slice(0, level + 1), i) && isNamed(texts.slice(level + 1), i);
      if (isInGroup) cells[i] = cells[i - 1];
    }
    return { ...row, cells };
  });
}
