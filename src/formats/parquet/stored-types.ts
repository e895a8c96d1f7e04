/** The Parquet types that dfs writes, under the names that SQL has for them. */
import type { SchemaElement } from 'hyparquet';
import { FAST_DIGITS, ZONED_TIMESTAMP } from '../duckdb/sql-types.js';
import { annotationOf, scaleOf } from './leaves.js';

export type StoredType = Omit<SchemaElement, 'name'>;

/** The bytes of a decimal that does not fit in 64 bits. */
export const WIDE_DECIMAL_BYTES = 16;

function timestamp(unit: 'MICROS' | 'NANOS', isAdjustedToUTC: boolean): StoredType {
  const older: StoredType = unit === 'MICROS' ? { converted_type: 'TIMESTAMP_MICROS' } : {};
  return { type: 'INT64', ...older, logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC } };
}

const TYPES: Readonly<Record<string, StoredType>> = {
  VARCHAR: { type: 'BYTE_ARRAY', converted_type: 'UTF8', logical_type: { type: 'STRING' } },
  JSON: { type: 'BYTE_ARRAY', converted_type: 'JSON', logical_type: { type: 'JSON' } },
  BOOLEAN: { type: 'BOOLEAN' },
  BIGINT: { type: 'INT64', converted_type: 'INT_64' },
  DOUBLE: { type: 'DOUBLE' },
  DATE: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  TIME: {
    type: 'INT64',
    converted_type: 'TIME_MICROS',
    logical_type: { type: 'TIME', unit: 'MICROS', isAdjustedToUTC: false },
  },
  TIMESTAMP: timestamp('MICROS', false),
  TIMESTAMP_NS: timestamp('NANOS', false),
  [ZONED_TIMESTAMP]: timestamp('MICROS', true),
};

export function storedTypeNamed(name: string): StoredType {
  const decimal = /^DECIMAL\((\d+),(\d+)\)$/.exec(name);
  if (decimal === null) return TYPES[name];
  const [precision, scale] = [Number(decimal[1]), Number(decimal[2])];
  const size: StoredType =
    precision <= FAST_DIGITS
      ? { type: 'INT64' }
      : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: WIDE_DECIMAL_BYTES };
  const logical_type = { type: 'DECIMAL', precision, scale } as const;
  return { ...size, converted_type: 'DECIMAL', precision, scale, logical_type };
}

/** The name of a column's type, if it is a decimal, a 64-bit integer or text. */
export function typeNameOf(element: SchemaElement): string | undefined {
  const { logical_type: logical, precision } = element;
  if (annotationOf(element) === 'DECIMAL')
    return `DECIMAL(${logical?.type === 'DECIMAL' ? logical.precision : precision},${scaleOf(element)})`;
  if (element.type === 'BYTE_ARRAY') return 'VARCHAR';
  return element.type === 'INT64' ? 'BIGINT' : undefined;
}
