import type { Host } from '../../base/host.js';
import type { Callable } from '../../expressions/user-function.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { checkFieldCount, type FieldType } from '../../table/field.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { editedAfterReading } from '../fields-read.js';
import { AddedColumn, ChangedColumn, type ColumnEdit, everyRowOf } from './column-edit.js';
import { CopiedNulls } from './copied-nulls.js';
import { EditedRow } from './edited-row.js';
import { RowFunction } from './row-function.js';

export interface EditContext extends Pick<Host, 'note'> {
  /** The types that `--fields` declares for this step. */
  readonly declared: ReadonlyMap<string, FieldType>;
}

function holdsNull(changes: ReadonlyMap<string, unknown>): boolean {
  for (const value of changes.values()) if (value === null) return true;
  return false;
}

/** Hands out the rows of a resource, and makes a new resource of what was done to them. */
export class RowEditor {
  /** Set by a caller that hands whole rows to the functions in another way than through `row`. */
  readsAll = false;
  private readonly columns: ReadonlyMap<string, Column>;
  private readonly readers: ReadonlyMap<string, ColumnReader>;
  readonly copies: CopiedNulls;
  /** The fields that were assigned or removed, in the order in which that first happened. */
  readonly edits = new Map<string, ColumnEdit>();

  /** @param functions What edits the rows, in order. They tell which nulls are copies. */
  constructor(
    private readonly resource: Resource,
    private readonly functions: readonly Callable[],
    private readonly context: EditContext,
    private readonly span = everyRowOf(resource),
  ) {
    this.columns = new Map(resource.columns.map((column) => [column.field.name, column]));
    this.readers = new Map([...this.columns].map(([name, each]) => [name, new ColumnReader(each)]));
    this.copies = new CopiedNulls(
      resource,
      functions.every(({ pure }) => pure),
    );
  }

  row(index: number): EditedRow {
    return new EditedRow(this.readers, index);
  }

  /** Rows must be committed in their order. One that is not stays as it is. */
  commit({ changes, index }: EditedRow): void {
    if (changes === undefined) return;
    const mayCopyMarkers = holdsNull(changes) && this.copies.hasMarker(index);
    const retried = mayCopyMarkers ? this.retry(index) : undefined;
    for (const [name, value] of changes) {
      const marker = value === null ? this.copies.markerOf(retried?.get(name), index) : undefined;
      this.editOf(name).put(index, value, marker);
    }
  }

  editOf(name: string): ColumnEdit {
    return this.edits.get(name) ?? this.startEdit(name);
  }

  /** The fields that the functions have read in any row. */
  get fieldsRead(): string[] {
    const read = [...this.readers].filter(([, reader]) => this.readsAll || reader.hasBeenRead);
    return [...this.functions.flatMap(({ fields }) => fields), ...read.map(([name]) => name)];
  }

  finish(): Resource {
    this.copies.tellIfInDoubt(this.context);
    const names = new Set([...this.columns.keys(), ...this.edits.keys()]);
    const columns = [...names].flatMap((name) => {
      const edit = this.edits.get(name);
      return (edit === undefined ? this.columns.get(name) : edit.finish(this.context)) ?? [];
    });
    return editedAfterReading(withColumns(this.resource, columns), this.resource, this.fieldsRead);
  }

  private retry(index: number): EditedRow | undefined {
    return this.copies.retry(index, (row) => {
      // Only pure functions are called again, and they give no promise.
      for (const fn of this.functions) void new RowFunction(fn).apply(row);
      return row;
    });
  }

  private startEdit(name: string): ColumnEdit {
    checkFieldCount(this.edits.size + 1);
    const [column, type] = [this.columns.get(name), this.context.declared.get(name)];
    const edit =
      column === undefined
        ? new AddedColumn(this.resource, name, type, this.span)
        : new ChangedColumn(this.resource, column, type, this.span);
    this.edits.set(name, edit);
    return edit;
  }
}
