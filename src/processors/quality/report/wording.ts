/** What the terminal and the page both say and show. */
import { count, groupDigits } from '../../../base/words.js';
import { rowAndPlace } from '../../../table/lineage/source-lines.js';
import type { CheckedTable } from '../tables/table.js';
import { totalOf } from './data.js';
import type { ListedFinding, Findings, SampleFinding } from './findings.js';
import { sourceOfRow } from './source-line.js';

export function verdictText(all: readonly Findings[]): string {
  const [errors, warnings] = [totalOf(all, 'error'), totalOf(all, 'warning')];
  const parts = [errors === 0 ? 'no errors' : count(errors, 'error')];
  return [...parts, ...(warnings > 0 ? [count(warnings, 'warning')] : [])].join(', ');
}

export function titleOf({ source, name }: CheckedTable): string {
  return source === undefined || source.includes(name) ? (source ?? name) : `${name} (${source})`;
}

export function summaryOf(findings: Findings): string {
  const { isRead, resource, columns } = findings.table;
  const size = `${count(resource.rowCount, 'row')}, ${count(columns.length, 'field')}`;
  return verdictText([findings]) + (isRead ? ` in ${size}` : '');
}

export function entryText(entry: ListedFinding, table: CheckedTable): string {
  const { 'row-number': row, message } = entry;
  return row === null ? message : `${rowAndPlace(row, sourceOfRow(table, row))}: ${message}`;
}

export function moreText(amount: number): string {
  return `and ${groupDigits(amount)} more`;
}

export interface Excerpt {
  readonly headers: readonly string[];
  readonly rows: readonly {
    readonly number: number;
    readonly cells: readonly { readonly text: string; readonly isMarked: boolean }[];
  }[];
}

/** The samples' rows, in the columns that hold their faults and then in the first ones. */
export function excerptOf(
  samples: readonly SampleFinding[],
  { columns }: CheckedTable,
  mostColumns: number,
): Excerpt {
  const rows = new Map<number, { cells: readonly string[]; marks: Set<number> }>();
  for (const { entry, cells } of samples) {
    const { 'row-number': number, 'column-number': column } = entry;
    if (number === null || !cells?.some((text) => text !== '')) continue;
    const row = rows.get(number) ?? { cells, marks: new Set() };
    if (column !== null) row.marks.add(column - 1);
    rows.set(number, row);
  }
  const marked = new Set([...rows.values()].flatMap(({ marks }) => [...marks]));
  const chosen = [...new Set([...marked, ...columns.keys()])].slice(
    0,
    Math.max(mostColumns, marked.size),
  );
  const shown = chosen.sort((a, b) => a - b);
  return {
    headers: shown.map((i) => columns.at(i)?.header || `(column ${i + 1})`),
    rows: [...rows].map(([number, { cells, marks }]) => ({
      number,
      cells: shown.map((i) => ({ text: cells.at(i) ?? '', isMarked: marks.has(i) })),
    })),
  };
}
