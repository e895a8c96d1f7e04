/** Window functions that look at the row so many places before or after. */
import { DfsError, quote } from '../../base/errors.js';
import { typeMessage } from '../../schema/caster.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { FieldType } from '../../table/field.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { traceColumn } from '../../table/lineage/derivation.js';
import type { Column } from '../../table/resource.js';
import { subtract } from '../../values/arithmetic.js';
import type { Decimal } from '../../values/decimal.js';
import { narrow } from '../../values/digits.js';
import { Duration } from '../../values/duration.js';
import { placeOnScale } from '../../values/scale.js';
import type { PlainDate } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';
import { loosened } from '../combine.js';
import { refuseNumbersAsText } from '../group/aggregates.js';
import { takeCells } from '../group/grouping.js';
import { deriveColumn } from '../rows.js';
import { numberForEachRow, type Sequence } from './sequence.js';

/** Each row gets the cell of the row that is `offset` places later in its group, or else a null. */
export function shifted(column: Column, sequence: Sequence, offset: number): Column {
  const { rows, grouping } = sequence;
  const others = numberForEachRow(sequence, (place, start, end) =>
    place + offset >= start && place + offset < end ? rows[place + offset] : NO_ROW,
  );
  return { ...takeCells(column, others, grouping.host), field: loosened(column.field) };
}

/** How two values of a type are subtracted, and the type of the result. */
interface Subtraction {
  readonly type: FieldType;
  minus(a: Value, b: Value): Value;
}

const between = (a: Value, b: Value): Decimal =>
  subtract(placeOnScale(a) as Decimal, placeOnScale(b) as Decimal);

/** Whole numbers keep every digit, where decimals are rounded to 28. */
const OF_INTEGERS: Subtraction = {
  type: 'integer',
  minus(a: number | bigint, b: number | bigint) {
    const near = typeof a === 'number' && typeof b === 'number' ? a - b : NaN;
    return Number.isSafeInteger(near) ? near : narrow(BigInt(a) - BigInt(b));
  },
};

const OF_MOMENTS: Subtraction = {
  type: 'duration',
  minus: (a, b) => new Duration(0, between(a, b).toNumber()),
};

const SUBTRACTIONS: Partial<Record<FieldType, Subtraction>> = {
  integer: OF_INTEGERS,
  year: OF_INTEGERS,
  number: { type: 'number', minus: between },
  date: { type: 'integer', minus: (a: PlainDate, b: PlainDate) => a.epochDay - b.epochDay },
  datetime: OF_MOMENTS,
  time: OF_MOMENTS,
};

/** Each value less the one `places` before it. Dates give days, and times give durations. */
export function difference(column: Column, sequence: Sequence, places: number): Column {
  const { resource } = sequence.grouping;
  const { field, data } = column;
  refuseNumbersAsText(column, 'diff', resource.name);
  const subtraction = SUBTRACTIONS[data.nullCount === data.rowCount ? 'number' : field.type];
  if (subtraction === undefined) {
    const message = `diff needs numbers, dates or times, but ${quote(field.name)} is of type ${field.type}`;
    throw new DfsError('not-numeric', message, {
      hint: 'Give it such a type with set_type first.',
    });
  }
  const earlier = shifted({ field, data }, sequence, -places);
  const [own, other] = [new ColumnReader(column), new ColumnReader(earlier)];
  const result = deriveColumn(resource, { name: field.name, type: subtraction.type }, (row) => {
    const [a, b] = [own.value(row), other.value(row)];
    if (typeof a === 'string') {
      throw new DfsError('bad-value', typeMessage(field, a)).at(`field ${quote(field.name)}`);
    }
    // If the earlier cell is not of the type, the error comes at its own row.
    return a === null || b === null || typeof b === 'string' ? null : subtraction.minus(a, b);
  });
  return traceColumn(result, { way: 'computed', parts: [data, earlier.data] });
}
