import { DfsError, quote } from '../base/errors.js';
import { quoteList } from '../base/suggest.js';
import { count } from '../base/words.js';
import type { Faults } from '../schema/violation.js';
import { rowInWords } from '../table/lineage/source-lines.js';
import type { Resource } from '../table/resource.js';
import { RowList } from '../table/row-maps/row-list.js';

function includes(rows: Int32Array, row: number): boolean {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  return rows[low] === row;
}

/** What is wrong in a row, with the fields that it concerns in front. */
export function reasonOf(faults: Faults, row: number): string {
  const { fields } = faults;
  const { message } = faults.explain(row);
  if (fields.length === 0) return message;
  return `${fields.length === 1 ? `field ${quote(fields[0])}` : `fields ${quoteList(fields)}`}: ${message}`;
}

/** The rows of a resource that fail any of several checks. */
export class FaultyRows {
  /** In ascending order. */
  readonly rows: Int32Array;
  private readonly isFaulty: Uint8Array;

  constructor(
    private readonly resource: Resource,
    private readonly faults: readonly Faults[],
  ) {
    this.isFaulty = new Uint8Array(resource.rowCount);
    for (const { rows } of faults) for (const row of rows) this.isFaulty[row] = 1;
    const rows = new RowList();
    for (let row = 0; row < resource.rowCount; row++) if (this.has(row)) rows.push(row);
    this.rows = rows.finish();
  }

  has(row: number): boolean {
    return this.isFaulty[row] === 1;
  }

  faultsAt(row: number): Faults[] {
    return this.faults.filter(({ rows }) => includes(rows, row));
  }

  /** Where the first fault is, and what: `row 3 (line 4 of a.csv), field "depth": "x" is not a number`. */
  first(): string {
    const [row] = this.rows;
    const [faults] = this.faultsAt(row);
    return `${rowInWords(this.resource, row)}${faults.fields.length === 0 ? ':' : ','} ${reasonOf(faults, row)}`;
  }

  /** @param advice A next step, for a fault that has no hint of its own. */
  error(advice?: string): DfsError {
    const [row] = this.rows;
    const { code, hint } = this.faultsAt(row)[0].explain(row);
    const total = this.rows.length > 1 && `${count(this.rows.length, 'row')} fail.`;
    const details = { hint: hint ?? ([total, advice].filter(Boolean).join(' ') || undefined) };
    const message = `${this.resource.name}, ${this.first()}`;
    return new DfsError(code === 'type' ? 'bad-value' : code, message, details);
  }
}
