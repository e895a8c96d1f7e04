import { ownRootOf } from '../../chain/blame/back.js';
import { type CellValue, isSameCell } from '../../chain/blame/cell-value.js';
import type { Past } from '../../chain/blame/past.js';
import type { ColumnData } from '../../table/column-data.js';
import type { Trace } from '../../table/lineage/trace.js';
import { findResource } from '../../table/package.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import type { CellCache } from './cell-cache.js';

export interface SheetCell extends CellValue {
  /** Set if the step changed the cell, or gave it to a row that had no such field. */
  readonly mark?: 'changed' | 'added';
  /** The value before the step changed it. */
  readonly was?: CellValue;
}

/** The cell as it was before a step. */
interface Counterpart {
  readonly data: ColumnData;
  readonly row: number;
}

/** One table as one step left it, with that step's changes marked. */
export class Sheet {
  /** False if the step does not show which row was which, or the state before it is gone. */
  readonly knowsChanges: boolean;
  private readonly trace: Trace | undefined;
  /** The fields that the step changed, as opposed to those that only moved with their rows. */
  private readonly touched: ReadonlySet<string>;
  /** By row and field. Finding one may read a batch of a row map, which is too slow for every key. */
  private readonly counterparts = new Map<string, Counterpart | 'added' | undefined>();

  /** @param step The step's place in the history, counted from 0. */
  constructor(
    private readonly past: Past,
    readonly step: number,
    readonly table: Resource,
    private readonly cache: CellCache,
  ) {
    this.trace = step > 0 ? past.traceOf(step) : undefined;
    const traced = this.trace?.resources.find(({ name }) => name === table.name);
    this.touched = new Set(traced?.fields.map(([name]) => name));
    const knowsRows = traced !== undefined && this.trace?.nodes[traced.rows].way !== 'unknown';
    this.knowsChanges = step <= 0 || (knowsRows && past.packageAfter(step - 1) !== undefined);
  }

  /** Whether `cells` can answer without reading the column's file. */
  hasRead({ data }: Column, rows: readonly number[]): boolean {
    return this.cache.has(data, rows);
  }

  cells({ data, field }: Column, rows: readonly number[]): SheetCell[] {
    const values = this.cache.read(data, rows);
    if (!this.touched.has(field.name)) return values;
    const counterparts = rows.map((row) => {
      const key = `${row} ${field.name}`;
      if (!this.counterparts.has(key))
        this.counterparts.set(key, this.counterpartOf(row, field.name));
      return this.counterparts.get(key);
    });
    this.readTogether(counterparts.filter((each) => typeof each === 'object'));
    return values.map((value, i) => {
      const counterpart = counterparts[i];
      if (counterpart === undefined) return value;
      if (counterpart === 'added') return { ...value, mark: 'added' };
      const [was] = this.cache.read(counterpart.data, [counterpart.row]);
      return isSameCell(was, value) ? value : { ...value, mark: 'changed', was };
    });
  }

  /** Fills the cache column by column, so that a batch is read once and not for each cell. */
  private readTogether(cells: readonly Counterpart[]): void {
    for (const data of new Set(cells.map((cell) => cell.data))) {
      const rows = cells.filter((cell) => cell.data === data).map(({ row }) => row);
      this.cache.read(data, rows);
    }
  }

  /** Returns undefined if the row is new, or if it is not known what the row was before the step. */
  private counterpartOf(row: number, field: string): Counterpart | 'added' | undefined {
    const [trace, { name }] = [this.trace as Trace, this.table];
    const rowRoot = ownRootOf(trace, name, row);
    const before = this.past.packageAfter(this.step - 1);
    if (before === undefined || rowRoot?.node.resource === undefined) return undefined;
    const table = findResource(before, rowRoot.node.resource) as Resource;
    const column = findColumn(table, field) ?? this.beforeRenaming(table, row, field);
    return column === undefined ? 'added' : { data: column.data, row: rowRoot.rows[0] };
  }

  /**
   * The earlier table's column that was renamed to this field. If the old name is still in use, the
   * field is a copy and not a rename, so this returns undefined.
   */
  private beforeRenaming(earlier: Resource, row: number, field: string): Column | undefined {
    const node = ownRootOf(this.trace as Trace, this.table.name, row, field)?.node;
    if (node?.resource !== earlier.name || node.field === undefined) return undefined;
    return findColumn(this.table, node.field) ? undefined : findColumn(earlier, node.field);
  }
}
