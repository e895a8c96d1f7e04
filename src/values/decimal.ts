import { type Coefficient, digitCount, divideRounded, narrow, powerOfTen, TENS } from './digits.js';
import type { Rounding } from './digits.js';

const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?$/;
const SPECIAL = /^(?:nan|([+-]?)inf(?:inity)?)$/i;
const SAFE_DIGITS = 15;

/**
 * An exact decimal, `coefficient × 10^exponent`, that keeps trailing zeros as Python's does.
 * The coefficient is a number while it is a safe integer (also -0, NaN and ±Infinity), else a bigint.
 */
export class Decimal {
  readonly coefficient: Coefficient;
  readonly exponent: number;
  /** The text this was read from, so that a copied value leaves as it came. */
  readonly text: string | undefined;

  constructor(coefficient: Coefficient, exponent = 0, text?: string) {
    this.coefficient = typeof coefficient === 'bigint' ? narrow(coefficient) : coefficient;
    this.exponent = exponent;
    this.text = text;
  }

  static parse(text: string): Decimal | undefined {
    return parseDecimal(text);
  }

  /** Whether `parse` would read the text. */
  static isValid(text: string): boolean {
    return NUMBER.test(text) || SPECIAL.test(text);
  }

  /** A double gives its shortest decimal form: 0.1 is 0.1. */
  static from(value: number | bigint | Decimal): Decimal {
    if (value instanceof Decimal) return value;
    if (typeof value === 'bigint' || Number.isSafeInteger(value) || !Number.isFinite(value)) {
      return new Decimal(value);
    }
    return Decimal.parse(String(value)) as Decimal;
  }

  get isFinite(): boolean {
    return typeof this.coefficient === 'bigint' || Number.isFinite(this.coefficient);
  }

  get isNaN(): boolean {
    return Number.isNaN(this.coefficient);
  }

  get isZero(): boolean {
    return this.coefficient === 0;
  }

  /** True for -0 too. */
  get isNegative(): boolean {
    return this.coefficient < 0 || Object.is(this.coefficient, -0);
  }

  /** The exponent of the first digit. */
  get magnitude(): number {
    return this.exponent + digitCount(this.coefficient) - 1;
  }

  negated(): Decimal {
    return new Decimal(-this.coefficient, this.exponent);
  }

  /** The same value with its last digit at `10^exponent`, rounded if digits are dropped. */
  rescaled(exponent: number, rounding: Rounding = 'half-even'): Decimal {
    if (!this.isFinite) return this;
    const shift = this.exponent - exponent;
    if (this.isZero) return new Decimal(this.coefficient, exponent);
    if (shift < 0) return new Decimal(divideRounded(this.coefficient, -shift, rounding), exponent);
    if (typeof this.coefficient === 'number' && shift <= SAFE_DIGITS) {
      const scaled = this.coefficient * TENS[shift];
      if (Number.isSafeInteger(scaled)) return new Decimal(scaled, exponent);
    }
    return new Decimal(BigInt(this.coefficient) * powerOfTen(shift), exponent);
  }

  /** The same value without trailing zeros; equal values give equal results. */
  normalized(): Decimal {
    if (!this.isFinite) return this;
    if (this.isZero) return new Decimal(0);
    const digits = String(this.coefficient);
    let end = digits.length;
    while (digits[end - 1] === '0') end--;
    const kept = end <= SAFE_DIGITS ? Number(digits.slice(0, end)) : BigInt(digits.slice(0, end));
    return new Decimal(kept, this.exponent + digits.length - end);
  }

  /** The nearest double. */
  toNumber(): number {
    const { coefficient, exponent } = this;
    if (typeof coefficient === 'number') {
      if (exponent === 0 || coefficient === 0 || !this.isFinite) return coefficient;
      if (exponent < 0 && exponent >= -SAFE_DIGITS) return coefficient / TENS[-exponent];
    }
    return Number(`${coefficient}e${exponent}`);
  }

  /** Positional notation, never an exponent. */
  toFixed(): string {
    if (!this.isFinite) return String(this.coefficient);
    const sign = this.isNegative ? '-' : '';
    const digits = String(this.coefficient < 0 ? -this.coefficient : this.coefficient);
    if (this.exponent >= 0) return sign + digits + (this.isZero ? '' : '0'.repeat(this.exponent));
    const padded = digits.padStart(1 - this.exponent, '0');
    return `${sign}${padded.slice(0, this.exponent)}.${padded.slice(this.exponent)}`;
  }

  /** As Python's `str` writes it. */
  toString(): string {
    if (!this.isFinite || (this.exponent <= 0 && this.magnitude >= -6)) return this.toFixed();
    const mantissa = new Decimal(this.coefficient, 1 - digitCount(this.coefficient)).toFixed();
    return `${mantissa}E${this.magnitude < 0 ? '' : '+'}${this.magnitude}`;
  }

  valueOf(): number {
    return this.toNumber();
  }

  toJSON(): string {
    return this.toString();
  }
}

function parseDecimal(text: string): Decimal | undefined {
  const match = NUMBER.exec(text);
  if (match === null) {
    const special = SPECIAL.exec(text);
    if (special === null) return undefined;
    return new Decimal(special[1] === undefined ? NaN : Number(`${special[1]}Infinity`), 0, text);
  }
  const fraction = match[3] ?? '';
  const all = match[2] + fraction;
  const digits = all.length <= SAFE_DIGITS ? Number(all) : narrow(BigInt(all));
  const exponent = Number(match[4] ?? 0) - fraction.length;
  return new Decimal(match[1] === '-' ? -digits : digits, exponent, text);
}
