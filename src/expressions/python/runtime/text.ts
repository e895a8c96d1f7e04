/** `str`, `repr` and `format`. */
import { Duration } from '../../../values/duration.js';
import { PlainTime } from '../../../values/temporal.js';
import { floatRepr } from '../../format/float.js';
import { formatFloat } from '../../format/number.js';
import { parseSpec } from '../../format/options.js';
import { asciiOnly, valueRepr, valueStr, zoneRepr } from '../../format/repr.js';
import { formatValue } from '../../format/spec.js';
import { spend, spendOnText } from './budget.js';
import { Mapping, PySet } from './collections.js';
import { typeError } from './errors.js';
import { Float, isScalar, NamedTuple, type Py, Tuple, typeName, Zone } from './objects.js';

function listed(items: readonly Py[]): string {
  spend(items.length);
  return items.map(repr).join(', ');
}

function paidFor(text: string): string {
  spendOnText(text.length);
  return text;
}

export function repr(value: Py): string {
  if (isScalar(value)) return paidFor(valueRepr(value));
  if (Array.isArray(value)) return `[${listed(value)}]`;
  if (value instanceof Float) return floatRepr(value.value);
  if (value instanceof NamedTuple) return `${value.typeName}([${listed(value.items)}])`;
  if (value instanceof Tuple)
    return `(${listed(value.items)}${value.items.length === 1 ? ',' : ''})`;
  if (value instanceof PySet)
    return value.members.size === 0 ? 'set()' : `{${listed(value.items)}}`;
  if (value instanceof Zone) return zoneRepr(value.offset);
  if (!(value instanceof Mapping)) return value.repr();
  spend(value.size);
  const pairs = value.entries().map(([key, item]) => `${repr(key)}: ${repr(item)}`);
  return `{${pairs.join(', ')}}`;
}

export function str(value: Py): string {
  if (value instanceof Zone) {
    return `UTC${/[+-].*/.exec(new PlainTime(0, 0, 0, 0, value.offset).toString())?.[0] ?? ''}`;
  }
  if (typeof value === 'string') return value;
  return isScalar(value) ? paidFor(valueStr(value)) : repr(value);
}

/** Applies the letter of `!r`, `!s` or `!a`, if there is one. */
export function converted(value: Py, conversion: string): Py {
  if (conversion === '') return value;
  return conversion === 's'
    ? str(value)
    : conversion === 'r'
      ? repr(value)
      : asciiOnly(repr(value));
}

export function format(value: Py, spec: string): string {
  if (spec === '') return str(value);
  if (value instanceof Float) return formatFloat(value.value, parseSpec(spec));
  if (value !== null && isScalar(value) && !(value instanceof Duration))
    return paidFor(formatValue(value, spec));
  throw typeError(`unsupported format string passed to ${typeName(value)}.__format__`);
}
