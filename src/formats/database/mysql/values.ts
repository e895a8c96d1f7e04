/** Values as the driver gives them in a result, and as it takes them for a statement. */
import type { FieldPacket } from 'mysql2';
import type { FieldType } from '../../../table/field.js';
import type { ResultCell, ColumnToFill } from '../database.js';
import { plainClock } from '../sql-text.js';
import { floatText } from '../stored-form.js';

export type DriverValue = string | number | Buffer;

export interface MysqlColumnReading {
  readonly types: readonly FieldType[];
  readonly cell: (value: DriverValue) => ResultCell;
}

export const TEXT: MysqlColumnReading = {
  types: ['string'],
  cell: (value) => (typeof value === 'number' ? String(value) : value),
};
const typed = (...types: FieldType[]): MysqlColumnReading => ({ ...TEXT, types });
const clock = (type: FieldType, zone = ''): MysqlColumnReading => ({
  types: [type],
  cell: (value) => plainClock(String(value)) + zone,
});

const [TINYINT, DECIMAL] = [1, 246];

/** By the type's number in the protocol. */
const READINGS: ReadonlyMap<number | undefined, MysqlColumnReading> = new Map<
  number,
  MysqlColumnReading
>([
  ...[TINYINT, 2, 3, 8, 9].map((code) => [code, typed('integer')] as const),
  [4 /* float */, { types: ['number'], cell: (value) => floatText(Number(value)) }],
  [5 /* double */, typed('number')],
  [7 /* timestamp */, clock('datetime', 'Z')],
  [10 /* date */, typed('date')],
  [11 /* time */, { ...clock('time'), types: ['time', 'duration'] }],
  [12 /* datetime */, clock('datetime')],
  [13 /* year */, typed('year', 'integer')],
  [
    16 /* bit */,
    {
      types: ['integer'],
      cell: (bits) => String(BigInt(`0x0${(bits as Buffer).toString('hex')}`)),
    },
  ],
  [
    242 /* vector */,
    {
      types: ['array'],
      cell: (floats) => `[${(floats as unknown as number[]).map(floatText).join(', ')}]`,
    },
  ],
  [245 /* json */, typed('object', 'array')],
  [DECIMAL, typed('number')],
]);

export function readingOf({
  columnType,
  columnLength,
  decimals,
  extendedFormat,
}: FieldPacket): MysqlColumnReading {
  if (extendedFormat === 'json') return typed('object', 'array');
  if (columnType === TINYINT && columnLength === 1) return typed('boolean', 'integer');
  if (columnType === DECIMAL && decimals === 0) return typed('integer');
  return READINGS.get(columnType) ?? TEXT;
}

/** The items of an array as they are written, if the text is one. */
export function vectorItems(text: string): string[] | undefined {
  return /^\[(.*)\]$/s
    .exec(text)?.[1]
    .split(',')
    .map((item) => item.trim());
}

/** A VECTOR column would take the characters of a text for the bytes of floats. */
function vectorBytes(items: readonly string[]): Buffer {
  const bytes = Buffer.alloc(items.length * Float32Array.BYTES_PER_ELEMENT);
  items.reduce((offset, item) => bytes.writeFloatLE(Number(item), offset), 0);
  return bytes;
}

export function bound(cell: string | null, { type }: ColumnToFill): DriverValue | null {
  if (cell === null) return null;
  if (type.kind === 'bytes') return Buffer.from(cell, 'base64');
  if (type.name.startsWith('vector')) return vectorBytes(vectorItems(cell) ?? []);
  // The session's time zone is UTC.
  return type.kind === 'instant' ? cell.slice(0, -1) : cell;
}

/** A BIT column would take the bytes of the digits. */
export function placeholder({ type }: ColumnToFill): string {
  return type.name.startsWith('bit') ? 'CAST(? AS UNSIGNED)' : '?';
}
