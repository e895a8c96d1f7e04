/**
 * Short numbers, many rows at a time. Doubles hold their digits exactly, so each operation gives what
 * `Decimal` would, or NaN where it cannot tell. The caller computes those rows the plain way.
 */
import type { Column } from '../table/resource.js';
import { TENS } from '../values/digits.js';
import { type ShortBatch, shortBatches } from './short-batches.js';

export const VECTOR_ROWS = 2 ** 14;

/** Row `i` is `coefficients[i] / 10^places[i]`. */
export class NumberVector {
  readonly coefficients = new Float64Array(VECTOR_ROWS);
  readonly places = new Uint8Array(VECTOR_ROWS);
}

/** Gives the next rows of a table. The vector lasts until the next call. */
export type NextNumbers = (count: number) => NumberVector;

/** Numbers with more places than this are left to `Decimal`. */
export const MOST_PLACES = TENS.length - 1;

export function exactOrNaN(coefficient: number): number {
  return Math.abs(coefficient) <= Number.MAX_SAFE_INTEGER ? coefficient : NaN;
}

function copyRows(
  from: ShortBatch,
  start: number,
  to: NumberVector,
  at: number,
  end: number,
): void {
  const { codes, coefficients, places } = from;
  const mostPlaces = Math.min(from.mostPlaces, MOST_PLACES);
  // Adding zero turns -0 into 0, as integers have only one zero.
  const zero = mostPlaces === 0 ? 0 : -0;
  for (let row = start; at < end; row++, at++) {
    const entry = codes === undefined ? row : codes[row];
    const isShort = places[entry] <= mostPlaces;
    to.coefficients[at] = isShort ? coefficients[entry] + zero : NaN;
    to.places[at] = isShort ? places[entry] : 0;
  }
}

/** The cells of a number or integer field, with NaN for a null too. */
export function numbersOf(column: Column): NextNumbers {
  const [batches, vector] = [shortBatches(column), new NumberVector()];
  let batch: ShortBatch | undefined;
  let used = 0;
  return (count) => {
    for (let filled = 0; filled < count;) {
      if (batch === undefined || used === batch.rowCount)
        [batch, used] = [batches.next().value as ShortBatch, 0];
      const taken = Math.min(count - filled, batch.rowCount - used);
      copyRows(batch, used, vector, filled, (filled += taken));
      used += taken;
    }
    return vector;
  };
}

export function constantNumbers(coefficient: number, places: number): NextNumbers {
  const vector = new NumberVector();
  vector.coefficients.fill(coefficient);
  vector.places.fill(places);
  return () => vector;
}

/** @param sign 1 to add, and -1 to subtract. */
function addAll(
  a: NumberVector,
  b: NumberVector,
  sign: number,
  to: NumberVector,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const places = Math.max(a.places[i], b.places[i]);
    const x = exactOrNaN(a.coefficients[i] * TENS[places - a.places[i]]);
    const y = exactOrNaN(b.coefficients[i] * TENS[places - b.places[i]]);
    to.coefficients[i] = exactOrNaN(x + sign * y);
    to.places[i] = places;
  }
}

function multiplyAll(
  a: NumberVector,
  b: NumberVector,
  zero: number,
  to: NumberVector,
  count: number,
): void {
  for (let i = 0; i < count; i++) {
    const places = a.places[i] + b.places[i];
    const product = exactOrNaN(a.coefficients[i] * b.coefficients[i] + zero);
    to.coefficients[i] = places <= MOST_PLACES ? product : NaN;
    to.places[i] = Math.min(places, MOST_PLACES);
  }
}

/** @param areIntegers Whether both sides are integers, whose product is never -0. */
export function combinedNumbers(
  operator: '+' | '-' | '*',
  [left, right]: readonly [NextNumbers, NextNumbers],
  areIntegers: boolean,
): NextNumbers {
  const vector = new NumberVector();
  return (count) => {
    if (operator === '*')
      multiplyAll(left(count), right(count), areIntegers ? 0 : -0, vector, count);
    else addAll(left(count), right(count), operator === '+' ? 1 : -1, vector, count);
    return vector;
  };
}
