/** The fast path for a sort by one field of short numbers. Tests hold it to the order of their keys. */
import { type NumberVector, numbersOf, VECTOR_ROWS } from '../../schema/number-vectors.js';
import { isNumberField } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { TENS } from '../../values/digits.js';

/** The memory for each row: its number, and two copies each of its rank and its row index. */
const BYTES_PER_ROW = 24;
const DIGIT_BITS = 11;
const DIGIT_MASK = 2 ** DIGIT_BITS - 1;
/** Below this, a double that is scaled by a power of ten still rounds to the right whole number. */
const MOST_SCALED = 2 ** 48;

/** What the numbers of a column have in common. */
class Bounds {
  least = Infinity;
  greatest = -Infinity;
  places = 0;
  /** How many are null or not short. */
  others = 0;

  /** Takes in some numbers, and writes each as the nearest double. */
  add({ coefficients, places }: NumberVector, to: Float64Array): void {
    for (let i = 0; i < to.length; i++) {
      const value = (to[i] = coefficients[i] / TENS[places[i]]);
      if (value < this.least) this.least = value;
      if (value > this.greatest) this.greatest = value;
      if (places[i] > this.places) this.places = places[i];
      if (Number.isNaN(value)) this.others++;
    }
  }
}

/** Numbers each value by its distance from `first`, from 1 up. A null gets `nullRank`. */
function rankAll(
  values: Float64Array,
  first: number,
  scale: number,
  nullRank: number,
  ranks: Int32Array,
): void {
  for (let i = 0; i < values.length; i++) {
    ranks[i] = Number.isNaN(values[i])
      ? nullRank
      : 1 + Math.floor(Math.abs(values[i] - first) * scale + 0.5);
  }
}

function countDigits(ranks: Int32Array, shift: number, counts: Int32Array): void {
  for (let i = 0; i < ranks.length; i++) counts[((ranks[i] >> shift) & DIGIT_MASK) + 1]++;
}

type Ranked = readonly [ranks: Int32Array, rows: Int32Array];

function moveByDigit(from: Ranked, shift: number, starts: Int32Array, to: Ranked): void {
  for (let i = 0; i < from[0].length; i++) {
    const place = starts[(from[0][i] >> shift) & DIGIT_MASK]++;
    to[0][place] = from[0][i];
    to[1][place] = from[1][i];
  }
}

/** A radix sort, from the lowest digit up. It is stable. */
function orderOfRanks(ranks: Int32Array, highest: number): Int32Array {
  let sorted: Ranked = [ranks, rowRange(0, ranks.length)];
  let spare: Ranked = [new Int32Array(ranks.length), new Int32Array(ranks.length)];
  for (let shift = 0; highest >= 2 ** shift; shift += DIGIT_BITS) {
    const starts = new Int32Array(DIGIT_MASK + 2);
    countDigits(sorted[0], shift, starts);
    for (let digit = 1; digit < starts.length; digit++) starts[digit] += starts[digit - 1];
    moveByDigit(sorted, shift, starts, spare);
    [sorted, spare] = [spare, sorted];
  }
  return sorted[1];
}

/**
 * The rows in sorted order. Returns undefined if a number is too long, or the numbers span too wide
 * a range for their decimal places. The caller then uses the general sort.
 */
export function orderByNumber(
  column: Column,
  isDescending: boolean,
  memory: number,
): Int32Array | undefined {
  const { rowCount, nullCount } = column.data;
  if (!isNumberField(column.field) || rowCount * BYTES_PER_ROW > memory) return undefined;
  const [next, values, bounds] = [numbersOf(column), new Float64Array(rowCount), new Bounds()];
  for (let start = 0; start < rowCount; start += VECTOR_ROWS) {
    const part = values.subarray(start, start + VECTOR_ROWS);
    bounds.add(next(part.length), part);
    if (bounds.others > nullCount) return undefined;
  }
  const { least, greatest } = bounds;
  const scale = TENS[bounds.places];
  const highest = Math.round((greatest - least) * scale) + 2;
  if (highest < 0 || highest >= 2 ** 31 || Math.max(-least, greatest) * scale > MOST_SCALED)
    return undefined;
  const ranks = new Int32Array(rowCount);
  rankAll(values, isDescending ? greatest : least, scale, isDescending ? highest : 0, ranks);
  return orderOfRanks(ranks, highest);
}
