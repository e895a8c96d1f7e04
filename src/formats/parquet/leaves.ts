/** From the numbers and bytes that Parquet stores to plain form, spelt as DuckDB's path spells them. */
import type { SchemaElement } from 'hyparquet';
import { floatRepr } from '../../expressions/format/float.js';
import type { FieldType } from '../../table/field.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { pad, PlainDate, SECONDS_PER_DAY } from '../../values/temporal.js';

/** How to read a column that is no list, struct or map. */
export interface Leaf {
  readonly type: FieldType | 'bytes' | 'float';
  /** `stored` is a boolean, a number, a bigint or bytes, by the column's physical type. */
  readonly text: (stored: never) => string;
}

const NANOS_IN = { MILLIS: 1_000_000n, MICROS: 1000n, NANOS: 1n };
const NANOS_PER_DAY = BigInt(SECONDS_PER_DAY) * 1_000_000_000n;
const JULIAN_DAY_OF_1970 = 2_440_588;
const UTF8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/** The logical type, or for older files the one that their converted type stands for. */
export function annotationOf({ logical_type, converted_type }: SchemaElement): string {
  return logical_type?.type ?? converted_type?.replace(/_(?:MILLIS|MICROS)$/, '') ?? '';
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The places of a decimal. */
export function scaleOf({ logical_type, scale = 0 }: SchemaElement): number {
  return logical_type?.type === 'DECIMAL' ? logical_type.scale : scale;
}

function decimalLeaf(element: SchemaElement): Leaf {
  const places = scaleOf(element);
  const digitsOf = (stored: Uint8Array | bigint | number): bigint =>
    stored instanceof Uint8Array
      ? BigInt.asIntN(stored.length * 8, BigInt(`0x0${asBuffer(stored).toString('hex')}`))
      : BigInt(stored);
  return { type: 'number', text: (stored) => new Decimal(digitsOf(stored), -places).toFixed() };
}

/** The shortest number that is the same in 32 bits: 0.1, and not 0.10000000149011612. */
function shortestSingle(value: number): number {
  // Any number of fewer than six digits is found at six too, with zeros at its end.
  for (let digits = 6; digits <= 9 && value !== 0; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function floatText(value: number): string {
  if (Number.isFinite(value)) return floatRepr(value);
  return Number.isNaN(value) ? 'NaN' : value > 0 ? 'INF' : '-INF';
}

function dateText(day: number): string {
  return PlainDate.fromEpochDay(day).toString();
}

function clockText(nanos: number): string {
  const second = Math.floor(nanos / 1e9);
  const fraction = `.${pad(nanos % 1e9, 9)}`.replace(/\.?0+$/, '');
  return `${pad(Math.floor(second / 3600))}:${pad(Math.floor(second / 60) % 60)}:${pad(second % 60)}${fraction}`;
}

function momentText(nanos: bigint): string {
  const ofDay = ((nanos % NANOS_PER_DAY) + NANOS_PER_DAY) % NANOS_PER_DAY;
  return `${dateText(Number((nanos - ofDay) / NANOS_PER_DAY))}T${clockText(Number(ofDay))}`;
}

/** Spark lets the microseconds of a far date overflow 64 bits as it writes, and back as it reads. */
function int96Text(stored: Uint8Array): string {
  const day = BigInt(asBuffer(stored).readInt32LE(8) - JULIAN_DAY_OF_1970);
  const nanos = day * NANOS_PER_DAY + asBuffer(stored).readBigInt64LE(0);
  return momentText(BigInt.asIntN(64, nanos / 1000n) * 1000n + (nanos % 1000n));
}

function temporalLeaf(element: SchemaElement): Leaf {
  const { logical_type: logical, converted_type: converted } = element;
  const known = logical?.type === 'TIME' || logical?.type === 'TIMESTAMP' ? logical : undefined;
  const unit = NANOS_IN[known?.unit ?? (converted?.endsWith('MILLIS') ? 'MILLIS' : 'MICROS')];
  if (annotationOf(element) === 'TIMESTAMP') {
    const zone = known?.isAdjustedToUTC ? 'Z' : '';
    return { type: 'datetime', text: (stored: bigint) => momentText(stored * unit) + zone };
  }
  const zone = known?.isAdjustedToUTC ? '+00' : '';
  return { type: 'time', text: (stored) => clockText(Number(stored) * Number(unit)) + zone };
}

function intervalText(stored: Uint8Array): string {
  const [months, days, ms] = [0, 4, 8].map((at) => asBuffer(stored).readUInt32LE(at));
  return new Duration(months, days * SECONDS_PER_DAY + ms / 1000).toString();
}

function uuidText(stored: Uint8Array): string {
  return asBuffer(stored)
    .toString('hex')
    .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}

const TEXT: Leaf = { type: 'string', text: (stored: Uint8Array) => UTF8.decode(stored) };
const SINGLE: Leaf = { type: 'float', text: (stored) => floatText(shortestSingle(stored)) };
const BYTES: Leaf = { type: 'bytes', text: (stored) => asBuffer(stored).toString('base64') };

const BY_ANNOTATION: Readonly<Record<string, ((element: SchemaElement) => Leaf) | undefined>> = {
  STRING: () => TEXT,
  UTF8: () => TEXT,
  ENUM: () => TEXT,
  JSON: () => ({ ...TEXT, type: 'any' }),
  UUID: () => ({ type: 'string', text: uuidText }),
  DECIMAL: decimalLeaf,
  FLOAT16: () => SINGLE,
  DATE: () => ({ type: 'date', text: dateText }),
  TIME: temporalLeaf,
  TIMESTAMP: temporalLeaf,
  INTERVAL: () => ({ type: 'duration', text: intervalText }),
};

function integerLeaf({ type, logical_type: logical, converted_type }: SchemaElement): Leaf {
  const isUnsigned =
    logical?.type === 'INTEGER' ? !logical.isSigned : converted_type?.startsWith('UINT');
  if (!isUnsigned) return { type: 'integer', text: String };
  const bits = type === 'INT32' ? 32 : 64;
  return { type: 'integer', text: (stored) => String(BigInt.asUintN(bits, BigInt(stored))) };
}

export function leafOf(element: SchemaElement): Leaf {
  const annotated = BY_ANNOTATION[annotationOf(element)];
  if (annotated !== undefined) return annotated(element);
  const { type } = element;
  if (type === 'INT32' || type === 'INT64') return integerLeaf(element);
  if (type === 'INT96') return { type: 'datetime', text: int96Text };
  if (type === 'BOOLEAN') return { type: 'boolean', text: String };
  if (type === 'DOUBLE') return { type: 'float', text: floatText };
  return type === 'FLOAT' ? SINGLE : BYTES;
}
