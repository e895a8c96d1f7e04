/** The fast path for reading a number: from a cell's bytes, with no string and no bigint. */

const [MINUS, POINT, ZERO] = [45, 46, 48];

/** A double holds every whole number of this many digits exactly. */
const MOST_DIGITS = 15;

/** Holds the number that it read last, so that reading a column makes no objects. */
export class ShortDecimal {
  /** The number is `coefficient / 10^places`. It starts as a fraction so that V8 stores a double. */
  coefficient = 0.5;
  places = 0;

  /**
   * Reads a number such as `-12.50`. Returns false for one with over 15 digits, and for any spelling
   * that the number would not print back, such as `007`, `.5` or `1e3`. The caller then uses `Decimal`.
   */
  read(bytes: Uint8Array, start: number, end: number): boolean {
    const first = bytes[start] === MINUS ? start + 1 : start;
    let size = 0;
    let point = end;
    for (let i = first; i < end; i++) {
      const digit = bytes[i] - ZERO;
      if (digit >>> 0 <= 9) size = size * 10 + digit;
      else if (bytes[i] === POINT && point === end) point = i;
      else return false;
    }
    const isPadded = bytes[first] === ZERO && point > first + 1;
    if (point <= first || point === end - 1 || isPadded) return false;
    this.coefficient = first === start ? size : -size;
    this.places = point === end ? 0 : end - point - 1;
    return point - first + this.places <= MOST_DIGITS;
  }
}
