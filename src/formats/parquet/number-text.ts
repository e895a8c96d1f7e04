/** Writes numbers as text without making strings, which is several times faster. */
import { digitCount, TENS } from '../../values/digits.js';

const [MINUS, POINT, ZERO] = [45, 46, 48];
/** Two numbers of at most this many digits are never the same double. */
const SURE_DIGITS = 15;
/** Smaller doubles are written with an exponent. */
const SMALLEST_PLAIN = 1e-4;

/** Each method writes one number at `end`, and moves `end` past it. The caller provides the room. */
export class NumberText {
  end = 0;
  /** The places of the last doubles. Most doubles of a column have no more than their neighbours. */
  private likelyPlaces = 1;

  constructor(readonly bytes: Buffer) {}

  text(text: string): void {
    this.end += this.bytes.write(text, this.end, 'latin1');
  }

  /** Writes `whole / 10^places`, and drops zeros at its end until `fewestPlaces` are left. */
  scaled(whole: number, places: number, fewestPlaces: number): void {
    const { bytes } = this;
    if (whole < 0) bytes[this.end++] = MINUS;
    let rest = Math.abs(whole);
    const start = this.end;
    let end = start + Math.max(digitCount(rest), places + 1) + (places > 0 ? 1 : 0);
    const point = places > 0 ? end - places - 1 : -1;
    for (let at = end - 1; at >= start; at--) {
      if (at === point) bytes[at--] = POINT;
      // Dividing 32-bit integers is much faster than dividing doubles.
      const tens = rest < 2 ** 31 ? ((rest | 0) / 10) | 0 : (rest - (rest % 10)) / 10;
      bytes[at] = ZERO + (rest - tens * 10);
      rest = tens;
    }
    if (places > fewestPlaces) {
      while (end > point + 1 + fewestPlaces && bytes[end - 1] === ZERO) end--;
      if (end === point + 1) end--;
    }
    this.end = end;
  }

  /** Writes the shortest text of a double. Returns false if that is long or has an exponent. */
  double(value: number): boolean {
    if (this.doubleWith(value, this.likelyPlaces)) return true;
    const size = Math.abs(value);
    if (!(size >= SMALLEST_PLAIN && size < TENS[SURE_DIGITS - 1])) return false;
    if (!this.doubleWith(value, SURE_DIGITS - digitCount(Math.floor(size)))) return false;
    this.likelyPlaces = this.end - this.bytes.lastIndexOf(POINT, this.end - 1) - 1;
    return true;
  }

  private doubleWith(value: number, places: number): boolean {
    const whole = Math.round(value * TENS[places]);
    // The division rounds just as reading the text would, so this proves that the text is the value.
    const isExact = Math.abs(whole) < TENS[SURE_DIGITS] && whole / TENS[places] === value;
    if (!isExact || (Math.abs(value) < SMALLEST_PLAIN && !Object.is(value, 0))) return false;
    this.scaled(whole, places, 1);
    return true;
  }
}
