/** Sums and extremes by group, from bytes, for the usual numbers: those of at most 15 digits. */
import type { Cells } from '../table/cells.js';
import { NO_ROW } from '../table/gather.js';
import { ReadBuffer } from '../table/read-buffer.js';
import type { Column } from '../table/resource.js';
import { TENS } from '../values/digits.js';
import { ShortDecimal } from '../values/short-decimal.js';

/** Steps through a column's values. */
class ShortNumbers {
  row = -1;
  readonly value = new ShortDecimal();
  /** False once it has stopped at a value that is too long, is spelt unusually or is no number. */
  allShort = true;
  private cells: Cells | undefined;
  private readonly buffer = new ReadBuffer();
  private batch = 0;
  private index = 0;
  private readonly allowsPoint: boolean;

  constructor(private readonly column: Column) {
    this.allowsPoint = column.field.type === 'number';
  }

  /** Moves to the next cell that is not null. */
  next(): boolean {
    const { data } = this.column;
    while (++this.row < data.rowCount) {
      if (this.cells === undefined || ++this.index === this.cells.length) {
        this.cells = data.read(this.batch++, this.buffer);
        this.index = 0;
      }
      if (!this.cells.isNull(this.index)) return (this.allShort = this.read(this.cells));
    }
    return false;
  }

  private read({ bytes, offsets }: Cells): boolean {
    const isShort = this.value.read(bytes, offsets[this.index], offsets[this.index + 1]);
    return isShort && (this.allowsPoint || this.value.places === 0);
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
