/** Sums and extremes by group, from bytes, for the usual numbers: those of at most 15 digits. */
import { EntryCursor } from '../table/entry-cursor.js';
import { NO_ROW } from '../table/gather.js';
import type { Column } from '../table/resource.js';
import { TENS } from '../values/digits.js';
import { ShortDecimal } from '../values/short-decimal.js';

/** Steps through a column's values. */
export class ShortNumbers {
  row = -1;
  readonly value = new ShortDecimal();
  /** False once it has stopped at a value that is too long, is spelt unusually or is no number. */
  allShort = true;
  private readonly cursor: EntryCursor;
  private readonly rowCount: number;
  private readonly allowsPoint: boolean;

  constructor({ field, data }: Column) {
    this.cursor = new EntryCursor(data);
    this.rowCount = data.rowCount;
    this.allowsPoint = field.type === 'number';
  }

  /** Moves to the next cell that is not null. */
  next(): boolean {
    const { cursor, value } = this;
    while (++this.row < this.rowCount) {
      const i = cursor.seek(this.row);
      const { bytes, offsets, nulls } = cursor.entries;
      if (nulls !== undefined && nulls[i] === 1) continue;
      const isShort = value.read(bytes, offsets[i], offsets[i + 1]);
      return (this.allShort = isShort && (this.allowsPoint || value.places === 0));
    }
    return false;
  }
}

/** The sum of group `i` is `coefficients[i] / 10^scales[i]`. */
export interface ScaledSums {
  readonly coefficients: Float64Array;
  readonly scales: Uint8Array;
}

/** Nothing if a value is not short, or a sum outgrows the whole numbers that a double holds. */
export function shortSums(
  column: Column,
  groupOfRow: Int32Array,
  groupCount: number,
): ScaledSums | undefined {
  const coefficients = new Float64Array(groupCount);
  const scales = new Uint8Array(groupCount);
  const numbers = new ShortNumbers(column);
  while (numbers.next()) {
    const group = groupOfRow[numbers.row];
    const scale = Math.max(scales[group], numbers.value.places);
    const before = coefficients[group] * TENS[scale - scales[group]];
    const addend = numbers.value.coefficient * TENS[scale - numbers.value.places];
    if (Math.abs(before) + Math.abs(addend) > Number.MAX_SAFE_INTEGER) return undefined;
    coefficients[group] = before + addend;
    scales[group] = scale;
  }
  return numbers.allShort ? { coefficients, scales } : undefined;
}

/**
 * The first row with the largest value of each group, or the smallest for a `direction` of -1.
 * Short numbers that differ have different doubles. Nothing if a value is not short.
 */
export function shortExtremes(
  column: Column,
  groupOfRow: Int32Array,
  groupCount: number,
  direction: 1 | -1,
): Int32Array | undefined {
  const rows = new Int32Array(groupCount).fill(NO_ROW);
  const best = new Float64Array(groupCount).fill(-Infinity);
  const numbers = new ShortNumbers(column);
  while (numbers.next()) {
    const group = groupOfRow[numbers.row];
    const value = (direction * numbers.value.coefficient) / TENS[numbers.value.places];
    if (value <= best[group]) continue;
    best[group] = value;
    rows[group] = numbers.row;
  }
  return numbers.allShort ? rows : undefined;
}
