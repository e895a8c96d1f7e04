/** How the rows and fields of a package came from those of the package before it. */
import type { ColumnData } from '../column-data.js';
import type { BatchFile } from '../files/batch-file.js';
import type { RowMap } from '../row-maps/row-map.js';
import type { Loading, Way } from './derivation.js';
import type { RowOrigins } from './row-origins.js';

/** A derivation that is kept. Its parts are places in `Trace.nodes`, which come before its own. */
export interface TraceNode {
  /** The way `input` is a table or a field of the step's input. */
  readonly way: Way | 'input' | 'unknown';
  readonly rowCount: number;
  readonly parts?: readonly number[] | undefined;
  readonly rows?: RowMap | undefined;
  readonly size?: number | undefined;
  readonly loading?: Loading | undefined;
  readonly resource?: string | undefined;
  readonly field?: string | undefined;
}

export interface TracedResource {
  readonly name: string;
  /** The node of its rows. */
  readonly rows: number;
  /** The node of each field, but for those that kept their name and only moved with the rows. */
  readonly fields: readonly (readonly [name: string, node: number])[];
  /**
   * The fields whose cells may not come from their row's own line, over all steps so far. It tells
   * what the rows' origins say about a cell once the earlier checkpoints are gone.
   */
  readonly foreign?: readonly string[] | undefined;
}

export interface Trace {
  /** The hash of the package that the step started from. */
  readonly input: string;
  readonly nodes: readonly TraceNode[];
  readonly resources: readonly TracedResource[];
}

export function filesOfOrigins(origins: RowOrigins | undefined): BatchFile[] {
  return [origins?.lines, origins?.through].flatMap((map) => map?.files ?? []);
}

export function filesOfTrace(trace: Trace | undefined): BatchFile[] {
  const filesOfText = (text: ColumnData | undefined): readonly BatchFile[] => text?.files ?? [];
  return (trace?.nodes ?? []).flatMap(({ rows, loading }) => [
    ...(rows?.files ?? []),
    ...filesOfOrigins(loading?.origins),
    ...filesOfText(loading?.text),
  ]);
}
