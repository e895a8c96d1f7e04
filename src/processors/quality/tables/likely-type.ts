/** The type that a text column would have but for a few stray cells. */
import { cellCaster } from '../../../schema/caster.js';
import { isFamiliarMarker } from '../../../schema/missing.js';
import { findMostlyNumbers, looksLikeNumber } from '../../../schema/mostly-numbers.js';
import type { ColumnData } from '../../../table/column-data.js';
import { CellCursor } from '../../../table/cursor.js';
import { EntryCursor } from '../../../table/dictionaries/entry-cursor.js';
import type { Field } from '../../../table/field.js';
import type { Column } from '../../../table/resource.js';

const GROUP_CHARS = [' ', "'", '’'];

/** The ways in which a column may write its numbers. Of two that fit as well, the first is taken. */
const NUMBER_STYLES: readonly Field[] = [
  {},
  { groupChar: ',' },
  { decimalChar: ',' },
  { decimalChar: ',', groupChar: '.' },
  ...GROUP_CHARS.flatMap((groupChar) => [{ groupChar }, { decimalChar: ',', groupChar }]),
].map((options) => ({ name: '', type: 'number', ...options }));

const DATE_TYPES: readonly Field[] = [
  { name: '', type: 'date' },
  { name: '', type: 'datetime' },
];
const LEAST_SHARE_OF_DATES = 0.75;
const ROWS_TO_JUDGE_DATES_BY = 2000;

/** How many cells have each text. */
type Counts = Map<string, number>;

function add(counts: Counts, text: string): void {
  counts.set(text, (counts.get(text) ?? 0) + 1);
}

function total(counts: Counts, test: (text: string) => boolean = () => true): number {
  return [...counts].reduce((sum, [text, cells]) => (test(text) ? sum + cells : sum), 0);
}

/** The field that can read the most cells, and how many those are. */
function bestFit(fields: readonly Field[], counts: Counts): { field: Field; cells: number } {
  const fits = fields
    .map(cellCaster)
    .map((cast) => total(counts, (text) => cast(text) !== undefined));
  const cells = Math.max(...fits);
  return { field: fields[fits.indexOf(cells)], cells };
}

/** Codes such as 00501 are text. Some start with a zero, and most are as long as those. */
function areCodes(shapes: Counts): boolean {
  const padded = [...shapes.keys()].filter((shape) => /^0\d+$/.test(shape));
  const lengths = new Set(padded.map((shape) => shape.length));
  return 2 * total(shapes, (shape) => lengths.has(shape.length)) > total(shapes);
}

/** Every cell has a say, so that one grouped number far down is not taken for a stray. */
function likelyNumbers(data: ColumnData): Field | undefined {
  if (findMostlyNumbers(data) === undefined) return undefined;
  // With its digits made alike, `2,345.6` has the shape `1,111.1`. A column has few shapes.
  const shapes: Counts = new Map();
  const cursor = new CellCursor(data);
  let others = 0;
  for (let row = 0; row < data.rowCount; row++) {
    if (cursor.isNull(row)) continue;
    const text = cursor.text(row);
    if (looksLikeNumber(text)) add(shapes, text.replace(/(?<=\d)0|[2-9]/g, '1'));
    else if (!isFamiliarMarker(text) && !/^[<>≤≥]/.test(text)) others++;
  }
  const { field, cells } = bestFit(NUMBER_STYLES, shapes);
  return cells >= 2 && cells > others && !areCodes(shapes) ? field : undefined;
}

function likelyDates(data: ColumnData): Field | undefined {
  const sample: Counts = new Map();
  const cursor = new EntryCursor(data);
  const step = Math.ceil(data.rowCount / ROWS_TO_JUDGE_DATES_BY);
  for (let row = 0; row < data.rowCount; row += step) {
    const i = cursor.seek(row);
    const { entries } = cursor;
    if (!entries.isNull(i) && !isFamiliarMarker(entries.text(i))) add(sample, entries.text(i));
  }
  const { field, cells } = bestFit(DATE_TYPES, sample);
  return cells >= 2 && cells >= total(sample) * LEAST_SHARE_OF_DATES ? field : undefined;
}

/** The type of most of a text column. Markers such as `NA` and bounds such as `<5` do not count. */
export function likelyField({ field, data }: Column): Field | undefined {
  if (field.type !== 'string') return undefined;
  const likely = likelyNumbers(data) ?? likelyDates(data);
  return likely && { ...likely, name: field.name };
}
