/** Follows rows through one step, to the rows of its result that they went into. */
import type { Trace, TraceNode } from '../../table/lineage/trace.js';
import type { RowMap } from '../../table/row-maps/row-map.js';
import { rowsHaving, sortedDistinct } from './back.js';

/** Rows in ascending order, by the name of their resource. No list is empty. */
export type RowsByResource = ReadonlyMap<string, Int32Array>;

/** The rows to follow of an input or a load, or undefined if it is not the table that is meant. */
export type StartRows = (root: TraceNode) => Int32Array | undefined;

export function unionOf(lists: readonly Int32Array[]): Int32Array {
  const distinct = [...new Set(lists)];
  if (distinct.length === 1) return distinct[0];
  const all = new Int32Array(distinct.reduce((sum, { length }) => sum + length, 0));
  distinct.reduce((at, rows) => (all.set(rows, at), at + rows.length), 0);
  return sortedDistinct(all);
}

class Follower {
  private readonly byNode = new Map<number, Int32Array | undefined>();
  /**
   * Earlier searches. The fields of a joined table share one map, so one search serves them all.
   */
  private readonly searches: { map: RowMap; wanted: Int32Array; found: Int32Array }[] = [];

  constructor(
    private readonly nodes: readonly TraceNode[],
    private readonly start: StartRows,
  ) {}

  /** Returns undefined if the node is not made of the table that is followed. */
  rowsAt(place: number): Int32Array | undefined {
    if (!this.byNode.has(place)) this.byNode.set(place, this.workOut(this.nodes[place]));
    return this.byNode.get(place);
  }

  private workOut(node: TraceNode): Int32Array | undefined {
    const { way, parts = [] } = node;
    if (way === 'input' || way === 'loaded') return this.start(node);
    let offset = 0;
    const lists = parts.flatMap((part, i) => {
      const rows = this.rowsAt(part);
      const moved = rows && this.fromPart(node, i, offset, rows);
      offset += this.nodes[part].rowCount;
      return moved ? [moved] : [];
    });
    return lists.length === 0 ? undefined : unionOf(lists);
  }

  /** @param offset The number of rows of the parts before this one. */
  private fromPart(node: TraceNode, part: number, offset: number, rows: Int32Array): Int32Array {
    const { parts = [], size = 0, rowCount } = node;
    const map = node.rows as RowMap;
    switch (node.way) {
      case 'taken':
        return this.search(map, rows);
      case 'sliced':
        return rows.map((row) => row - size).filter((row) => row >= 0 && row < rowCount);
      case 'grouped':
        return sortedDistinct(map.follow(rows));
      case 'chosen': {
        const choices = map.follow(rows);
        return rows.filter((_, i) => choices[i] === part);
      }
      case 'interleaved':
        return rows.map((row) => row * parts.length + part);
      case 'stacked':
        return rows.map((row) => row + offset);
      default:
        return rows;
    }
  }

  private search(map: RowMap, wanted: Int32Array): Int32Array {
    if (wanted.length === 0) return wanted;
    const earlier = this.searches.find((each) => each.map === map && each.wanted === wanted);
    const found = earlier?.found ?? rowsHaving(map, wanted);
    if (earlier === undefined) this.searches.push({ map, wanted, found });
    return found;
  }
}

/**
 * The rows of a step's result that some rows became. A table that only gave fields to another, as
 * the lookup table of a join does, leads to the rows that got its cells.
 */
export function followForward({ nodes, resources }: Trace, start: StartRows): RowsByResource {
  const follower = new Follower(nodes, start);
  const found = resources.map(({ name, rows, fields }) => {
    const viaFields = (): Int32Array[] =>
      fields.map(([, place]) => follower.rowsAt(place)).filter((each) => each !== undefined);
    return [name, follower.rowsAt(rows) ?? unionOf(viaFields())] as const;
  });
  return new Map(found.filter(([, rows]) => rows.length > 0));
}

export function startingAt(resource: string, rows: Int32Array): StartRows {
  return (root) => (root.way === 'input' && root.resource === resource ? rows : undefined);
}

/** Whether the step made rows in a way that it does not show, so that any row may be among them. */
export function hasUnknownRows({ nodes, resources }: Trace): boolean {
  return resources.some(({ rows }) => nodes[rows].way === 'unknown');
}
