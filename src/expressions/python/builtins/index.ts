/** Every name that a lambda can use without binding it. */
import { harmlessLines } from '../../../terminal/harmless.js';
import { Decimal } from '../../../values/decimal.js';
import { narrow } from '../../../values/digits.js';
import { roundedFloat } from '../../format/float.js';
import { formatInteger } from '../../format/number.js';
import { parseSpec } from '../../format/options.js';
import { quantize, ROUNDINGS } from '../methods/number.js';
import { codePoint } from '../methods/str.js';
import { spend } from '../runtime/budget.js';
import { pythonError, raise, typeError, valueError } from '../runtime/errors.js';
import {
  asText,
  type Native,
  nativeFunctions,
  nativeModule,
  nativeType,
  rest,
} from '../runtime/native.js';
import { asDecimal, asIndex, asInt, asReal, roundToInt } from '../runtime/numbers.js';
import { Float, type Namespace, type Py, Tuple, typeName } from '../runtime/objects.js';
import { absolute, binaryOperation } from '../runtime/operators.js';
import { converted, format, repr, str } from '../runtime/text.js';
import { DATE, DATETIME, TIME, TIMEDELTA, TIMEZONE } from './datetime.js';
import { ITERABLE_FUNCTIONS } from './iterables.js';
import { JSON_MODULE } from './json.js';
import { MATH } from './math.js';
import { RE } from './re.js';
import { SHLEX } from './shlex.js';
import { DECIMAL, TYPES } from './types.js';

/** Names and attributes whose result depends on the clock or the computer's zone, or that print. */
export const IMPURE_NAMES: ReadonlySet<string> = new Set([
  'now',
  'utcnow',
  'today',
  'fromtimestamp',
  'timestamp',
  'astimezone',
  'print',
]);

const ROUNDING_NAMES = Object.fromEntries([...ROUNDINGS.keys()].map((name) => [name, name]));
const BASE_TYPES: ReadonlyMap<string, string> = new Map([
  ['bool', 'int'],
  ['datetime', 'date'],
]);
/** Rounding to more places than this changes no float, and to fewer leaves nothing of one. */
const FLOAT_PLACES = 1100;

export const MODULES: ReadonlyMap<string, Namespace> = new Map(
  [
    RE,
    MATH,
    JSON_MODULE,
    SHLEX,
    DATETIME,
    nativeModule('decimal', { Decimal: DECIMAL, ...ROUNDING_NAMES }),
  ].map((each) => [each.name, each]),
);

const KNOWN_TYPES = new Map(
  [...TYPES, DECIMAL, DATE, TIME, DATETIME, TIMEDELTA, TIMEZONE].map((type) => [type.name, type]),
);

function typeOf(value: Py): Namespace {
  const name = typeName(value);
  const type =
    KNOWN_TYPES.get(name) ??
    nativeType(name, ['*args', () => raise(typeError(`cannot create '${name}' instances`))]);
  KNOWN_TYPES.set(name, type);
  return type;
}

function isInstance(value: Py, type: Py): boolean {
  if (type instanceof Tuple) return type.items.some((each) => isInstance(value, each));
  if (typeName(type) !== 'type')
    throw typeError('isinstance() arg 2 must be a type or a tuple of types');
  return [typeName(value), BASE_TYPES.get(typeName(value))].includes((type as Namespace).name);
}

function round(number: Py, digits: Py = null): Py {
  const value = asReal(number);
  if (digits === null) return roundToInt(value, 'half-even');
  if (value instanceof Decimal) return quantize(value, 0 - asIndex(digits));
  const places = Math.max(-FLOAT_PLACES, Math.min(asIndex(digits), FLOAT_PLACES));
  if (value instanceof Float) return new Float(roundedFloat(value.value, places).toNumber());
  return roundToInt(asDecimal(value).rescaled(Math.max(0, -places)), 'down');
}

const [power, floorDivide, modulo] = ['**', '//', '%'].map(binaryOperation);

function modularPower(base: Py, exponent: Py, modulus: Py): Py {
  const [factor, times, divisor] = [base, exponent, modulus].map((each) => BigInt(asInt(each)));
  if (times < 0n || divisor === 0n)
    throw valueError('pow() needs an exponent of 0 or more and a modulus other than 0');
  let result = 1n;
  for (const bit of times.toString(2)) {
    spend(1);
    result = (result * result * (bit === '1' ? factor : 1n)) % divisor;
  }
  return modulo(narrow(result), modulus);
}

function inBase(spec: string): Native {
  return ['number', (value) => formatInteger(asInt(value), parseSpec(spec))];
}

function print(values: Py, sep: Py = null, end: Py = null): null {
  const text =
    rest(values)
      .map(str)
      .join(asText(sep ?? ' ')) + asText(end ?? '\n');
  process.stderr.write(harmlessLines(text));
  return null;
}

const FUNCTIONS = nativeFunctions({
  abs: ['x', absolute],
  round: ['number ndigits?', round],
  pow: [
    'base exp mod?',
    (a, b, modulus = null) => (modulus === null ? power(a, b) : modularPower(a, b, modulus)),
  ],
  divmod: ['a b', (a, b) => new Tuple([floorDivide(a, b), modulo(a, b)])],
  bin: inBase('#b'),
  oct: inBase('#o'),
  hex: inBase('#x'),
  chr: inBase('c'),
  ord: ['character', codePoint],
  repr: ['object', repr],
  ascii: ['object', (value) => converted(value, 'a')],
  format: ['value spec?', (value, spec = '') => format(value, asText(spec))],
  type: ['object', typeOf],
  isinstance: ['object type', isInstance],
  print: ['*values sep? end? flush?', print],
  __import__: [
    'name',
    (name) =>
      MODULES.get(asText(name)) ??
      raise(pythonError('ModuleNotFoundError', `no module named ${repr(name)}`)),
  ],
});

export const GLOBALS: ReadonlyMap<string, Py> = new Map([
  ...Object.entries({ ...FUNCTIONS, ...ITERABLE_FUNCTIONS, ...ROUNDING_NAMES }),
  ...[...TYPES, DECIMAL, DATE, TIMEDELTA, TIMEZONE].map((type) => [type.name, type] as const),
  ...MODULES,
]);
