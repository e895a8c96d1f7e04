/**
 * While a step runs, the operations on tables record here how each result was made from others. A
 * result that none has recorded stays unknown, so a new way of making cells never gives a wrong
 * trail.
 */
import type { ColumnData } from '../column-data.js';
import type { RowOrigins } from './row-origins.js';

/** The cells of a column, or the rows of a table. Both are derived in the same ways. */
export type Traced = ColumnData | RowOrigins | Passage;

/** An intermediate result between two columns. It has a place in the trace, but no stored cells. */
export interface Passage {
  readonly rowCount: number;
}

/** How row `i` of a result follows from the rows of its `parts`. */
export type Way =
  /** It is row `rows[i]` of the one part, or nothing for `NO_ROW`. */
  | 'taken'
  /** It is row `i + size` of the one part. */
  | 'sliced'
  /** The parts stand one below the other. */
  | 'stacked'
  /** The first row of each part comes first, then the second of each, and so on. */
  | 'interleaved'
  /** It is row `i` of the part with the index `rows[i]`. */
  | 'chosen'
  /** It is row `i` of the first part, perhaps changed after reading row `i` of the others. */
  | 'edited'
  /** It was worked out from row `i` of each part. Without parts, the step itself gave it. */
  | 'computed'
  /** It sums up every row `r` of the one part for which `rows[r]` is `i`. */
  | 'grouped'
  /** It sums up row `i`, then `rows[i]`, and so on back to `NO_ROW` or until there are `size`. */
  | 'framed'
  /** It was read from a source. */
  | 'loaded';

/** Where a load found its rows and, for one field, its cells. */
export interface Loading {
  readonly origins: RowOrigins;
  /** Each cell as the source had it. */
  readonly text?: ColumnData | undefined;
  /** The letters of the column, if the source is a sheet. */
  readonly letters?: string | undefined;
}

export interface Derivation {
  readonly way: Way;
  /** A part that is undefined is unknown. */
  readonly parts: readonly (Traced | undefined)[];
  /** It is written as a map only if the step's result turns out to need it. */
  readonly rows?: Int32Array | undefined;
  readonly size?: number | undefined;
  readonly loading?: Loading | undefined;
}

export type Derivations = Pick<WeakMap<Traced, Derivation>, 'get'>;

let recorded: WeakMap<Traced, Derivation> | undefined;
let runningSteps = 0;

/** Derivations keep their parts alive, so they are dropped as soon as no step is running. */
export async function withDerivations<T>(work: (all: Derivations) => Promise<T>): Promise<T> {
  runningSteps++;
  try {
    return await work((recorded ??= new WeakMap()));
  } finally {
    if (--runningSteps === 0) recorded = undefined;
  }
}

/** Says how `result` was made, and returns it. The derivation's rows must not change afterwards. */
export function derived<T extends Traced>(result: T, derivation: Derivation): T {
  // An operation that finds nothing to do gives its input back.
  if (!derivation.parts.includes(result)) recorded?.set(result, derivation);
  return result;
}

/** `derived` for a column's cells, and for the file's own text that it may have beside them. */
export function traceColumn<T extends { data: ColumnData; source?: ColumnData | undefined }>(
  column: T,
  derivation: Derivation,
): T {
  if (derivation.parts.includes(column.data)) return column;
  for (const data of [column.data, column.source]) if (data) derived(data, derivation);
  return column;
}

/** Each cell is the one in the same row of `own`, perhaps changed after reading those of `read`. */
export function editedFrom(
  result: ColumnData,
  own: Traced,
  read: readonly Traced[] = [],
): ColumnData {
  return derived(result, { way: 'edited', parts: [own, ...read] });
}

/** Each cell was worked out from those in the same row of `read`. */
export function computedFrom<T extends ColumnData>(result: T, read: readonly Traced[]): T {
  return derived(result, { way: 'computed', parts: read });
}

/** Whether a step made the cells up, as it does the nulls of a field that a file lacks. */
export function isMadeUp(data: Traced | undefined): boolean {
  const derivation = data && recorded?.get(data);
  if (derivation?.way === 'edited') return isMadeUp(derivation.parts[0]);
  return derivation?.way === 'computed' && derivation.parts.length === 0;
}
