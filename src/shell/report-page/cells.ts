/** Cells and rows of the data, as the page shows them. */
import { count, groupDigits } from '../../base/words.js';
import type { ResourceDiff } from '../../ops/compare/resources.js';
import { readers } from '../../processors/inspect/diff-report.js';
import type { CellCursor } from '../../table/cursor.js';
import { isNumberField } from '../../table/field.js';
import { placeInWords, placeOfRow } from '../../table/lineage/source-lines.js';
import type { Column, Resource } from '../../table/resource.js';
import { aside, type Content, type Markup, markup, tableOf } from './markup.js';

const MOST_COLUMNS = 7;
const LONGEST_TEXT = 120;
/** How much of two long texts is shown before the first place where they differ. */
const LEAD_IN = 30;

/** Spaces at the ends are marked, as nothing else would show them. */
export function textHtml(text: string, start = 0): Markup {
  if (text === '') return markup`<i>empty text</i>`;
  const end = start + LONGEST_TEXT;
  const shown = (start > 0 ? '…' : '') + text.slice(start, end) + (text.length > end ? '…' : '');
  const core = shown.trim();
  const lead = shown.slice(0, shown.length - shown.trimStart().length);
  const marked = (spaces: string): Content => spaces !== '' && markup`<u>${spaces}</u>`;
  return markup`<span class="text">${marked(lead)}${core}${marked(shown.slice(lead.length + core.length))}</span>`;
}

function cellHtml(cursor: CellCursor, row: number, start = 0): Markup {
  const text = cursor.text(row);
  if (!cursor.isNull(row)) return textHtml(text, start);
  return markup`<i>missing${text !== '' && [' (', textHtml(text), ')']}</i>`;
}

/** A supplier knows a row by its line in the file, so that is shown where it is known. */
function rowHeader({ rowOrigins }: Resource, row: number): Markup {
  const place = placeOfRow(rowOrigins, row);
  if (place === undefined) return markup`<th>table row ${groupDigits(row + 1)}</th>`;
  const whole = placeInWords(place);
  const short = rowOrigins?.sources.length === 1 ? whole.split(' of ')[0] : whole;
  return markup`<th title="${whole}">${short}</th>`;
}

function caption(what: string, shown: number, total: string | false): Markup {
  const part = total && `the first ${groupDigits(shown)} of ${total}`;
  return markup`<h4>${what} <span class="aside">${part}</span></h4>`;
}

export interface RowSample {
  readonly title: string;
  readonly resource: Resource;
  readonly rows: readonly number[];
  /** How many such rows there are in all. */
  readonly total: number;
  readonly columns?: readonly Column[];
  /** The step's command. The fields that it names are the last to be left out. */
  readonly command: string;
}

function columnsToShow(columns: readonly Column[], command: string): Column[] {
  const named = columns.filter(
    ({ field }) => field.name.length > 1 && command.includes(field.name),
  );
  const chosen = [...new Set([...named, ...columns])].slice(0, MOST_COLUMNS);
  return columns.filter((column) => chosen.includes(column));
}

export function rowsHtml(sample: RowSample): Content {
  const { title, resource, rows, total, columns = resource.columns } = sample;
  if (rows.length === 0 || columns.length === 0) return false;
  const [shown, readerOf] = [columnsToShow(columns, sample.command), readers()];
  const kindOf = ({ field }: Column): string => (isNumberField(field) ? 'number' : 'other');
  const headers = shown.map(
    (each) => markup`<div class="${kindOf(each)}">${each.field.name}</div>`,
  );
  const lines = rows.map((row) => [
    rowHeader(resource, row),
    shown.map((each) => markup`<td class="${kindOf(each)}">${cellHtml(readerOf(each), row)}</td>`),
  ]);
  const hidden = columns.length - shown.length;
  return markup`<figure>${caption(title, rows.length, rows.length < total && count(total, 'row'))}${tableOf('cells', ['', ...headers], lines)}
${hidden > 0 && aside(`Not shown: ${count(hidden, 'more field')}.`)}</figure>`;
}

/** Where to start showing two texts, so that their first difference is in sight. */
function startNearDifference(before: string, after: string): number {
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  return same < LONGEST_TEXT - LEAD_IN ? 0 : same - LEAD_IN;
}

export function changedCellsHtml({
  after: resource,
  changes,
  cellsChanged,
}: ResourceDiff): Content {
  if (changes.length === 0) return false;
  const readerOf = readers();
  const lines = changes.map(({ before, after, rowBefore, row }) => {
    const [was, is] = [readerOf(before), readerOf(after)];
    const start = startNearDifference(was.text(rowBefore), is.text(row));
    return markup`${rowHeader(resource, row)}<td>${after.field.name}</td>
<td class="before">${cellHtml(was, rowBefore, start)}</td><td class="after">${cellHtml(is, row, start)}</td>`;
  });
  const total = cellsChanged.reduce((sum, cells) => sum + cells, 0);
  return markup`<figure>${caption('Changed cells', changes.length, changes.length < total && groupDigits(total))}
${tableOf('cells', ['', 'Field', 'Before', 'After'], lines)}</figure>`;
}
