/** Values as the driver gives them in a result, and as it takes them for a statement. */
import { TypedCells } from '../../../schema/typed-cells.js';
import { type FieldType, isNumberField } from '../../../table/field.js';
import { fitsBigint } from '../../../values/digits.js';
import type { ResultCell, ResultColumn, ColumnToFill } from '../database.js';
import { doubleText, NUMBER_LIKE } from '../stored-form.js';
import type { Connection, SqliteValue } from './connection.js';
import { fieldTypesOfDeclaration } from './dialect.js';

/**
 * A number is bound as one, because SQLite's own reading of text can miss its last bit. The driver
 * binds only a bigint as an integer.
 */
function numberOrText(stored: string): SqliteValue {
  if (/^-?\d{1,19}$/.test(stored) && fitsBigint(stored)) return BigInt(stored);
  const value = Number(stored.replace('INF', 'Infinity'));
  return doubleText(value) === stored && stored !== 'NaN' ? value : stored;
}

export function binder({ field, type: { kind } }: ColumnToFill): (stored: string) => SqliteValue {
  if (kind === 'bytes') return (stored) => Buffer.from(stored, 'base64');
  const isNumeric = isNumberField(field) || field.type === 'boolean';
  if (kind === 'text' || (kind === 'untyped' && !isNumeric)) return (stored) => stored;
  if (isNumeric) return numberOrText;
  return (stored) => (NUMBER_LIKE.test(stored) ? numberOrText(stored) : stored);
}

/** Selects a column so that the driver gives text as bytes, and bytes as hexadecimal text. */
export function selected(column: string): string {
  return `CASE typeof(${column}) WHEN 'text' THEN CAST(${column} AS BLOB)
    WHEN 'blob' THEN hex(${column}) ELSE ${column} END`;
}

/** Reads one `selected` column. Any SQLite column may hold any type, so it notes what it meets. */
export class SqliteColumnReader {
  private hasIntegers = false;
  private hasFractions = false;
  private hasTexts = false;
  private readonly typedCells = new TypedCells();
  private rowCount = 0;

  constructor(private readonly connection: Connection) {}

  cell(value: SqliteValue): ResultCell {
    const row = this.rowCount++;
    if (value === null) return null;
    this.typedCells.add(row, typeof value === 'number' || typeof value === 'bigint');
    if (typeof value === 'string') return Buffer.from(value, 'hex');
    if (typeof value === 'object') {
      this.hasTexts = true;
      return this.connection.text(value) ?? value;
    }
    if (typeof value === 'bigint' || Number.isSafeInteger(value)) this.hasIntegers = true;
    else this.hasFractions = true;
    return typeof value === 'bigint' ? String(value) : doubleText(value);
  }

  result(name: string, declaration: string): ResultColumn {
    const types: FieldType[] = [...fieldTypesOfDeclaration(declaration)];
    if (!this.hasTexts && this.hasFractions) types.push('number');
    else if (!this.hasTexts && this.hasIntegers) types.push('integer');
    const isText = !this.hasIntegers && !this.hasFractions;
    const typedCells = this.hasTexts && !isText ? this.typedCells : undefined;
    return { name, types: types.length > 0 ? types : ['string'], isText, typedCells };
  }
}
