/** Statistics of a frame: the last so many rows of a group, or all of them so far. */
import { add, compareDecimals, divide } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { sqrt } from '../../values/transcendental.js';
import { Variance } from '../../values/variance.js';
import { SlidingFold } from './sliding-fold.js';

/**
 * Takes the next row's number, and gives the statistic of the frame that ends there.
 * @param count How many rows of that frame have a number.
 */
export type Frame = (entering: Decimal | null, count: number) => Decimal | null;

const TWO = new Decimal(2);

/** Whole numbers keep every digit, where decimals are rounded to 28. */
function addWhole(a: Decimal, b: Decimal): Decimal {
  const [x, y] = [a.coefficient, b.coefficient];
  return typeof x === 'number' && typeof y === 'number'
    ? add(a, b)
    : new Decimal(BigInt(x) + BigInt(y));
}

function sum(size: number, areWhole: boolean): Frame {
  const totals = new SlidingFold(size, areWhole ? addWhole : add);
  return (entering) => totals.push(entering);
}

function mean(size: number, areWhole: boolean): Frame {
  const totals = sum(size, areWhole);
  return (entering, count) => {
    const total = totals(entering, count);
    return total === null || count === 1 ? total : divide(total, new Decimal(count));
  };
}

/** Takes the number that enters a frame, and gives the one that leaves it. */
function delayLine(size: number): (entering: Decimal | null) => Decimal | null {
  if (size === Infinity) return () => null;
  const held: (Decimal | null)[] = [];
  let next = 0;
  return (entering) => {
    const leaving = held.at(next) ?? null;
    held[next] = entering;
    next = (next + 1) % size;
    return leaving;
  };
}

function variance(size: number): Frame {
  const [held, pass] = [new Variance(), delayLine(size)];
  return (entering) => {
    const leaving = pass(entering);
    if (entering !== null) held.add(entering);
    if (leaving !== null) held.add(leaving, -1);
    return held.value;
  };
}

function standardDeviation(size: number): Frame {
  const variances = variance(size);
  return (entering, count) => {
    const square = variances(entering, count);
    return square && sqrt(square);
  };
}

/** How many of the sorted numbers are below `number`, or with `orEqual` are not above it. */
function countBelow(sorted: readonly Decimal[], number: Decimal, orEqual: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const order = compareDecimals(sorted[middle], number);
    if (order < 0 || (orEqual && order === 0)) low = middle + 1;
    else high = middle;
  }
  return low;
}

function median(size: number): Frame {
  const sorted: Decimal[] = [];
  const pass = delayLine(size);
  return (entering, count) => {
    // Equal numbers may be spelt differently, so they are held in the order in which they leave.
    const leaving = pass(entering);
    if (leaving !== null) sorted.splice(countBelow(sorted, leaving, false), 1);
    if (entering !== null) sorted.splice(countBelow(sorted, entering, true), 0, entering);
    if (count === 0) return null;
    const upper = sorted[count >> 1];
    return count % 2 === 1 ? upper : divide(add(sorted[count / 2 - 1], upper), TWO);
  };
}

/** Each makes the frame for one group. */
export const FRAMES = {
  sum,
  mean,
  median,
  var: variance,
  std: standardDeviation,
} satisfies Record<string, (size: number, areWhole: boolean) => Frame>;
