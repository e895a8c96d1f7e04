/** The values of the cells that Python has set. */
import { DfsError, quote } from '../../base/errors.js';
import { cellCaster, isText } from '../../schema/caster.js';
import { declaredMarkers } from '../../schema/missing.js';
import { plainParser } from '../../schema/parse.js';
import { scalarParser } from '../../schema/parse-scalar.js';
import { losesZeros } from '../../schema/types/integer.js';
import type { Properties } from '../../base/objects.js';
import type { Field } from '../../table/field.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { parseJson } from '../../values/json-read.js';
import { DateTime, pad } from '../../values/temporal.js';
import { parseInteger, type Value } from '../../values/value.js';
import type { ValueType } from './messages.js';

/** The value is spelt as dfs spells what it computes: `1E+3` as `1000`. Its digits all stay. */
export function returnedValue(type: ValueType, text: string): Exclude<Value, null> {
  const value = type === 'array' || type === 'object' ? parseJson(text) : scalarParser(type)(text);
  if (value === undefined || value === null) {
    throw new DfsError('bad-value', `a cell cannot hold the ${type} ${quote(text)}`);
  }
  if (value instanceof Decimal) return new Decimal(value.coefficient, value.exponent);
  return value instanceof Duration ? new Duration(value.months, value.seconds) : value;
}

/** A value, or the marker of a null. */
export type Cast = (value: Exclude<Value, null>) => Value | { readonly marker: string };

/**
 * Converts a value that Python's libraries accept for the field's type, such as `2.0` for an
 * integer.
 */
function narrowed({ type }: Field, value: Exclude<Value, null>): Value {
  if (type === 'integer' && value instanceof Decimal && value.isFinite) {
    return parseInteger(value.normalized().toFixed()) ?? value;
  }
  if (type === 'date' && value instanceof DateTime && value.time.toString() === '00:00:00') {
    return value.date;
  }
  const isPair = Array.isArray(value) && value.length === 2 && value.every(Number.isInteger);
  if (type !== 'yearmonth' || !isPair) return value;
  return `${pad(value[0] as number, 4)}-${pad(value[1] as number)}`;
}

/**
 * Python's libraries carry text under any type, and cast it only when they validate or dump. Here
 * it is cast at once, by the field's format. What does not fit stays as it is.
 */
export function castAsDeclared(field: Field, schema: Properties): Cast {
  const [cast, parse] = [cellCaster(field), plainParser(field)];
  const markers = new Set(declaredMarkers(field, schema));
  return (value) => {
    if (typeof value !== 'string') return narrowed(field, value);
    if (markers.has(value)) return { marker: value };
    if (isText(field) || losesZeros(field.type, value)) return value;
    const plain = cast(value);
    return plain === undefined ? value : (parse(plain) ?? value);
  };
}
