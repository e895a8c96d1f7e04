/** Edits the rows of a large table with a stateless lambda, in as many threads as there are. */
import type { Host } from '../../base/host.js';
import { shareOut } from '../../base/threads/share-out.js';
import { assignmentFormulas } from '../../expressions/python/formulas.js';
import { commonType } from '../../schema/value-type.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { CellCursor, type RowRange, scanRange } from '../../table/cursor.js';
import { checkFieldCount, type Field, type FieldType } from '../../table/field.js';
import { type Column, findColumn, type Resource, withColumns } from '../../table/resource.js';
import { tellIfMixed } from '../edit/field-writer.js';
import type { EditContext } from '../edit/row-editor.js';
import type { RowFunction } from '../edit/row-function.js';
import { editedAfterReading } from '../fields-read.js';
import { editByArithmetic } from './arithmetic.js';
import { EDIT_ROWS, type EditedField } from './edit-job.js';
import { tableInPieces } from './table-address.js';

/** Joins what the pieces have done to one field. */
interface JoinedField {
  /** Gives false if the piece does not go with those before it. */
  add(edit: EditedField | undefined, range: RowRange): boolean;
  /** Undefined if the field was removed. */
  finish(host: Pick<Host, 'note'>): Column | undefined;
}

class JoinedNewField implements JoinedField {
  private readonly writer: ColumnWriter;
  private type: FieldType | undefined;

  constructor(
    private readonly resource: Resource,
    private readonly name: string,
    private readonly declared: FieldType | undefined,
  ) {
    this.writer = new ColumnWriter(resource.columns.length);
  }

  add(edit: EditedField | undefined, [start]: RowRange): boolean {
    if (edit?.field === undefined) return true;
    this.fillTo(start);
    for (const batch of edit.batches) this.writer.appendSealed(batch);
    const hasValues = edit.batches.some(({ rows, nulls }) => nulls < rows);
    if (hasValues) this.type = commonType(this.type, edit.field.type);
    return true;
  }

  finish(host: Pick<Host, 'note'>): Column {
    const { name, declared, resource } = this;
    this.fillTo(resource.rowCount);
    const column = {
      field: { name, type: declared ?? this.type ?? 'string' },
      data: this.writer.finish(),
    };
    if (declared === undefined) tellIfMixed(column, resource.name, host);
    return column;
  }

  private fillTo(row: number): void {
    while (this.writer.rowCount < row) this.writer.pushNull();
  }
}

/** The pieces must agree on the field's type, or all remove it. Cells are written only if some change. */
class JoinedOldField implements JoinedField {
  private writer: ColumnWriter | undefined;
  private field: Field | undefined;
  private notes: readonly string[] = [];

  constructor(
    private readonly width: number,
    private readonly old: Column,
  ) {
    this.field = old.field;
  }

  add(edit: EditedField | undefined, [start]: RowRange): boolean {
    const field = edit === undefined ? this.old.field : edit.field;
    if (start === 0) [this.field, this.notes] = [field, edit?.notes ?? []];
    if (field?.type !== this.field?.type || (edit?.notes.length ?? 0) !== this.notes.length)
      return false;
    if (edit === undefined || edit.batches.length === 0) return true;
    const writer = this.writerAt(start);
    for (const batch of edit.batches) writer.appendSealed(batch);
    return true;
  }

  finish(host: Pick<Host, 'note'>): Column | undefined {
    const { field, old } = this;
    if (field === undefined) return undefined;
    if (this.writer === undefined) return old;
    for (const note of this.notes) host.note(note);
    return { field, data: this.writerAt(old.data.rowCount).finish() };
  }

  /** Copies the cells that have stayed, up to this row. */
  private writerAt(row: number): ColumnWriter {
    const writer = (this.writer ??= new ColumnWriter(this.width));
    const blocks = scanRange([new CellCursor(this.old.data)], [writer.rowCount, row]);
    for (const { columns } of blocks) writer.append(columns[0]);
    return writer;
  }
}

function joinerFor(resource: Resource, name: string, { declared }: EditContext): JoinedField {
  const old = findColumn(resource, name);
  if (old === undefined) return new JoinedNewField(resource, name, declared.get(name));
  return new JoinedOldField(resource.columns.length, old);
}

/**
 * Returns undefined if the pieces cannot be joined, as when only some give a field another type.
 * The caller then goes row by row, which is safe because the lambda has no effects.
 */
export function editInPieces(
  resource: Resource,
  fn: RowFunction,
  context: EditContext,
): Resource | undefined {
  const { source = '' } = fn.fn;
  const assignments = assignmentFormulas(source, resource);
  const fieldsRead = new Set(assignments?.formulas.flatMap(({ fields }) => fields));
  const computed = editByArithmetic(resource, source, context);
  if (computed !== undefined) {
    fn.outcome.edited = true;
    return editedAfterReading(computed, resource, fieldsRead);
  }
  const read = assignments?.formulas.flatMap(({ fields }) => fields).concat(assignments.names);
  const [table, ranges] = tableInPieces(resource, read);
  const joined = new Map<string, JoinedField>();
  const notes = new Set<string>();
  let done = 0;
  for (const piece of shareOut(EDIT_ROWS, { table, source, declared: context.declared }, ranges)) {
    if (piece === undefined) return undefined;
    const range = ranges[done++];
    for (const name of piece.fields.keys()) {
      if (!joined.has(name)) joined.set(name, joinerFor(resource, name, context));
    }
    checkFieldCount(joined.size);
    for (const [name, field] of joined)
      if (!field.add(piece.fields.get(name), range)) return undefined;
    for (const name of piece.fieldsRead) fieldsRead.add(name);
    for (const note of piece.notes) notes.add(note);
    fn.outcome.edited ||= piece.outcome.edited;
    fn.outcome.stray ??= piece.outcome.stray;
  }
  for (const note of notes) context.note(note);
  const names = new Set([...resource.columns.map(({ field }) => field.name), ...joined.keys()]);
  const columns = [...names].flatMap(
    (name) =>
      (joined.has(name) ? joined.get(name)?.finish(context) : findColumn(resource, name)) ?? [],
  );
  return editedAfterReading(withColumns(resource, columns), resource, fieldsRead);
}
