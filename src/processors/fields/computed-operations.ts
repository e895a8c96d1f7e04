/** The operations of `add_computed_field`. */
import { DfsError, quote, UsageError } from '../../base/errors.js';
import type { Properties } from '../../base/objects.js';
import { compileTemplate } from '../../expressions/format/template.js';
import { formatGaps } from '../../ops/fill.js';
import { refuseNumbersAsText } from '../../ops/group/aggregates.js';
import { TableRow } from '../../ops/table-row.js';
import { type ColumnReader, readerOf } from '../../schema/column-reader.js';
import { commonType, isNumericType } from '../../schema/value-type.js';
import type { FieldType } from '../../table/field.js';
import { fieldNames, type Resource } from '../../table/resource.js';
import { templateProperty } from '../../table/templates.js';
import { add, divide, multiply } from '../../values/arithmetic.js';
import { compareValues } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import { narrow } from '../../values/digits.js';
import { valueText } from '../../values/text.js';
import { isNumeric, type Numeric, type Value } from '../../values/value.js';

export interface Operands {
  readonly resource: Resource;
  readonly source: readonly string[];
  readonly with: Value | undefined;
}

export interface Computation {
  /** The type of the results, where it follows from the operands. */
  readonly type?: FieldType | undefined;
  /** More properties of the new field. */
  readonly properties?: Properties;
  /** The fields that it reads, if they are not those of `source`. */
  readonly read?: readonly string[];
  compute(row: number): Value;
}

function missing(key: string): UsageError {
  return new UsageError('missing-argument', `this operation needs --${key}`);
}

function readersOf({ resource, source }: Operands): ColumnReader[] {
  if (source.length === 0) throw missing('source');
  return source.map((name) => readerOf(resource, name));
}

function notNumeric(name: string, what: string): DfsError {
  const hint = `Give it a type first: set_type ${quote(name)} number`;
  return new DfsError('bad-type', `field ${quote(name)}: expected numbers, got ${what}`, { hint });
}

/** The numbers in a row's source cells, without the nulls. */
function numbersOf(operands: Operands): { type: FieldType; read(row: number): Numeric[] } {
  const readers = readersOf(operands);
  for (const { field, data } of readers) {
    const isEmpty = data.nullCount === data.rowCount;
    if (!isEmpty && !isNumericType(field.type))
      throw notNumeric(field.name, `the type ${field.type}`);
  }
  return {
    type: readers.some(({ field }) => field.type === 'number') ? 'number' : 'integer',
    read(row) {
      const numbers: Numeric[] = [];
      for (const reader of readers) {
        const value = reader.value(row);
        if (isNumeric(value)) numbers.push(value);
        else if (value !== null) throw notNumeric(reader.field.name, quote(valueText(value)));
      }
      return numbers;
    },
  };
}

/** Whole numbers stay exact at any length; decimals keep 28 digits. */
function plus(a: Numeric, b: Numeric): Numeric {
  if (a instanceof Decimal || b instanceof Decimal) return add(Decimal.from(a), Decimal.from(b));
  const isSmall = typeof a === 'number' && typeof b === 'number' && Number.isSafeInteger(a + b);
  return isSmall ? a + b : narrow(BigInt(a) + BigInt(b));
}

function times(a: Numeric, b: Numeric): Numeric {
  if (a instanceof Decimal || b instanceof Decimal)
    return multiply(Decimal.from(a), Decimal.from(b));
  return narrow(BigInt(a) * BigInt(b));
}

/** As in Python, a whole number divided by a whole number is a double. */
function mean(numbers: readonly Numeric[]): Decimal {
  const total = numbers.reduce(plus);
  if (typeof total !== 'number') return divide(Decimal.from(total), Decimal.from(numbers.length));
  const quotient = Decimal.from(total / numbers.length);
  return quotient.exponent === 0 ? quotient.rescaled(-1) : quotient;
}

function arithmetic(fold: (numbers: Numeric[]) => Value, type?: FieldType) {
  return (operands: Operands): Computation => {
    const numbers = numbersOf(operands);
    return { type: type ?? numbers.type, compute: (row) => fold(numbers.read(row)) };
  };
}

function extreme(sign: 1 | -1) {
  return (operands: Operands): Computation => {
    const readers = readersOf(operands);
    const filled = readers.filter(({ data }) => data.nullCount < data.rowCount);
    const type = filled.map(({ field }) => field.type).reduce(commonType, undefined);
    if (type === 'any') {
      const hint = 'Give them one type first, with set_type.';
      throw new DfsError('bad-type', 'the source fields are of types that do not compare', {
        hint,
      });
    }
    for (const { field, data } of filled) {
      refuseNumbersAsText({ field, data }, sign > 0 ? 'max' : 'min', operands.resource.name);
    }
    const better = (best: Value, next: Value): Value =>
      best === null || (next !== null && sign * compareValues(next, best) > 0) ? next : best;
    return {
      type: type ?? readers[0].field.type,
      compute: (row) => filled.map((reader) => reader.value(row)).reduce(better, null),
    };
  };
}

export const OPERATIONS = {
  constant({ with: value }: Operands): Computation {
    if (value === undefined) throw missing('with');
    return { read: [], compute: () => value };
  },
  sum: arithmetic((numbers) => numbers.reduce(plus, 0)),
  avg: arithmetic((numbers) => (numbers.length === 0 ? null : mean(numbers)), 'number'),
  min: extreme(-1),
  max: extreme(1),
  multiply: arithmetic((numbers) => (numbers.length === 0 ? null : numbers.reduce(times))),
  join(operands: Operands): Computation {
    const [readers, separator] = [readersOf(operands), valueText(operands.with ?? '')];
    const texts = (row: number): string[] =>
      readers.filter((reader) => !reader.isNull(row)).map((reader) => reader.text(row));
    return { type: 'string', compute: (row) => texts(row).join(separator) };
  },
  format({ resource, with: text }: Operands): Computation {
    if (typeof text !== 'string') throw missing('with');
    const template = compileTemplate(text, fieldNames(resource));
    const cells = new TableRow(resource, template);
    return {
      type: 'string',
      properties: templateProperty(formatGaps(text)),
      read: template.fields,
      compute: (row) => template.fill(cells.at(row)),
    };
  },
};
