import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { omit } from '../../base/objects.js';
import type { ColumnReader } from '../../schema/column-reader.js';
import { cellText, type CellParser, plainParser } from '../../schema/parse.js';
import { losesZeros } from '../../schema/types/integer.js';
import { commonType, typeOfValue } from '../../schema/value-type.js';
import { ValueWriter } from '../../schema/value-writer.js';
import type { ColumnWriter } from '../../table/column-writer.js';
import type { Field, FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { DateTime } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';

/** Properties that are true only of a field's current type, and are dropped if the type changes. */
const OF_THE_TYPE = ['format', 'constraints', 'categories', 'categoriesOrdered', 'rdfType'];

/** Types whose values a function may well give as text or as a plain object. */
const READ_AS_WRITTEN: ReadonlySet<FieldType> = new Set([
  ...(['date', 'time', 'datetime', 'duration', 'yearmonth'] as const),
  ...(['geopoint', 'geojson', 'list', 'any'] as const),
]);

/** Types that are read as arrays but not written as JSON. */
const SPELLED_OUT: readonly FieldType[] = ['list', 'geopoint'];

/** The descriptor of a field whose new values have another type. The user is told. */
export function retyped(
  field: Field,
  type: FieldType,
  resource: string,
  host: Pick<Host, 'note'>,
): Field {
  host.note(`${resource}: field ${quote(field.name)} was ${field.type} and is now ${type}`);
  return withType(field, type);
}

/** Tells of a new field whose values share no type, as later steps get their text. */
export function tellIfMixed({ field }: Column, resource: string, host: Pick<Host, 'note'>): void {
  if (field.type !== 'any') return;
  host.note(
    `${resource}: field ${quote(field.name)} has values of several types, so they are kept as text`,
  );
}

function withType(field: Field, type: FieldType): Field {
  return { ...omit(field, OF_THE_TYPE), name: field.name, type };
}

/** Writes a field anew. It keeps its descriptor if the values fit, and else takes their type. */
export class FieldWriter {
  private readonly writer: ValueWriter;
  private readonly parse: CellParser;
  private fits = true;
  private hasPaddedText = false;

  /** @param declared A type that the values must have, whatever the field's was. */
  constructor(
    private readonly field: Field,
    to: number | ColumnWriter,
    private readonly declared?: FieldType,
  ) {
    this.writer = new ValueWriter({ name: field.name, type: declared }, to);
    this.parse = plainParser(field);
  }

  get rowCount(): number {
    return this.writer.rowCount;
  }

  push(value: Value): void {
    if (value instanceof DateTime && this.field.type === 'date') value = value.utcDay ?? value;
    const fits = value === null || this.canHold(value);
    this.fits &&= fits;
    this.hasPaddedText ||= typeof value === 'string' && losesZeros(this.field.type, value);
    const isSpelledOut = fits && Array.isArray(value) && SPELLED_OUT.includes(this.field.type);
    this.writer.push(isSpelledOut ? cellText(this.field, value as Value[]) : value);
  }

  pushNull(marker?: string): void {
    this.writer.pushNull(marker);
  }

  /** Writes the text of a cell that a field of this type held, as it is. */
  keep(text: string): void {
    this.writer.pushPlainAs(this.field.type, text);
  }

  /** Copies one of the field's own cells. */
  copy(reader: ColumnReader, row: number): void {
    this.writer.copy(reader, row);
  }

  finish(resource: string, host: Pick<Host, 'note'>): Column {
    const { field, declared } = this;
    const { data, field: written } = this.writer.finish();
    if (declared === undefined ? this.fits : declared === field.type) return { field, data };
    if (declared !== undefined) return { field: withType(field, declared), data };
    return {
      field: retyped(field, this.hasPaddedText ? 'string' : written.type, resource, host),
      data,
    };
  }

  private canHold(value: Exclude<Value, null>): boolean {
    const [own, type] = [this.field.type, typeOfValue(value)];
    if (READ_AS_WRITTEN.has(own) && type !== own)
      return this.parse(cellText(this.field, value)) !== undefined;
    return commonType(own, type) === (own === 'year' ? 'integer' : own);
  }
}
