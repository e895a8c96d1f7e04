import type { Host } from '../../../base/host.js';
import type { ErrorPolicy } from '../../../engine/on-error.js';
import { newRejects, rejectsName } from '../../../ops/rejects.js';
import type { BadRow, GridOptions } from '../../../formats/grid/options.js';
import { RowTally } from '../../../formats/grid/tally.js';
import { RecordBuilder } from '../../../schema/record-builder.js';
import type { Resource } from '../../../table/resource.js';

function recordOf({ cells, names }: BadRow): Map<string, string | null> {
  const record = new Map<string, string | null>(names.map((name) => [name, null]));
  for (const [i, cell] of cells.entries()) {
    let name = names.at(i) ?? `field${i + 1}`;
    while (i >= names.length && record.has(name)) name = `_${name}`;
    record.set(name, cell === '' ? null : cell);
  }
  return record;
}

/** Carries out `on_error` for rows that do not fit their table: too many cells, an unclosed quote. */
export class BadRows {
  private readonly kept = new RowTally();
  private readonly dropped = new RowTally();
  private readonly rejected = new RecordBuilder();
  private readonly reasons: (readonly [line: number, reason: string])[] = [];

  constructor(
    private readonly name: string,
    private readonly policy: ErrorPolicy,
  ) {}

  get handler(): GridOptions['onBadRow'] {
    return this.policy === 'raise' ? undefined : (row) => this.handle(row);
  }

  /** Tells what was done, and gives the rejects if there are any. */
  finish(host: Host): Resource | undefined {
    const { name, kept, dropped, reasons } = this;
    if (kept.total > 0)
      host.note(`${name}: kept only the cells that fit of ${kept.describe('bad row')}`);
    if (dropped.total === 0) return undefined;
    if (this.policy !== 'reject') {
      host.note(`${name}: dropped ${dropped.describe('bad row')}`);
      return undefined;
    }
    host.note(`${name}: moved to ${rejectsName(name)} ${dropped.describe('bad row')}`);
    return newRejects(this.rejected.finish(name), (i) => [
      reasons[i][0],
      `line ${reasons[i][0]}: ${reasons[i][1]}`,
    ]);
  }

  private handle(row: BadRow): boolean {
    const isKept = this.keeps(row);
    (isKept ? this.kept : this.dropped).add(row.line);
    if (this.policy === 'reject') {
      this.rejected.add(recordOf(row));
      this.reasons.push([row.line, row.reason]);
    }
    return isKept;
  }

  private keeps(row: BadRow): boolean {
    const { policy, name } = this;
    if (typeof policy === 'string') return policy === 'ignore';
    const args = [name, recordOf(row), row.line, row.reason, null];
    return policy.test(...args.slice(0, Math.max(4, policy.params.length)));
  }
}
