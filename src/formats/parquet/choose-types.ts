/** Finds for each field the Parquet type that holds all its cells exactly. That takes a look at each. */
import type { Job } from '../../base/threads/job.js';
import { isWorthSharing, shareOut } from '../../base/threads/share-out.js';
import { addressOf, type ColumnAddress, columnAt } from '../../table/pieces/column-address.js';
import type { Field } from '../../table/field.js';
import type { Column, Resource } from '../../table/resource.js';
import { pieceRows } from '../../table/pieces/row-ranges.js';
import { sqlAsText, FAST_DIGITS, type DuckType, sqlTypeOf } from '../duckdb/sql-types.js';

function storedType(column: Column): DuckType {
  const type = sqlTypeOf(column);
  if (type.shortfall !== undefined) return sqlAsText(type.shortfall);
  // Parquet has no integers of 128 bits.
  if (type.name === 'HUGEINT') return { ...type, name: 'DECIMAL(38,0)' };
  if ((type.digits ?? Infinity) > FAST_DIGITS) return type;
  return { ...type, name: type.name.replace('(38,', `(${FAST_DIGITS},`) };
}

export const COLUMN_TYPES: Job<null, { field: Field; address: ColumnAddress }, DuckType> = {
  name: 'parquet-column-types',
  prepare: () => (piece) => storedType({ field: piece.field, data: columnAt(piece.address) }),
};

export function chooseTypes({ columns, rowCount }: Resource): DuckType[] {
  if (!isWorthSharing(rowCount / pieceRows(columns.length))) return columns.map(storedType);
  const pieces = columns.map(({ field: { name, type }, data }) => ({
    field: { name, type },
    address: addressOf(data),
  }));
  return [...shareOut(COLUMN_TYPES, null, pieces)];
}
