/** The built-in types, which convert when they are called. */
import { Decimal } from '../../../values/decimal.js';
import { checkLength, MOST_DIGITS, numberTooLong } from '../../../values/digits.js';
import { update } from '../methods/dict.js';
import { strip } from '../methods/str-split.js';
import { translationTable } from '../methods/str.js';
import { Dict, PySet } from '../runtime/collections.js';
import { pythonError, raise, typeError, valueError } from '../runtime/errors.js';
import { isTrue, iterate, listOf } from '../runtime/iteration.js';
import { asText, nativeFunctions, nativeType } from '../runtime/native.js';
import {
  asDecimal,
  asDouble,
  asIndex,
  boundedInt,
  type Int,
  isReal,
  roundToInt,
} from '../runtime/numbers.js';
import { Float, type Py, Range, Tuple, typeName } from '../runtime/objects.js';
import { repr, str } from '../runtime/text.js';

/** The longest number, written in binary, is shorter than this. */
const LONGEST_NUMERAL = 4 * MOST_DIGITS;
const PREFIXES: Readonly<Record<string, number>> = { '0b': 2, '0o': 8, '0x': 16 };

/** A number as typed, without the spaces around it and the underscores between its digits. */
function bare(text: string): string {
  const number = strip(text);
  if (number.length > LONGEST_NUMERAL) throw numberTooLong();
  return number.replace(/(?<=[\da-z])_(?=[\da-z])/gi, '');
}

/** A long number is made of its two halves, as adding one digit at a time would take seconds. */
function fromDigits(digits: readonly number[], radix: bigint): bigint {
  if (digits.length <= 64) return digits.reduce((sum, digit) => sum * radix + BigInt(digit), 0n);
  const low = digits.slice(digits.length >> 1);
  const high = fromDigits(digits.slice(0, -low.length), radix);
  return high * radix ** BigInt(low.length) + fromDigits(low, radix);
}

function readInt(text: string, base: number): Int {
  if (base !== 0 && (base < 2 || base > 36))
    throw valueError('int() base must be >= 2 and <= 36, or 0');
  const [, sign, body] = /^([+-]?)([^]*)$/.exec(bare(text).toLowerCase()) as RegExpExecArray;
  const prefixed = Object.hasOwn(PREFIXES, body.slice(0, 2))
    ? PREFIXES[body.slice(0, 2)]
    : undefined;
  const radix = base || (prefixed ?? 10);
  const digits = [...body.slice(prefixed === radix ? 2 : 0)].map((digit) => parseInt(digit, radix));
  if (digits.length === 0 || digits.some(Number.isNaN)) {
    const hint = Decimal.parse(text) && 'For text with a fraction, write int(Decimal(text)).';
    throw valueError(`invalid literal for int() with base ${base}: ${repr(text)}`, hint);
  }
  const size = (): bigint => fromDigits(digits, BigInt(radix));
  return boundedInt(digits.length * Math.log2(radix), () => (sign === '-' ? -size() : size()));
}

function convertible(type: string, value: Py): Py {
  if (isReal(value)) return value;
  throw typeError(`${type}() argument must be a string or a real number, not '${typeName(value)}'`);
}

function toInt(value: Py = 0, base?: Py): Int {
  if (base !== undefined) return readInt(asText(value), asIndex(base));
  return typeof value === 'string'
    ? readInt(value, 10)
    : roundToInt(convertible('int', value), 'down');
}

function toFloat(value: Py = 0): Float {
  if (typeof value !== 'string') return new Float(asDouble(convertible('float', value)));
  const parsed =
    Decimal.parse(bare(value)) ??
    raise(valueError(`could not convert string to float: ${repr(value)}`));
  return new Float(parsed.toNumber());
}

function toDecimal(value: Py = 0): Decimal {
  if (typeof value !== 'string') return asDecimal(convertible('Decimal', value));
  const parsed =
    Decimal.parse(bare(value)) ??
    raise(pythonError('InvalidOperation', `${repr(value)} is not a number`));
  checkLength(parsed.coefficient);
  return new Decimal(parsed.coefficient, parsed.exponent);
}

function toDict(sources: Py, names: Py): Dict {
  const dict = new Dict();
  update(dict, sources, names);
  return dict;
}

function toRange(first: Py, stop?: Py, step: Py = 1): Range {
  if (asIndex(step) === 0) throw valueError('range() arg 3 must not be zero');
  return stop === undefined
    ? new Range(0, asIndex(first), 1)
    : new Range(asIndex(first), asIndex(stop), asIndex(step));
}

export const TYPES = [
  nativeType(
    'str',
    ['object?', (value = '') => str(value)],
    nativeFunctions({ maketrans: ['x y? z?', translationTable] }),
  ),
  nativeType('int', ['x? base?', toInt]),
  nativeType('float', ['x?', toFloat]),
  nativeType('bool', ['x?', (value = false) => isTrue(value)]),
  nativeType('list', ['iterable?', (items = []) => listOf(items)]),
  nativeType('tuple', ['iterable?', (items = []) => new Tuple(listOf(items))]),
  nativeType('set', ['iterable?', (items = []) => new PySet(iterate(items))]),
  nativeType('range', ['start stop? step?', toRange]),
  nativeType(
    'dict',
    ['*sources **names', toDict],
    nativeFunctions({
      fromkeys: [
        'iterable value?',
        (keys, value = null) => new Dict(listOf(keys).map((key) => [key, value])),
      ],
    }),
  ),
];

export const DECIMAL = nativeType('Decimal', ['value?', toDecimal]);
