/** What `diff` found, for a person. */
import { count, groupDigits } from '../../base/words.js';
import type { ResourceDiff } from '../../ops/compare/resources.js';
import type { CellCursor } from '../../table/cursor.js';
import type { Resource } from '../../table/resource.js';
import { harmless } from '../../terminal/harmless.js';
import { drawFitted, previewTable, shownCell } from '../../terminal/preview.js';
import { type Screen, type Style, styled } from '../../terminal/screen.js';
import { drawTable, type Table, type TableCell } from '../../terminal/table.js';
import { wrap } from '../../terminal/width.js';
import { cellsByField, fieldChanges, metadataChanges, readers } from './diff-report.js';

const CELLS = { longestCell: 100, nullText: '(null)' };
const MOST_NAMED = 12;

function listing(what: string, items: readonly string[]): string[] {
  const more =
    items.length > MOST_NAMED ? ` and ${groupDigits(items.length - MOST_NAMED)} more` : '';
  return items.length === 0 ? [] : [`${what}: ${items.slice(0, MOST_NAMED).join(', ')}${more}`];
}

function fieldLines(diff: ResourceDiff): string[] {
  const { added, removed, renamed, retyped, described, reordered } = fieldChanges(diff);
  const fields = (verb: string, items: readonly string[]): string[] =>
    listing(`${count(items.length, 'field')} ${verb}`, items);
  return [
    ...fields(
      'added',
      added.map(({ name, type }) => `${name} (${type})`),
    ),
    ...fields(
      'removed',
      removed.map(({ name }) => name),
    ),
    ...fields(
      'renamed',
      renamed.map(({ from, to }) => `${from} → ${to}`),
    ),
    ...fields(
      'retyped',
      retyped.map(({ name, from, to }) => `${name} (${from} → ${to})`),
    ),
    ...fields(
      'with other metadata',
      described.map((f) => `${f.name} (${f.properties.join(', ')})`),
    ),
    ...(reordered ? ['fields reordered'] : []),
  ];
}

export function differenceLines(diff: ResourceDiff): string[] {
  const { removedRows, addedRows, rowsChanged } = diff;
  const cells = count(
    diff.cellsChanged.reduce((sum, each) => sum + each, 0),
    'cell',
  );
  const byField = Array.from(cellsByField(diff), ([name, n]) => `${name} (${groupDigits(n)})`);
  return [
    ...fieldLines(diff),
    ...(removedRows.length > 0 ? [`${count(removedRows.length, 'row')} removed`] : []),
    ...(addedRows.length > 0 ? [`${count(addedRows.length, 'row')} added`] : []),
    ...(diff.rowsReordered ? ['rows reordered'] : []),
    ...listing(`${cells} changed in ${count(rowsChanged, 'row')}`, byField),
    ...listing('metadata changed', metadataChanges(diff)),
  ];
}

/** Quotes show the changes that would be invisible: spaces at the ends, and empty text. */
function changedCell(cursor: CellCursor, row: number, style: Style): TableCell {
  const cell = shownCell(cursor, row, CELLS);
  if (typeof cell === 'string')
    return { text: /^$|^\s|\s$/.test(cell) ? `"${cell}"` : cell, style };
  return cursor.text(row) === '' ? cell : { ...cell, text: `${cell.text} ${CELLS.nullText}` };
}

function changesTable({ changes, keys }: ResourceDiff): Table {
  const readerOf = readers();
  const headers = ['#  ', ...keys.map(({ field }) => field.name), 'field', 'old', 'new'];
  const rows = changes.map(({ before, after, rowBefore, row }) => [
    String(row + 1),
    ...keys.map((key) => shownCell(readerOf(key), row, CELLS)),
    after.field.name,
    changedCell(readerOf(before), rowBefore, 'red'),
    changedCell(readerOf(after), row, 'green'),
  ]);
  return { columns: headers.map((header) => ({ header })), rows };
}

export function sizeText({ rowCount, columns }: Resource): string {
  return `${count(rowCount, 'row')}, ${count(columns.length, 'field')}`;
}

export function wrapped(line: string, screen: Screen): string {
  return wrap(harmless(line), screen.width, '    ').join('\n');
}

/** Undefined if the two are the same. */
export async function diffText(
  diff: ResourceDiff,
  limit: number,
  screen: Screen,
): Promise<string | undefined> {
  const { before, after, changes } = diff;
  const lines = differenceLines(diff);
  if (lines.length === 0 && before.name === after.name) return undefined;
  const arrow = (was: string, is: string): string => (was === is ? is : `${was} → ${is}`);
  const title = `${arrow(before.name, after.name)}: ${arrow(sizeText(before), sizeText(after))}`;
  const heading = (what: string, total: number): string =>
    `\n${what}${total > limit ? ` (the first ${groupDigits(limit)}; --limit shows more)` : ''}:`;
  const parts = [
    styled(screen, 'bold', wrapped(title, screen)),
    ...(lines.length === 0 ? ['no differences in the data'] : lines).map((line) =>
      wrapped(`  ${line}`, screen),
    ),
  ];
  const sides = [
    ['removed rows', before, diff.removedRows],
    ['added rows', after, diff.addedRows],
  ] as const;
  for (const [what, { columns }, rows] of sides) {
    const first = [...rows.subarray(0, limit)];
    if (first.length === 0) continue;
    const tableOf = (shown: typeof columns): Table =>
      previewTable(shown, first, { ...CELLS, nullText: '' });
    parts.push(heading(what, rows.length), await drawFitted(columns, tableOf, screen, 1));
  }
  if (changes.length > 0) {
    const total = diff.cellsChanged.reduce((sum, cells) => sum + cells, 0);
    parts.push(heading('changed cells', total), await drawTable(changesTable(diff), screen));
  }
  return parts.join('\n');
}
