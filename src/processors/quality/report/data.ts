/** The report for programs, in goodtables' shape. */
import type { Severity } from '../interface.js';
import type { ListedFinding, Findings } from './findings.js';

interface Verdict {
  readonly valid: boolean;
  readonly 'error-count': number;
  readonly 'warning-count': number;
}

export interface TableReport extends Verdict {
  readonly source: string;
  readonly 'resource-name': string;
  readonly headers: readonly string[];
  /** The rows of data, without the header. */
  readonly 'row-count': number;
  /** How many findings each code has, whether they are listed or not. */
  readonly counts: Readonly<Record<string, number>>;
  readonly errors: readonly ListedFinding[];
  readonly warnings: readonly ListedFinding[];
  /** What was guessed in reading the table. */
  readonly notes: readonly string[];
}

export interface Report extends Verdict {
  readonly 'table-count': number;
  readonly tables: readonly TableReport[];
}

export function totalOf(all: readonly Findings[], severity: Severity): number {
  return all.reduce((sum, { totals }) => sum + totals[severity], 0);
}

function verdictOf(all: readonly Findings[]): Verdict {
  const errors = totalOf(all, 'error');
  return { valid: errors === 0, 'error-count': errors, 'warning-count': totalOf(all, 'warning') };
}

function inRowOrder(entries: readonly ListedFinding[]): ListedFinding[] {
  return entries.toSorted((a, b) => (a['row-number'] ?? 0) - (b['row-number'] ?? 0));
}

function tableReport(findings: Findings): TableReport {
  const { table, listed, groups } = findings;
  const counts = new Map<string, number>();
  for (const { code, total } of groups) counts.set(code, (counts.get(code) ?? 0) + total);
  return {
    source: table.source ?? table.name,
    'resource-name': table.name,
    ...verdictOf([findings]),
    'row-count': table.resource.rowCount,
    headers: table.columns.map(({ header }) => header),
    counts: Object.fromEntries(counts),
    errors: inRowOrder(listed.error),
    warnings: inRowOrder(listed.warning),
    notes: table.notes,
  };
}

export function reportOf(all: readonly Findings[]): Report {
  return { ...verdictOf(all), 'table-count': all.length, tables: all.map(tableReport) };
}
