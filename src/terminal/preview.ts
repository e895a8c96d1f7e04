/** A sample of a resource's rows, as a table. */
import { count } from '../base/words.js';
import { CellCursor } from '../table/cursor.js';
import { isNumberField } from '../table/field.js';
import type { Column } from '../table/resource.js';
import { peekColumns } from '../table/row-maps/take.js';
import { harmless } from './harmless.js';
import { type Screen, styled } from './screen.js';
import { drawPanels, joinPanels, type Table, type TableCell, type TableColumn } from './table.js';
import { wrap } from './width.js';

/** No column with its gap is narrower, as its header holds at least `(any)`. */
const NARROWEST = 7;
const NAMES_LISTED = 4;

/** A terminal shows this many panels of a wide table, unless fields were asked for by name. */
export const MOST_PANELS = 4;

/**
 * The rows that DataFlows' printer shows, counted from 0: runs that start at rows 1, n, n², ...
 * and the last rows. Its runs hold one row more than `run`.
 */
export function previewRows(rowCount: number, run: number, last: number): number[] {
  const rows: number[] = [];
  const add = (first: number, end: number): void => {
    const start = Math.max(first, (rows.at(-1) ?? -1) + 1);
    for (let row = start; row < Math.min(end, rowCount); row++) rows.push(row);
  };
  const tail = rowCount - last;
  for (let start = 1; run > 0 && start <= tail; start *= run) {
    add(start - 1, start + run);
    if (run === 1) break;
  }
  add(Math.max(0, tail), rowCount);
  return rows;
}

export interface CellOptions {
  /** In characters. */
  readonly longestCell: number;
  /** What a null with no marker looks like. */
  readonly nullText: string;
}

function shorten(text: string, longest: number): string {
  if (text.length <= longest) return text;
  const characters = Array.from(text.slice(0, 2 * longest + 2));
  return characters.length > longest ? `${characters.slice(0, longest).join('')} ...` : text;
}

/** A cell for a person. A null shows its marker, dimmed. */
export function shownCell(cursor: CellCursor, row: number, options: CellOptions): TableCell {
  const text = shorten(cursor.text(row), options.longestCell);
  return cursor.isNull(row) ? { text: text || options.nullText, style: 'dim' } : text;
}

function shownColumn({ field }: Column): TableColumn {
  return {
    header: [
      { text: field.name, style: 'bold' },
      { text: `(${field.type})`, style: 'dim' },
    ],
    align: isNumberField(field) ? 'right' : 'left',
  };
}

/** @param places Where the cursors have each of the rows. */
function numberedTable(
  cursors: readonly CellCursor[],
  columns: readonly Column[],
  rows: readonly number[],
  options: CellOptions,
  places = rows,
): Table {
  const lines: TableCell[][] = rows.map((row) => [String(row + 1)]);
  for (const cursor of cursors) {
    for (let i = 0; i < rows.length; i++) lines[i].push(shownCell(cursor, places[i], options));
  }
  return { columns: [{ header: '#  ' }, ...columns.map(shownColumn)], rows: lines };
}

/** For one page of rows after another. A batch is read once, however many pages it fills. */
export function previewPages(
  columns: readonly Column[],
  options: CellOptions,
): (rows: readonly number[]) => Table {
  const cursors = columns.map(({ data }) => new CellCursor(data));
  return (rows) => numberedTable(cursors, columns, rows, options);
}

/** The rows with their numbers. Reads only their batches. */
export function previewTable(
  columns: readonly Column[],
  rows: readonly number[],
  options: CellOptions,
): Table {
  const shown = peekColumns(
    columns.map(({ data }) => data),
    Int32Array.from(rows),
  );
  const cursors = shown.map((data) => new CellCursor(data));
  return numberedTable(cursors, columns, rows, options, [...rows.keys()]);
}

/** Puts `...` where a preview of these rows leaves others out. */
export function withGaps(table: Table, rows: readonly number[], rowCount: number): Table {
  const gapBefore = (i: number): TableCell[][] =>
    (rows.at(i) ?? rowCount) === (i === 0 ? 0 : rows[i - 1] + 1) ? [] : [['...']];
  const lines = table.rows.flatMap((line, i) => [...gapBefore(i), line]);
  return { ...table, rows: [...lines, ...gapBefore(rows.length)] };
}

/** A preview in at most so many panels, then the fields that had no room. Those are not read. */
export async function drawFitted(
  columns: readonly Column[],
  tableOf: (columns: readonly Column[]) => Table,
  screen: Screen,
  mostPanels: number,
): Promise<string> {
  const candidates = columns.slice(0, (mostPanels * screen.width) / NARROWEST);
  const panels = (await drawPanels(tableOf(candidates), screen)).slice(0, mostPanels);
  const rest = columns.slice(panels[panels.length - 1].columnsShown - 1);
  if (rest.length === 0) return joinPanels(panels);
  const names = rest.slice(0, NAMES_LISTED).map(({ field }) => harmless(field.name));
  const listed = names.join(', ') + (rest.length > names.length ? ', ...' : '');
  const lines = wrap(`and ${count(rest.length, 'more field')}: ${listed}`, screen.width);
  return `${joinPanels(panels)}\n${styled(screen, 'dim', lines.join('\n'))}`;
}
