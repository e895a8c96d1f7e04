/** How the keys of two tables compare when their fields are of different types. */
import { quote } from '../../base/errors.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { PlainDate } from '../../values/temporal.js';
import { rewriteTexts } from '../rewrite.js';
import { isNumericType } from '../value-type.js';

export interface KeyColumns {
  readonly columns: readonly Column[];
  readonly rowCount: number;
}

/** Types of one kind hold values that can equal each other, such as 204 and 204.0. */
export function kindOfType(type: FieldType): FieldType {
  if (isNumericType(type)) return 'number';
  if (type === 'any' || type === 'yearmonth') return 'string';
  if (type === 'list' || type === 'geopoint') return 'array';
  return type === 'date' ? 'datetime' : type === 'geojson' ? 'object' : type;
}

export function asTextColumn({ field, data }: Column): Column {
  return { field: { name: field.name, type: 'string' }, data };
}

function asDateTimeColumn({ field, data }: Column): Column {
  const atMidnight = (text: string): string => (PlainDate.parse(text) ? `${text}T00:00:00` : text);
  return { field: { name: field.name, type: 'datetime' }, data: rewriteTexts(data, 1, atMidnight) };
}

/** Text meets any other type by its text, as in DataFlows. */
function howCompared(pair: readonly Column[]): 'by value' | 'as text' | 'never equal' {
  const [a, b] = pair.map(({ field }) => kindOfType(field.type));
  if (a === b || pair.some(({ data }) => data.nullCount === data.rowCount)) return 'by value';
  return a === 'string' || b === 'string' ? 'as text' : 'never equal';
}

function comparableWith(column: Column, other: Column): Column {
  if (howCompared([column, other]) === 'as text') return asTextColumn(column);
  const meetsDateTime = column.field.type === 'date' && other.field.type === 'datetime';
  return meetsDateTime ? asDateTimeColumn(column) : column;
}

/** Both keys, with each field in a type that compares with its counterpart's. */
export function comparableKeys(a: KeyColumns, b: KeyColumns): KeyColumns[] {
  const against = (own: KeyColumns, other: KeyColumns): KeyColumns => ({
    columns: own.columns.map((column, i) => comparableWith(column, other.columns[i])),
    rowCount: own.rowCount,
  });
  return [against(a, b), against(b, a)];
}

/** A note for the user if two key fields cannot be compared by value. */
export function unlikeKeysNote(pair: readonly Column[]): string | undefined {
  const how = howCompared(pair);
  if (how === 'by value') return undefined;
  const [left, right] = pair.map(({ field }) => `${quote(field.name)} (${field.type})`);
  const outcome = how === 'as text' ? 'are compared as text' : 'can never match';
  return `the keys ${left} and ${right} ${outcome}; set_type can give them one type`;
}
