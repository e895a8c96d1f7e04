/** Follows one line of a source through the history. */
import type { RowOrigins, RowSource } from '../../table/lineage/row-origins.js';
import { rowsFromLine } from '../../table/lineage/source-lines.js';
import type { Trace } from '../../table/lineage/trace.js';
import type { Package } from '../../table/package.js';
import { followForward, hasUnknownRows, type RowsByResource } from './forward.js';
import { type StartRows, startingAt, unionOf } from './forward.js';
import type { Past, StepName, TrailEnd } from './past.js';

export interface WantedLine {
  readonly isSource: (source: RowSource) => boolean;
  readonly number: number;
}

export interface LineFate {
  /** The sources that were meant. */
  readonly sources: readonly RowSource[];
  /** Whether a row is known to have started on that line. */
  readonly wasRow: boolean;
  /** The rows that it has gone into. */
  readonly now: RowsByResource;
  /** Each step that dropped it, with the resource that had it. */
  readonly drops: readonly { readonly step: StepName; readonly resource: string | undefined }[];
  readonly ends: readonly TrailEnd[];
}

function originsOf({ resources, trace }: Package): RowOrigins[] {
  const loaded = trace?.nodes.map(({ loading }) => loading?.origins) ?? [];
  const all = [...resources.map(({ rowOrigins }) => rowOrigins), ...loaded];
  return [...new Set(all)].filter((each) => each !== undefined);
}

/** Every source that the stored states know of, once. */
export function knownSources(past: Past): RowSource[] {
  const packages = Array.from({ length: past.last + 1 }, (_, index) => past.packageAfter(index));
  const all = packages
    .flatMap((pkg) => (pkg ? originsOf(pkg) : []))
    .flatMap((each) => each.sources);
  return [...new Map(all.map((each) => [JSON.stringify([each.path, each.sheet]), each])).values()];
}

function merged(lists: readonly RowsByResource[]): RowsByResource {
  const names = new Set(lists.flatMap((list) => [...list.keys()]));
  const rowsOf = (name: string): Int32Array[] =>
    lists.map((list) => list.get(name)).filter((rows) => rows !== undefined);
  return new Map([...names].map((name) => [name, unionOf(rowsOf(name))]));
}

class LineFollower {
  now: RowsByResource = new Map();
  wasRow = false;
  readonly drops: LineFate['drops'][number][] = [];
  readonly ends: TrailEnd[] = [];

  constructor(private readonly wanted: WantedLine) {}

  follow(step: StepName, trace: Trace): void {
    const starts = [...this.now].map(([name, rows]): [string | undefined, StartRows] => [
      name,
      startingAt(name, rows),
    ]);
    for (const origins of new Set(trace.nodes.map(({ loading }) => loading?.origins))) {
      const rows = this.rowsIn(origins);
      if (rows.length > 0)
        starts.push([
          undefined,
          ({ loading }) => (loading?.origins === origins ? rows : undefined),
        ]);
    }
    const results = starts.map(([, start]) => followForward(trace, start));
    const isOpaque = hasUnknownRows(trace);
    if (isOpaque && starts.length > 0) this.ends.push({ step, reason: 'opaque' });
    for (const [i, [resource]] of starts.entries())
      if (results[i].size === 0 && !isOpaque) this.drops.push({ step, resource });
    this.wasRow ||= starts.length > 0;
    this.now = merged(results);
  }

  /** Finds the line again by the rows' origins, after steps that cannot be followed. */
  resume(end: TrailEnd, { resources }: Package): void {
    const found = resources.map(({ name, rowOrigins }) => [name, this.rowsIn(rowOrigins)] as const);
    this.now = new Map(found.filter(([, rows]) => rows.length > 0));
    this.wasRow ||= this.now.size > 0;
    if (end.reason === 'old-format' && this.ends.at(-1)?.reason === end.reason) this.ends.pop();
    this.ends.push(end);
  }

  private rowsIn(origins: RowOrigins | undefined): Int32Array {
    const { wanted } = this;
    return Int32Array.from(origins ? rowsFromLine(origins, wanted.isSource, wanted.number) : []);
  }
}

/** Where a line of a source is now, or which step dropped it. */
export function lineFate(past: Past, wanted: WantedLine): LineFate {
  const follower = new LineFollower(wanted);
  for (let index = 0; index <= past.last; index++) {
    const [pkg, trace] = [past.packageAfter(index), past.traceOf(index)];
    if (pkg === undefined) continue;
    if (trace && past.packageAfter(index - 1)) follower.follow(past.nameOf(index), trace);
    else follower.resume(past.endAt(index), pkg);
  }
  const { now, wasRow, drops, ends } = follower;
  return { sources: knownSources(past).filter(wanted.isSource), wasRow, now, drops, ends };
}
