/** Reading cells as numbers or dates, also where their field is text. */
import { ColumnReader } from '../../../schema/column-reader.js';
import type { Value } from '../../../values/value.js';
import { isNumberField, isTemporalField } from '../../../table/field.js';
import { Decimal } from '../../../values/decimal.js';
import type { CheckedColumn } from '../tables/table.js';
import { likelyField } from '../tables/likely-type.js';
import { castTo } from '../tables/typing.js';

export interface Quantities {
  readonly isNumber: boolean;
  readonly rowCount: number;
  /** The value at this place. Null for a null, a NaN and a cell that is not of the type. */
  at(index: number): Value;
}

/** Undefined for a column that is not numbers, dates or times for the most part. */
export function quantitiesOf({ typed }: CheckedColumn): Quantities | undefined {
  const likely = likelyField(typed);
  const column = likely ? castTo(typed, likely, 1).typed : typed;
  const isNumber = isNumberField(column.field);
  if (!isNumber && !isTemporalField(column.field)) return undefined;
  const reader = new ColumnReader(column);
  return {
    isNumber,
    rowCount: column.data.rowCount,
    at(index) {
      const value = reader.value(index);
      return typeof value === 'string' || (value instanceof Decimal && value.isNaN) ? null : value;
    },
  };
}

export function numbersOf(column: CheckedColumn): Quantities | undefined {
  const quantities = quantitiesOf(column);
  return quantities?.isNumber ? quantities : undefined;
}

export function* valuesOf(quantities: Quantities): Generator<Value> {
  for (let index = 0; index < quantities.rowCount; index++) {
    const value = quantities.at(index);
    if (value !== null) yield value;
  }
}
