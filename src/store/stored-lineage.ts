/** How a manifest holds the origins of rows, and the trace of the last step. */
import type { Loading } from '../table/lineage/derivation.js';
import type { RowOrigins, RowSource } from '../table/lineage/row-origins.js';
import type { Trace, TraceNode } from '../table/lineage/trace.js';
import { type CellsOpener, type StoredCells, storedCells } from './stored-cells.js';
import { storedMap, type StoredMaps } from './stored-cells.js';

export interface StoredOrigins {
  readonly sources: readonly RowSource[];
  readonly lines: string;
  readonly through?: string | undefined;
}

interface StoredLoading {
  /** A place in the trace's `origins`, which all the fields of a table share. */
  readonly origins: number;
  /** The hash of a column of the package, or else the cells themselves. */
  readonly text?: string | StoredCells | undefined;
  readonly letters?: string | undefined;
}

interface StoredNode extends Omit<TraceNode, 'rows' | 'loading'> {
  readonly rows?: string | undefined;
  readonly loading?: StoredLoading | undefined;
}

export interface StoredTrace extends Omit<Trace, 'nodes'> {
  readonly nodes: readonly StoredNode[];
  readonly origins: readonly (StoredOrigins | null)[];
}

export function storedOrigins(
  origins: RowOrigins | undefined,
  maps: StoredMaps,
): StoredOrigins | undefined {
  if (origins?.lines === undefined) return undefined;
  const { sources, lines, through } = origins;
  return { sources, lines: storedMap(lines, maps), through: through && storedMap(through, maps) };
}

export function openOrigins(stored: StoredOrigins, cells: CellsOpener): RowOrigins {
  const lines = cells.openMap(stored.lines);
  const through = stored.through === undefined ? undefined : cells.openMap(stored.through);
  return { rowCount: (through ?? lines).rowCount, sources: stored.sources, lines, through };
}

/** @param columns The hashes of the package's columns, which need not be described twice. */
export function storedTrace(
  trace: Trace,
  columns: ReadonlySet<string>,
  maps: StoredMaps,
): StoredTrace {
  const places = new Map<RowOrigins, number>();
  const storedLoading = ({ origins, text, letters }: Loading): StoredLoading => {
    const place = places.get(origins) ?? places.size;
    places.set(origins, place);
    const cells = text && (columns.has(text.hash) ? text.hash : storedCells(text, maps));
    return { origins: place, text: cells, letters };
  };
  const nodes = trace.nodes.map((node) => ({
    ...node,
    rows: node.rows && storedMap(node.rows, maps),
    loading: node.loading && storedLoading(node.loading),
  }));
  const origins = [...places.keys()].map((each) => storedOrigins(each, maps) ?? null);
  return { ...trace, nodes, origins };
}

/** Call it after the package's columns have been opened. */
export function openTrace({ origins: stored, ...trace }: StoredTrace, cells: CellsOpener): Trace {
  const opened = stored.map((each) => each && openOrigins(each, cells));
  const openLoading = ({ origins, text, letters }: StoredLoading, rowCount: number): Loading => ({
    origins: opened[origins] ?? { rowCount, sources: [] },
    text: typeof text === 'string' ? cells.openedColumn(text) : text && cells.open(text),
    letters,
  });
  const nodes = trace.nodes.map((node) => ({
    ...node,
    rows: node.rows === undefined ? undefined : cells.openMap(node.rows),
    loading: node.loading && openLoading(node.loading, node.rowCount),
  }));
  return { ...trace, nodes };
}
