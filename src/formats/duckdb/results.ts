/** The result of a query as typed columns in plain form. */
import type { DuckDBConnection, DuckDBPreparedStatement } from '@duckdb/node-api';
import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import type { Field, FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { intervalText } from './intervals.js';
import { ZONED_TIMESTAMP } from './sql-types.js';
import { isAllOfType } from './of-type.js';
import { receiveColumns } from './transfer.js';

export interface DuckResultColumn {
  readonly name: string;
  /** As DuckDB spells it. */
  readonly type: string;
  /** For a DECIMAL: trailing zeros are dropped down to these places. */
  readonly places?: number | undefined;
}

export function resultColumns(statement: DuckDBPreparedStatement): DuckResultColumn[] {
  return Array.from({ length: statement.columnCount }, (_, i) => {
    const type = statement.columnType(i);
    return { name: statement.columnName(i), type: type.alias ?? type.toString() };
  });
}

function decimalText(c: string, { type, places }: DuckResultColumn): string {
  const [width, scale] = (type.match(/\d+/g) as string[]).map(Number);
  // With no room before the point, DuckDB writes `.5`.
  const text = width > scale ? `${c}::VARCHAR` : `replace(${c}::VARCHAR, '.', '0.')`;
  if (places === undefined || places >= scale) return text;
  if (places === 0) return `rtrim(rtrim(${text}, '0'), '.')`;
  return `left(${text}, ${places - scale}) || rtrim(right(${text}, ${scale - places}), '0')`;
}

function floatText(c: string): string {
  return `CASE WHEN isfinite(${c}) THEN ${c}::VARCHAR WHEN isnan(${c}) THEN 'NaN'
    ELSE upper(${c}::VARCHAR) END`;
}

function timestampText(c: string): string {
  return `replace(${c}::VARCHAR, ' ', 'T')`;
}

function utcText(c: string): string {
  const clock = timestampText(`make_timestamp(epoch_us(${c}))`);
  return `CASE WHEN isfinite(${c}) THEN ${clock} || 'Z' ELSE ${c}::VARCHAR END`;
}

type Conversion = readonly [RegExp, FieldType, ((c: string, column: DuckResultColumn) => string)?];

const asJson = (c: string): string => `to_json(${c})`;

/** The first that matches holds. Any other type becomes a string. */
const CONVERSIONS: readonly Conversion[] = [
  [/\]$/, 'array', asJson],
  [/^(?:STRUCT|MAP)\(/, 'object', asJson],
  [/^(?:JSON|VARIANT)$|^UNION\(/, 'any', (c) => `${c}::JSON`],
  [/^(?:U?(?:TINY|SMALL|BIG|HUGE)INT|U?INTEGER|BIGNUM)$/, 'integer'],
  [/^DECIMAL/, 'number', decimalText],
  [/^(?:FLOAT|DOUBLE)$/, 'number', floatText],
  [/^BOOLEAN$/, 'boolean'],
  [/^DATE$/, 'date'],
  [new RegExp(`^${ZONED_TIMESTAMP}$`), 'datetime', utcText],
  [/^TIMESTAMP/, 'datetime', timestampText],
  [/^TIME/, 'time'],
  [/^INTERVAL$/, 'duration', intervalText],
  [/^BLOB$/, 'string', (c) => `to_base64(${c})`],
];

/** The types of which DuckDB has values that Table Schema has not, such as the date `infinity`. */
const WIDER_IN_SQL: readonly FieldType[] = ['date', 'time', 'datetime', 'duration'];

export function noteBytes(name: string, host: Host): void {
  host.note(`field ${quote(name)} holds bytes, which are kept as base64`);
}

/** The field for cells that were stored as `type`. It is a string field if they are not all of it. */
export function fieldOf(name: string, type: FieldType, data: ColumnData, host: Host): Field {
  if (type === 'any') {
    const allStart = (mark: string): boolean => everyText(data, (text) => text.startsWith(mark));
    return { name, type: allStart('{') ? 'object' : allStart('[') ? 'array' : 'any' };
  }
  const field = { name, type };
  if (!WIDER_IN_SQL.includes(type) || isAllOfType({ field, data })) return field;
  host.note(`field ${quote(name)} is text, because some of its values are no ISO 8601 ${type}`);
  return { name, type: 'string' };
}

/** Reads `source`, a table or a query in brackets, whose columns are `columns`. */
export async function readResult(
  connection: DuckDBConnection,
  source: string,
  columns: readonly DuckResultColumn[],
  host: Host,
): Promise<Column[]> {
  const conversions = columns.map(({ type }) => CONVERSIONS.find(([name]) => name.test(type)));
  const aliases = columns.map((_, i) => `c${i}`);
  const list = columns.map((each, i) => conversions[i]?.[2]?.(aliases[i], each) ?? aliases[i]);
  const query = `SELECT ${list.join()} FROM ${source} AS result(${aliases.join()})`;
  const received = await receiveColumns(connection, query, columns.length, host);
  return received.map((data, i) => {
    const { name, type } = columns[i];
    if (type !== 'BLOB')
      return { field: fieldOf(name, conversions[i]?.[1] ?? 'string', data, host), data };
    noteBytes(name, host);
    return { field: { name, type: 'string', format: 'binary' }, data };
  });
}
