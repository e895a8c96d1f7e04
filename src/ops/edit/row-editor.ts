import type { Host } from '../../base/host.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { checkFieldCount, type FieldType } from '../../table/field.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { AddedColumn, ChangedColumn, type ColumnEdit } from './column-edit.js';
import { type CellSources, EditedRow } from './edited-row.js';

interface EditContext extends Pick<Host, 'note'> {
  /** The types that `--fields` declares for this step. */
  readonly declared: ReadonlyMap<string, FieldType>;
}

/** Hands out the rows of a resource, and makes a new resource of what was done to them. */
export class RowEditor {
  private readonly columns: ReadonlyMap<string, Column>;
  private readonly readers: CellSources;
  private readonly edits = new Map<string, ColumnEdit>();

  constructor(
    private readonly resource: Resource,
    private readonly context: EditContext,
  ) {
    this.columns = new Map(resource.columns.map((column) => [column.field.name, column]));
    this.readers = new Map([...this.columns].map(([name, each]) => [name, new ColumnReader(each)]));
  }

  row(index: number): EditedRow {
    return new EditedRow(this.readers, index);
  }

  /** Rows must be committed in their order. One that is not stays as it is. */
  commit({ changes, index }: EditedRow): void {
    if (changes === undefined) return;
    for (const [name, value] of changes) {
      (this.edits.get(name) ?? this.startEdit(name)).put(index, value);
    }
  }

  finish(): Resource {
    const names = new Set([...this.columns.keys(), ...this.edits.keys()]);
    const columns = [...names].flatMap((name) => {
      const edit = this.edits.get(name);
      return (edit === undefined ? this.columns.get(name) : edit.finish(this.context)) ?? [];
    });
    return withColumns(this.resource, columns);
  }

  private startEdit(name: string): ColumnEdit {
    checkFieldCount(this.edits.size + 1);
    const [column, type] = [this.columns.get(name), this.context.declared.get(name)];
    const edit =
      column === undefined
        ? new AddedColumn(this.resource, name, type)
        : new ChangedColumn(this.resource, column, type);
    this.edits.set(name, edit);
    return edit;
  }
}
