/** Writing fields from other fields, with the rules for skipped rows and nulls that all share. */
import { DfsError, quote } from '../../../base/errors.js';
import { omit, type Properties } from '../../../base/objects.js';
import { readingFields } from '../../../ops/fields-read.js';
import { optional } from '../../../params/param.js';
import { atFields, eachRow } from '../../../ops/rows.js';
import { ColumnReader } from '../../../schema/column-reader.js';
import { writtenText } from '../../../schema/typed-cells.js';
import { type NewField, ValueWriter } from '../../../schema/value-writer.js';
import { CellCursor } from '../../../table/cursor.js';
import { type Column, findColumn, putColumns } from '../../../table/resource.js';
import { requireColumn, type Resource } from '../../../table/resource.js';
import { looseFlag } from './loose.js';
import { type RowScope, scopedView } from './scope.js';

/** The property under which BCO-DMO keeps its own metadata. */
export const METADATA = 'bcodmo:';

export const preserveMetadata = optional(
  looseFlag,
  `Whether the output gets the "${METADATA}" property of the input field.`,
);

export function metadataOf(
  resource: Resource,
  input: string,
  options: { readonly preserve_metadata: boolean | undefined },
): Properties {
  const metadata = requireColumn(resource, input).field[METADATA];
  return options.preserve_metadata && metadata !== undefined ? { [METADATA]: metadata } : {};
}

export function requireFreeName(resource: Resource, name: string): string {
  if (findColumn(resource, name) === undefined) return name;
  const message = `${resource.name} already has a field ${quote(name)}`;
  throw new DfsError('duplicate-field', message, {
    hint: 'Choose another name, or delete that field first.',
  });
}

/** A field that is written anew keeps its description, but not what belongs to another type. */
export function rewrittenField(old: Column | undefined, field: NewField): NewField {
  if (old === undefined) return field;
  const isSame = old.field.type === field.type;
  return { ...omit(old.field, isSame ? [] : ['format', 'outputFormat', 'constraints']), ...field };
}

/** Gives, for a row where any of the cells is null, the first marker among them. */
export function markerFinder(all: readonly CellCursor[]): (row: number) => string | undefined {
  const cursors = all.filter(({ data }) => data.nullCount > 0);
  return (row) => {
    let marker: string | undefined;
    for (let i = 0; i < cursors.length && !marker; i++) {
      if (cursors[i].isNull(row)) marker = cursors[i].text(row);
    }
    return marker;
  };
}

/** An input field. Reading through `cells` saves loading each batch a second time. */
export interface Input extends Column {
  readonly cells: CellCursor;
}

/** The cells as the file had them, which is what patterns and formats describe. */
export function asWritten(input: Input): CellCursor {
  return input.source === undefined ? input.cells : new CellCursor(writtenText(input));
}

interface Plan {
  readonly inputs: readonly string[];
  readonly outputs: readonly NewField[];
  /** The field that new outputs follow. They go last by default. */
  readonly after?: string;
}

/** Gives the function that writes one cell to each writer for a row. */
type Prepare = (inputs: readonly Input[], writers: readonly ValueWriter[]) => (row: number) => void;

/**
 * A row out of scope keeps the cell that an output had. A row with a null input gets nulls with
 * that marker. So only rows with a value in every input reach the function from `prepare`.
 */
export function rewrite(
  resource: Resource,
  scope: RowScope,
  plan: Plan,
  prepare: Prepare,
): Resource {
  const view = scopedView(resource, plan.inputs, scope.missing);
  const inputs = plan.inputs
    .map((name) => requireColumn(view, name))
    .map((column) => ({ ...column, cells: new CellCursor(column.data) }));
  const olds = plan.outputs.map(({ name }) => findColumn(view, name));
  const kept = olds.map((column) => column && new ColumnReader(column));
  const writers = plan.outputs.map(
    (field, i) => new ValueWriter(rewrittenField(olds[i], field), resource.columns.length),
  );
  const write = prepare(inputs, writers);
  const markerAt = markerFinder(inputs.map(({ cells }) => cells));
  const { passes } = scope;
  const keep = (row: number): void => {
    for (let i = 0; i < writers.length; i++) {
      const reader = kept[i];
      if (reader === undefined) writers[i].pushNull();
      else writers[i].copy(reader, row);
    }
  };
  eachRow(resource, (row) => {
    if (passes?.[row] === 0) return keep(row);
    const marker = markerAt(row);
    try {
      if (marker === undefined) write(row);
      else for (const writer of writers) writer.pushNull(marker);
    } catch (error) {
      throw atFields(error, plan.inputs);
    }
  });
  const columns = writers.map((writer, i) =>
    readingFields(writer.finish(), view, plan.inputs, olds[i]),
  );
  return putColumns(resource, columns, plan.after);
}
