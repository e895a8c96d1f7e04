/** Runs a stateless lambda on a piece of a table, in any thread, and tells what it did to each field. */
import type { Job } from '../../base/threads/job.js';
import type { Outbox } from '../../base/threads/outbox.js';
import { type Assignments, assignmentFormulas } from '../../expressions/python/formulas.js';
import { compileLambda } from '../../expressions/python/index.js';
import type { RowRange } from '../../table/cursor.js';
import type { Field, FieldType } from '../../table/field.js';
import { PieceWriter } from '../../table/piece-writer.js';
import type { Resource } from '../../table/resource.js';
import type { SealedBatch } from '../../table/sealed-batch.js';
import type { Value } from '../../values/value.js';
import type { ColumnEdit } from '../edit/column-edit.js';
import { RowEditor } from '../edit/row-editor.js';
import { type FunctionEffects, RowFunction } from '../edit/row-function.js';
import { eachRow } from '../rows.js';
import { type TableAddress, tableAt } from './table-address.js';

interface Setting {
  readonly table: TableAddress;
  readonly source: string;
  readonly declared: ReadonlyMap<string, FieldType>;
}

export interface EditedField {
  /** Absent if the key was removed from every row of the piece. */
  readonly field: Field | undefined;
  /** Empty if no cell has changed. */
  readonly batches: readonly SealedBatch[];
  readonly notes: readonly string[];
}

export interface EditedPiece {
  /** The fields that were assigned or removed, in the order in which that first happened. */
  readonly fields: ReadonlyMap<string, EditedField>;
  readonly notes: readonly string[];
  readonly outcome: FunctionEffects;
  readonly fieldsRead: readonly string[];
}

/** Gives a function that assigns a row's values by the formulas, or gives false and does nothing. */
function assigner(
  { names, formulas, copiesRow }: Assignments,
  editor: RowEditor,
): (row: number) => boolean {
  const values: Value[] = names.map(() => null);
  let edits: ColumnEdit[] | undefined;
  return (row) => {
    let mayCopyNull = copiesRow;
    try {
      for (let i = 0; i < formulas.length; i++) {
        if ((values[i] = formulas[i].evaluate(row)) === null) mayCopyNull = true;
      }
    } catch {
      return false;
    }
    if (mayCopyNull && editor.copies.hasMarker(row)) return false;
    edits ??= names.map((name) => editor.editOf(name));
    for (let i = 0; i < edits.length; i++) edits[i].put(row, values[i]);
    return true;
  };
}

function notesOf<Result>(work: (host: { note(text: string): void }) => Result): [Result, string[]] {
  const notes: string[] = [];
  return [work({ note: (text) => notes.push(text) }), notes];
}

class PieceEditor {
  private readonly resource: Resource;
  private readonly lambda: ReturnType<typeof compileLambda>;
  private readonly assignments: Assignments | undefined;

  constructor(private readonly setting: Setting) {
    this.resource = tableAt(setting.table);
    this.lambda = compileLambda(setting.source, true);
    this.assignments = assignmentFormulas(setting.source, this.resource);
  }

  edit(range: RowRange, outbox: Outbox): EditedPiece | undefined {
    const { resource, lambda, assignments } = this;
    const writers = new Map<string, PieceWriter>();
    const writerFor = (name: string): PieceWriter => {
      const writer = new PieceWriter(resource.columns.length, outbox);
      writers.set(name, writer);
      return writer;
    };
    const context = { declared: this.setting.declared, note: () => undefined };
    const editor = new RowEditor(resource, [lambda], context, {
      start: range[0],
      end: range[1],
      writerFor,
    });
    const fn = new RowFunction(lambda);
    const assign = assignments && assigner(assignments, editor);
    const visit = (index: number): void => {
      if (assign?.(index)) return;
      const row = editor.row(index);
      // A lambda gives no promise.
      void fn.apply(row);
      editor.commit(row);
    };
    eachRow(resource, visit, range);
    const fields = new Map<string, EditedField>();
    for (const [name, edit] of editor.edits) {
      const [column, notes] = notesOf((host) => edit.finish(host));
      const batches = writers.has(name) ? writers.get(name)?.batches : [];
      if (batches === undefined) return undefined;
      fields.set(name, { field: column?.field, batches, notes });
    }
    const [, notes] = notesOf((host) => editor.copies.tellIfInDoubt(host));
    const { fieldsRead } = editor;
    return { fields, notes, outcome: assign ? { edited: true } : fn.outcome, fieldsRead };
  }
}

/** A piece gives no result if its new cells are too many bytes to hold. */
export const EDIT_ROWS: Job<Setting, RowRange, EditedPiece | undefined> = {
  name: 'edit-rows',
  prepare(setting) {
    const editor = new PieceEditor(setting);
    return (range, outbox) => editor.edit(range, outbox);
  },
};
