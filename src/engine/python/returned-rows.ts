import type { Host } from '../../base/host.js';
import { quoteList } from '../../base/suggest.js';
import { FieldWriter, tellIfMixed } from '../../ops/edit/field-writer.js';
import { atFields, atRow } from '../../ops/rows.js';
import { declaredMarkers } from '../../schema/missing.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { checkFieldCount, type FieldType } from '../../table/field.js';
import { type Column, findColumn, type Resource, withColumns } from '../../table/resource.js';
import { haveSameCells } from '../../table/cells/same-cells.js';
import type { ReturnedCell, RowsEnd } from './messages.js';
import { type Cast, returnedValue } from './returned-value.js';

type Writer = FieldWriter | ValueWriter;

export interface RowRules {
  /** The resource that the step got, if it had one of this name. */
  readonly before: Resource | undefined;
  /** The types that `--fields` declares. */
  readonly declared: ReadonlyMap<string, FieldType>;
  /** How each field reads the values that are set in it, if the step has a descriptor of its own. */
  readonly casts?: ReadonlyMap<string, Cast>;
  /** The fields that the step has taken out of its descriptor, though its rows may still have them. */
  readonly removed?: ReadonlySet<string>;
}

function writeCell(writer: Writer, cell: ReturnedCell, cast: Cast | undefined): void {
  if (cell === null) writer.pushNull();
  else if (typeof cell === 'string') (writer as FieldWriter).keep(cell);
  else if (cell.length === 1) writer.pushNull(cell[0]);
  else {
    const given = returnedValue(...cell);
    const value = cast === undefined ? given : cast(given);
    if (typeof value === 'object' && value !== null && 'marker' in value) {
      writer.pushNull(value.marker);
    } else writer.push(value);
  }
}

/** A column that comes back as it went is the old one, which has the file's own text for later casts. */
function sharedIfUntouched(column: Column, before: Resource | undefined): Column {
  const { field, data } = column;
  const old = before && findColumn(before, field.name);
  const isAlike = old?.field.type === field.type && old.data.rowCount === data.rowCount;
  return isAlike && haveSameCells(old.data, data) ? { ...old, field } : column;
}

/** Cells that are equal after the rows have moved are still other cells, which `blame` must not follow. */
function withoutTrail(column: Column): Column {
  return { ...column, data: column.data.alias(), source: column.source?.alias() };
}

/** Builds a resource from the rows that Python gives. The fields of `model` come first. */
export class ReturnedRows {
  private readonly known: ReadonlyMap<string, FieldWriter>;
  private readonly added = new Map<string, ValueWriter>();
  private rowCount = 0;

  constructor(
    private readonly model: Resource,
    private readonly rules: RowRules,
  ) {
    const { columns } = model;
    this.known = new Map(
      columns.map(({ field }) => [
        field.name,
        new FieldWriter(field, columns.length, rules.declared.get(field.name)),
      ]),
    );
  }

  add(names: readonly string[], rows: readonly (readonly ReturnedCell[])[]): void {
    for (const [i, name] of names.entries()) {
      if (this.rules.removed?.has(name)) continue;
      const writer = this.caughtUp(this.known.get(name) ?? this.writerOfNew(name, names.length));
      const cast = this.rules.casts?.get(name);
      try {
        for (const row of rows) writeCell(writer, row[i], cast);
      } catch (error) {
        // The step made this row, so the error must not name a source line of the model.
        throw atRow(atFields(error, [name]), { name: this.model.name }, writer.rowCount);
      }
    }
    this.rowCount += rows.length;
  }

  /** A field that no row has is gone, unless there are no rows or the step's descriptor lists it. */
  finish(
    { unmarked, inOrderOf }: RowsEnd,
    inputs: readonly Resource[],
    host: Pick<Host, 'note'>,
  ): Resource {
    const { model, rowCount } = this;
    const source = inOrderOf === null ? undefined : inputs[inOrderOf];
    const isInOrder = source?.rowCount === rowCount;
    const isListed = this.rules.casts !== undefined;
    const kept = [...this.known.values()]
      .filter((writer) => isListed || writer.rowCount > 0 || rowCount === 0)
      .map((writer) => this.caughtUp(writer).finish(model.name, host))
      .map((column) => sharedIfUntouched(column, this.rules.before))
      .map((column) => (isInOrder ? column : withoutTrail(column)));
    const added = [...this.added.values()].map((writer) => this.caughtUp(writer).finish());
    for (const column of added) tellIfMixed(column, model.name, host);
    if (isListed && added.length > 0) {
      const names = quoteList([...this.added.keys()]);
      host.note(`${model.name}: the rows have ${names}, which the schema lacked and now has`);
    }
    this.tellOfLostMarkers([...kept, ...added], unmarked, host);
    const resource = withColumns(model, [...kept, ...added], rowCount);
    return isInOrder ? { ...resource, rowOrigins: source.rowOrigins } : resource;
  }

  private tellOfLostMarkers(
    columns: readonly Column[],
    unmarked: readonly string[],
    host: Pick<Host, 'note'>,
  ): void {
    const { name, schema } = this.model;
    const lost = columns
      .filter(({ field }) => unmarked.includes(field.name))
      .filter(({ field }) => declaredMarkers(field, schema).some(Boolean))
      .map(({ field }) => field.name);
    if (lost.length === 0) return;
    host.note(
      `${name}: the nulls of ${quoteList(lost)} have no markers where the step moved them or built a row anew; rename_fields and row.copy() keep them`,
    );
  }

  private writerOfNew(name: string, width: number): ValueWriter {
    let writer = this.added.get(name);
    if (writer === undefined) {
      checkFieldCount(this.known.size + this.added.size + 1);
      writer = new ValueWriter({ name, type: this.rules.declared.get(name) }, width);
      this.added.set(name, writer);
    }
    return writer;
  }

  private caughtUp<W extends Writer>(writer: W): W {
    while (writer.rowCount < this.rowCount) writer.pushNull();
    return writer;
  }
}
