import { divide } from './arithmetic.js';
import { Decimal } from './decimal.js';
import { powerOfTen } from './digits.js';

/** The squares of two numbers below this add up to a whole number that a double holds. */
const SMALL = 2 ** 26;

/**
 * The sample variance of the numbers that it holds. It keeps their sum and the sum of their squares
 * with every digit, so the only rounding is that of the last division.
 */
export class Variance {
  private count = 0;
  private notFinite = 0;
  /** The sum is in units of `10^exponent`, and the squares in the square of that unit. */
  private exponent = 0;
  private sum = 0n;
  private squares = 0n;
  /** Small numbers are added up in doubles first, as bigints are slow. */
  private smallSum = 0;
  private smallSquares = 0;

  /** @param times 1 to add the number, or -1 to take back one that was added. */
  add(value: Decimal, times: 1 | -1 = 1): void {
    this.count += times;
    if (!value.isFinite) {
      this.notFinite += times;
      return;
    }
    if (value.exponent < this.exponent) this.useUnit(value.exponent);
    const units = (value.exponent === this.exponent ? value : value.rescaled(this.exponent))
      .coefficient;
    if (typeof units === 'number' && Math.abs(units) < SMALL) {
      if (Math.abs(this.smallSquares) >= SMALL * SMALL) this.settle();
      this.smallSum += times * units;
      this.smallSquares += times * units * units;
    } else {
      this.sum += BigInt(times) * BigInt(units);
      this.squares += BigInt(times) * BigInt(units) ** 2n;
    }
  }

  /** Null for fewer than two numbers, and NaN if one is infinite. */
  get value(): Decimal | null {
    if (this.count < 2) return null;
    if (this.notFinite > 0) return new Decimal(NaN);
    this.settle();
    const count = BigInt(this.count);
    const spread = new Decimal(count * this.squares - this.sum ** 2n, 2 * this.exponent);
    return divide(spread, new Decimal(count * (count - 1n)));
  }

  private settle(): void {
    this.sum += BigInt(this.smallSum);
    this.squares += BigInt(this.smallSquares);
    this.smallSum = this.smallSquares = 0;
  }

  private useUnit(exponent: number): void {
    this.settle();
    const factor = powerOfTen(this.exponent - exponent);
    this.sum *= factor;
    this.squares *= factor * factor;
    this.exponent = exponent;
  }
}
