import { UsageError } from '../../../base/errors.js';
import { type SourceRecord, sourceRecord } from '../../../table/lineage/source-lines.js';
import type { Cell } from '../cell.js';
import type { Finding, Planned, Severity } from '../interface.js';
import type { CheckedTable } from '../tables/table.js';
import { sourceOfRow } from './source-line.js';

/** A finding as a report lists it. */
export interface ListedFinding {
  readonly code: string;
  readonly 'row-number': number | null;
  readonly 'column-number': number | null;
  readonly message: string;
  /** Where the row came from, if that says more than its number. */
  readonly source?: SourceRecord;
}

export interface SampleFinding {
  readonly entry: ListedFinding;
  /** The text of the cells of its row, if it is about a row of data. */
  readonly cells: readonly string[] | undefined;
}

/** The findings of one code and severity. */
export interface FindingGroup {
  readonly code: string;
  readonly severity: Severity;
  readonly about: string | undefined;
  total: number;
  readonly samples: SampleFinding[];
}

export interface Limits {
  /** The most errors, and the most warnings, that are listed for a table. */
  readonly limit: number;
  /** Whether warnings count as errors. */
  readonly strict: boolean;
}

const MOST_SAMPLES = 20;
const LONGEST_CELL = 200;

/** A slice of a batch's text would keep the whole batch alive. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

function shortText({ text }: Cell): string {
  return copyOf(text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text);
}

function placeOf(number: unknown): number | null {
  return Number.isInteger(number) && Number(number) > 0 ? Number(number) : null;
}

/** What was found in one table. Everything is counted, but only so much is kept. */
export class Findings {
  readonly listed: Record<Severity, ListedFinding[]> = { error: [], warning: [] };
  readonly totals: Record<Severity, number> = { error: 0, warning: 0 };
  private readonly byCode: Record<Severity, Map<string, FindingGroup>> = {
    error: new Map(),
    warning: new Map(),
  };

  constructor(
    readonly table: CheckedTable,
    private readonly limits: Limits,
  ) {}

  /** Errors first, and each in order of appearance. */
  get groups(): FindingGroup[] {
    return [...this.byCode.error.values(), ...this.byCode.warning.values()];
  }

  /**
   * Empties `found`.
   * @param row The number of the row being checked, or 0.
   */
  take(found: Finding[], planned: Planned, row: number, cellsOf?: () => readonly Cell[]): void {
    for (const finding of found) {
      if (typeof (finding as Partial<Finding> | null)?.message !== 'string') {
        throw new UsageError('bad-check', 'each error must be an object with a "message"');
      }
      const group = this.groupOf(finding, planned);
      const { limit } = this.limits;
      const isListed = this.totals[group.severity]++ < limit;
      const isSample = group.total++ < Math.min(limit, MOST_SAMPLES);
      if (!isListed && !isSample) continue;
      const number = placeOf(finding['row-number'] === undefined ? row : finding['row-number']);
      const place = sourceOfRow(this.table, number);
      const entry: ListedFinding = {
        code: group.code,
        'row-number': number,
        'column-number': placeOf(finding['column-number']),
        message: copyOf(finding.message),
        ...(place && { source: sourceRecord(place) }),
      };
      if (isListed) this.listed[group.severity].push(entry);
      const isOfRow = planned.check.context === 'body' && entry['row-number'] === row;
      if (isSample)
        group.samples.push({ entry, cells: isOfRow ? cellsOf?.().map(shortText) : undefined });
    }
    found.length = 0;
  }

  private groupOf(finding: Finding, { check, severity: asked }: Planned): FindingGroup {
    const isWarning =
      !this.limits.strict && (asked ?? finding.severity ?? check.severity) === 'warning';
    const severity = isWarning ? 'warning' : 'error';
    const code = String(finding.code ?? check.code);
    let group = this.byCode[severity].get(code);
    if (group === undefined) {
      group = { code, severity, about: check.about, total: 0, samples: [] };
      this.byCode[severity].set(code, group);
    }
    return group;
  }
}
