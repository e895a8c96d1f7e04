/**
 * A function sees every null as None, so its result does not show which cell a null was copied from.
 * To find out, a pure function is called once more, with a value that stands in for each null of the
 * row. Where a stand-in comes out unchanged, the function copies that cell, and the marker goes along.
 */
import type { Host } from '../../base/host.js';
import type { UserFunction } from '../../expressions/user-function.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { ValueWriter } from '../../schema/value-writer.js';
import type { FieldType } from '../../table/field.js';
import type { Resource } from '../../table/resource.js';
import { Decimal } from '../../values/decimal.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';
import { EditedRow } from './edited-row.js';

const UNLIKELY_INTEGER = -7_340_033;

/** A value that can be told from all others, of the field's type so that the function accepts it. */
function standIn(type: FieldType, index: number): Value {
  if (type === 'number') return new Decimal(1);
  if (type === 'integer' || type === 'year') return UNLIKELY_INTEGER - index;
  if (type === 'date') return new PlainDate(2000, 1, 1);
  if (type === 'time') return new PlainTime(0);
  if (type === 'datetime') return new DateTime(new PlainDate(2000, 1, 1), new PlainTime(0));
  return `\0null ${index}`;
}

/** Finds the markers of the nulls that a function copies from the rows of one resource. */
export class CopiedNulls {
  private readonly readers: ReadonlyMap<string, ColumnReader>;
  private readonly withNulls: readonly ColumnReader[];
  private readonly standIns: readonly Value[];
  /** Whether the function failed on stand-ins, or could not be called again. */
  private isInDoubt = false;

  constructor(
    private readonly resource: Resource,
    private readonly isPure: boolean,
  ) {
    this.readers = new Map(
      resource.columns.map((each) => [each.field.name, new ColumnReader(each)]),
    );
    this.withNulls = [...this.readers.values()].filter(({ data }) => data.nullCount > 0);
    this.standIns = this.withNulls.map(({ field }, i) => standIn(field.type, i));
  }

  /** Whether a row has a null with a marker. */
  hasMarker(row: number): boolean {
    return this.withNulls.some((reader) => reader.isNull(row) && reader.text(row) !== '');
  }

  /** What `call` gives for the row with stand-ins. Undefined if that cannot be known. */
  retry<Result>(row: number, call: (row: EditedRow) => Result): Result | undefined {
    const cells = new Map<string, { value(row: number): Value }>(this.readers);
    for (const [i, reader] of this.withNulls.entries()) {
      if (reader.isNull(row)) cells.set(reader.field.name, { value: () => this.standIns[i] });
    }
    try {
      if (this.isPure) return call(new EditedRow(cells, row));
    } catch {
      // The real row has passed. Only the stand-ins made the function fail.
    }
    this.isInDoubt = true;
    return undefined;
  }

  /** The marker of the cell that `value` stands in for, if it is a stand-in. */
  markerOf(value: unknown, row: number): string | undefined {
    const index = this.standIns.indexOf(value as Value);
    return index < 0 ? undefined : this.withNulls[index].text(row);
  }

  /** Writes the null that `fn` gave for a row, with a marker if it is a copy. */
  writeNull(fn: UserFunction, row: number, writer: ValueWriter): void {
    const result = this.hasMarker(row) ? this.retry(row, (cells) => fn.call(cells)) : undefined;
    writer.pushNull(this.markerOf(result, row));
  }

  tellIfInDoubt(host: Pick<Host, 'note'>): void {
    if (!this.isInDoubt) return;
    host.note(
      `${this.resource.name}: the function wrote new nulls without markers, even where it copied a null that has one. To copy markers, use rename_fields or a lambda that only copies`,
    );
  }
}
