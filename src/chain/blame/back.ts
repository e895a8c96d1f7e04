/** Follows rows of one step's result back to what the step made them of. */
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Trace, TraceNode } from '../../table/lineage/trace.js';
import { RowList } from '../../table/row-maps/row-list.js';
import type { RowMap } from '../../table/row-maps/row-map.js';

/** Where a trail leads within one step: rows of its input, of a load, or of something unknown. */
export interface Root {
  readonly node: TraceNode;
  /** In ascending order. */
  readonly rows: Int32Array;
}

export interface Roots {
  /** The one row that was moved here, and perhaps changed on the way. */
  own: Root | undefined;
  /** The rows that were read to make or change it. */
  read: Root[];
  /** How it was made, or the last way in which it was changed. `empty` means that no row matched. */
  how: 'moved' | 'edited' | 'computed' | 'summed' | 'empty';
}

export function sortedDistinct(rows: Int32Array): Int32Array {
  return rows.toSorted().filter((row, i, all) => row !== NO_ROW && row !== all[i - 1]);
}

/** The rows at which `map` has one of the `wanted` numbers. */
export function rowsHaving(map: RowMap, wanted: Int32Array): Int32Array {
  const isWanted = new Uint8Array((wanted.at(-1) ?? 0) + 1);
  for (const number of wanted) isWanted[number] = 1;
  const [found, { rows }] = [new RowList(), map];
  for (let row = 0; row < rows.length; row++) {
    const number = rows[row];
    if (number >= 0 && number < isWanted.length && isWanted[number] === 1) found.push(row);
  }
  return found.finish();
}

/**
 * The rows in the frames that end at `ends`. Frames may overlap, so a walk stops at a row from
 * which an earlier walk has already gone at least as far back.
 */
function frameRows({ rows: previous }: RowMap, ends: Int32Array, size = Infinity): Int32Array {
  const roomAt = new Float64Array(previous.length);
  const found = new RowList();
  for (const end of ends) {
    for (let row = end, room = size; row !== NO_ROW && room > roomAt[row]; row = previous[row]) {
      if (roomAt[row] === 0) found.push(row);
      roomAt[row] = room--;
    }
  }
  return found.finish().sort();
}

/** For each part of the node, the rows of that part from which `rows` came. */
function rowsOfParts(node: TraceNode, parts: readonly TraceNode[], rows: Int32Array): Int32Array[] {
  const map = node.rows as RowMap;
  switch (node.way) {
    case 'taken':
      return [sortedDistinct(map.follow(rows))];
    case 'sliced':
      return [rows.map((row) => row + (node.size ?? 0))];
    case 'grouped':
      return [rowsHaving(map, rows)];
    case 'framed':
      return [frameRows(map, rows, node.size)];
    case 'chosen': {
      const choices = map.follow(rows);
      return parts.map((_, part) => rows.filter((_row, i) => choices[i] === part));
    }
    case 'interleaved':
      return parts.map((_, part) =>
        rows.filter((row) => row % parts.length === part).map((row) => (row - part) / parts.length),
      );
    case 'stacked': {
      let end = 0;
      return parts.map(({ rowCount }) => {
        const start = end;
        end += rowCount;
        return rows.filter((row) => row >= start && row < end).map((row) => row - start);
      });
    }
    default:
      return parts.map(() => rows);
  }
}

const HOW: Partial<Record<TraceNode['way'], Roots['how']>> = {
  edited: 'edited',
  computed: 'computed',
  grouped: 'summed',
  framed: 'summed',
};

/**
 * A function that read this many fields may also have written as many. They share one cached
 * answer.
 */
const MANY_PARTS = 32;

function findRoots(trace: Trace, start: number, row: number, onlyOwn = false): Roots {
  const { nodes } = trace;
  const roots: Roots = { own: undefined, read: [], how: 'moved' };
  const seen = new Set<string>();
  const visit = (place: number, rows: Int32Array, isOwn: boolean): void => {
    const [node, key] = [nodes[place], `${place} ${rows[0]}`];
    if (onlyOwn && !isOwn) return;
    if (rows.length === 0 || (rows.length === 1 && seen.has(key))) return;
    if (rows.length === 1) seen.add(key);
    const { way, parts = [] } = node;
    if (way === 'input' || way === 'loaded' || way === 'unknown') {
      if (isOwn) roots.own = { node, rows };
      else roots.read.push({ node, rows });
      return;
    }
    if (!isOwn && way === 'computed' && rows.length === 1 && parts.length > MANY_PARTS) {
      roots.read = roots.read.concat(rootsAt(trace, place, rows[0]).read);
      return;
    }
    const how = HOW[way];
    if (isOwn && how !== undefined) roots.how = how;
    if (onlyOwn && how === 'summed') return;
    const partRows = rowsOfParts(
      node,
      parts.map((part) => nodes[part]),
      rows,
    );
    if (isOwn && way === 'taken' && partRows[0].length === 0 && roots.how === 'moved')
      roots.how = 'empty';
    parts.forEach((part, i) => {
      visit(part, partRows[i], isOwn && (how === undefined || (way === 'edited' && i === 0)));
    });
  };
  visit(start, Int32Array.of(row), true);
  return roots;
}

function nodeOf(trace: Trace, resource: string, field?: string): number | undefined {
  const traced = trace.resources.find(({ name }) => name === resource);
  return traced?.fields.find(([name]) => name === field)?.[1] ?? traced?.rows;
}

/**
 * Like `rootsOf(...).own`, but faster: it skips the search for a group's rows, which reads a whole
 * map.
 */
export function ownRootOf(
  trace: Trace,
  resource: string,
  row: number,
  field?: string,
): Root | undefined {
  const place = nodeOf(trace, resource, field);
  return place === undefined ? undefined : findRoots(trace, place, row, true).own;
}

/** Most fields of a row share the node of its rows, so their answer is worked out once. */
const known = new WeakMap<Trace, Map<string, Roots>>();
const MOST_KNOWN = 256;

function rootsAt(trace: Trace, place: number, row: number): Roots {
  const answers = known.get(trace) ?? new Map<string, Roots>();
  known.set(trace, answers);
  if (answers.size >= MOST_KNOWN) answers.clear();
  const roots = answers.get(`${place} ${row}`) ?? findRoots(trace, place, row);
  answers.set(`${place} ${row}`, roots);
  return roots;
}

/**
 * What a cell was made of, or a row if no field is given.
 * A root in the step's input may name no field. As `own`, it then means the field of the same name.
 * Among `read`, it means the rows as a whole.
 */
export function rootsOf(trace: Trace, resource: string, row: number, field?: string): Roots {
  const place = nodeOf(trace, resource, field);
  if (place === undefined) {
    const own = { node: { way: 'unknown', rowCount: 0 }, rows: Int32Array.of(row) } as const;
    return { own, read: [], how: 'moved' };
  }
  return rootsAt(trace, place, row);
}
