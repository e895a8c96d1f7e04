import { multiply } from '../values/arithmetic.js';
import { Decimal } from '../values/decimal.js';
import { Duration } from '../values/duration.js';
import { SECONDS_PER_DAY } from '../values/temporal.js';
import { isNumeric } from '../values/value.js';
import type { ParamType } from './param.js';
import { expected } from './types.js';

const SECONDS_IN: readonly (readonly [unit: RegExp, seconds: number])[] = [
  [/^ms$/, 0.001],
  [/^(?:s|sec|seconds?)$/, 1],
  [/^(?:m|min|minutes?)$/, 60],
  [/^(?:h|hours?)$/, 3600],
  [/^(?:[dD]|days?)$/, SECONDS_PER_DAY],
  [/^(?:w|weeks?)$/, 7 * SECONDS_PER_DAY],
];

function withUnit(word: string): Duration | undefined {
  const [, amount = '', unit = ''] = /^(\d+(?:\.\d+)?) ?(\w+)$/.exec(word) ?? [];
  const seconds = SECONDS_IN.find(([names]) => names.test(unit))?.[1];
  if (seconds === undefined) return undefined;
  return new Duration(
    0,
    multiply(Decimal.parse(amount) as Decimal, Decimal.from(seconds)).toNumber(),
  );
}

function readTolerance(data: unknown): Decimal | Duration | undefined {
  if (isNumeric(data)) return Decimal.from(data);
  if (typeof data !== 'string') return undefined;
  return (
    Decimal.parse(data) ?? withUnit(data) ?? Duration.parse(data) ?? Duration.parseElapsed(data)
  );
}

/** How far two values may be apart: a number, or a length of time such as `5min` or `PT5M`. */
export const tolerance: ParamType<Decimal | Duration> = {
  name: 'number or length of time',
  fromText: (word) => word,
  check(data) {
    const value = readTolerance(data);
    if (value instanceof Decimal && value.isFinite && !value.isNegative) return value;
    if (value instanceof Duration && value.months === 0 && value.seconds >= 0) return value;
    throw expected('a number from 0 up, or a length of time such as 30s, 5min, 2h or 1d', data);
  },
};
