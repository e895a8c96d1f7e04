/** Runs a stateless lambda on a piece of a table, in any thread, and tells what it did to each field. */
import type { Job } from '../../base/threads/job.js';
import type { Outbox } from '../../base/threads/outbox.js';
import {
  type Assignments,
  assignmentFormulas,
  type Formula,
} from '../../expressions/python/formulas.js';
import { compileLambda } from '../../expressions/python/index.js';
import type { RowRange } from '../../table/cursor.js';
import type { Field, FieldType } from '../../table/field.js';
import { PieceWriter } from '../../table/pieces/piece-writer.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import type { SealedBatch } from '../../table/files/sealed-batch.js';
import type { Value } from '../../values/value.js';
import type { ColumnEdit } from '../edit/column-edit.js';
import { RowEditor } from '../edit/row-editor.js';
import { type FunctionEffects, RowFunction } from '../edit/row-function.js';
import { eachRow } from '../rows.js';
import { dictionaryReadBy, type EntryResults, writeByEntry } from './by-entry.js';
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
    return this.editByEntry(range, outbox) ?? this.editByRow(range, outbox);
  }

  /** Returns undefined unless every field that the lambda sets can go by the entries of a dictionary. */
  private editByEntry(range: RowRange, outbox: Outbox): EditedPiece | undefined {
    const { resource, assignments } = this;
    const read = assignments?.formulas.flatMap(
      (formula) => dictionaryReadBy(formula, resource) ?? [],
    );
    if (assignments === undefined || read?.length !== assignments.names.length) return undefined;
    // A copy of the row has nulls, whose markers are found row by row.
    if (assignments.copiesRow && resource.columns.some(({ data }) => data.nullCount > 0))
      return undefined;
    const fields = new Map<string, EditedField>();
    for (const [i, name] of assignments.names.entries()) {
      const edited = this.fieldByEntry(name, assignments.formulas[i], read[i], range, outbox);
      if (edited === undefined) return undefined;
      fields.set(name, edited);
    }
    return { fields, notes: [], outcome: { edited: true }, fieldsRead: [] };
  }

  /** The field must be new, or be text that is computed from itself and stays text. */
  private fieldByEntry(
    name: string,
    formula: Formula<Value>,
    read: Column,
    range: RowRange,
    outbox: Outbox,
  ): EditedField | undefined {
    const old = findColumn(this.resource, name);
    if (this.setting.declared.has(name) || (old && (old !== read || old.field.type !== 'string')))
      return undefined;
    const writer = new PieceWriter(this.resource.columns.length, outbox);
    let results: EntryResults | undefined;
    try {
      results = writeByEntry(formula, read, range, writer);
    } catch {
      // Going row by row gives the error with its place.
    }
    writer.finish();
    const { batches } = writer;
    if (results === undefined || batches === undefined) return undefined;
    if (old === undefined) return { field: { name, type: results.type }, batches, notes: [] };
    if (results.type !== 'string') return undefined;
    return { field: old.field, batches: results.differs ? batches : [], notes: [] };
  }

  private editByRow(range: RowRange, outbox: Outbox): EditedPiece | undefined {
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
