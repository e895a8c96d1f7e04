/** Two-digit years are read as 1969 to 2068, so a birth in 65 lands in the future. */
import { quote } from '../base/errors.js';
import { count, shellQuote } from '../base/words.js';
import type { Field } from '../table/field.js';
import { hasTwoDigitYear } from '../values/date-format/index.js';

/** Watches the dates that are read from text with two-digit years. */
export class FutureYears {
  /** A day later than today in UTC, so that today is not in the future anywhere on earth. */
  private readonly limit = new Date(Date.now() + 86_400_000).toISOString().slice(0, 10);
  private total = 0;
  private first = '';

  /** @param plain The date or datetime that `text` was read as, in plain form. */
  see(text: string, plain: string): void {
    const day = plain.slice(0, 10);
    if (day <= this.limit || text.split(/\D+/).includes(day.slice(0, 4))) return;
    if (this.total++ === 0) this.first = `${quote(text)} was read as ${day}`;
  }

  /** Says what was seen, without advice. Undefined if no date was in the future. */
  finding(name: string): string | undefined {
    if (this.total === 0) return undefined;
    const others = this.total > 1 ? `, like ${count(this.total - 1, 'other date')}` : '';
    return `field ${quote(name)}: ${this.first}, which is in the future${others}`;
  }

  /** The finding, and the command that mends a date or datetime field. */
  doubt(name: string): string | undefined {
    const finding = this.finding(name);
    const mend = `lambda d: d.replace(year=d.year - 100) if d and str(d)[:10] > "${this.limit}" else d`;
    const command = `set_type ${shellQuote(`--name=${name}`)} --transform=${shellQuote(mend)}`;
    return finding && `${finding}. To move such dates back 100 years: ${command}`;
  }
}

/** A watcher for a cast to this field, if its format can read a two-digit year. */
export function futureYearsOf({ type, format }: Field): FutureYears | undefined {
  if ((type !== 'date' && type !== 'datetime') || typeof format !== 'string') return undefined;
  return format === 'any' || hasTwoDigitYear(format) ? new FutureYears() : undefined;
}
