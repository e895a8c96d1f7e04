import type { Host } from '../../base/host.js';
import { sheetJs } from '../../base/slow-modules.js';
import { count } from '../../base/words.js';
import { Decimal } from '../../values/decimal.js';
import { TENS } from '../../values/digits.js';
import { Duration } from '../../values/duration.js';
import type { DateTime } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';
import type { ReadOptions } from '../reader.js';
import { columnLetters } from './address.js';
import { formatChooser, type NumberFormat, SPREADSHEET_DIGITS } from './number-format.js';
import { momentAt, momentOfSerial, MS_PER_DAY, serialOfDate } from './serial.js';
import { tabulatorCode } from './tabulator-format.js';
import type { SheetCell } from './workbook.js';

/** Each is told as "2 <noun>s <text>", with the first such cell. */
const REMARKS = {
  error: ['error cell', 'kept as text', ' (--missing_values)'],
  'no-result': ['formula', 'saved without a result and left empty', ''],
  'no-date': ['date', 'outside the calendar and kept as a number', ''],
  'hidden-zero': ['zero', 'hidden by a date format and left empty', ''],
  'day-zero': ['date', 'on day 0, which Excel shows as 1900-01-00, read as 1899-12-30', ''],
  long: ['whole number', 'cut to the 15 digits that a spreadsheet keeps', ''],
  rounded: ['number', 'kept with more places than the sheet shows', ' (--preserve_formatting)'],
} as const;

const TEMPORAL_KINDS: readonly NumberFormat['kind'][] = ['date', 'time', 'datetime', 'duration'];

type Remark = keyof typeof REMARKS;

function asShown(moment: DateTime, kind: NumberFormat['kind']): Value {
  const isMidnight = moment.time.utcSecond === 0 && moment.time.microsecond === 0;
  // A time that the format hides is still part of the value.
  return kind !== 'datetime' && isMidnight ? moment.date : moment;
}

/** As a spreadsheet writes it, `1.50E+03`, with at least these places. */
function inScientificNotation(value: Decimal, places: number): Decimal {
  const { coefficient, exponent, magnitude } = value.normalized();
  const mantissa = new Decimal(coefficient, exponent - magnitude);
  const digits = mantissa.rescaled(Math.min(mantissa.exponent, -places)).toFixed();
  const power = String(Math.abs(magnitude)).padStart(2, '0');
  return Decimal.parse(`${digits}E${magnitude < 0 ? '-' : '+'}${power}`) as Decimal;
}

/** The fast path for a number that has at most 15 digits when it is written with these places. */
function shortDecimal(value: number, places: number): Decimal | undefined {
  // Adding zero turns -0 into 0.
  const whole = Math.round(value * TENS[places]) + 0;
  if (!(Math.abs(whole) < TENS[SPREADSHEET_DIGITS] && whole / TENS[places] === value)) return;
  // Unlike `String`, `toFixed` keeps no cache, whose strings would burden the garbage collector.
  return new Decimal(whole, -places, (value + 0).toFixed(places));
}

/** Turns cells into values, and counts those that the user should hear of. */
export class CellValues {
  /** Whether no cell has come yet. */
  isEmpty = true;
  private readonly formats = new Map<string, (value: number) => NumberFormat>();
  private readonly remarks = new Map<Remark, { total: number; first: string }>();
  private row = 0;
  private column = 0;

  constructor(
    private readonly options: ReadOptions,
    private readonly is1904: boolean,
  ) {}

  valueOf(
    { value, format: code = 'General', shown, fault }: SheetCell,
    row: number,
    column: number,
  ): Value {
    this.row = row;
    this.column = column;
    this.isEmpty = false;
    if (fault !== undefined) this.remark(fault);
    if (typeof value !== 'number' && !(value instanceof Date)) return value;
    if (shown && this.options.preserve_formatting === true) return shown;
    const format = this.formatOf(code, value instanceof Date ? serialOfDate(value) : value);
    if (format.kind === 'hidden-zero') {
      this.remark('hidden-zero');
      return null;
    }
    const { preserve_formatting: preserves, format_dates: formatsDates } = this.options;
    const isShown =
      preserves === true &&
      code !== 'General' &&
      (formatsDates !== false || !TEMPORAL_KINDS.includes(format.kind));
    if (value instanceof Date) {
      const isClock = format.kind === 'time' || format.kind === 'duration';
      const moment = isShown || isClock ? undefined : momentAt(value.getTime());
      if (moment !== undefined) return asShown(moment, format.kind);
      return this.valueOf({ value: serialOfDate(value, this.is1904), format: code }, row, column);
    }
    if (isShown && this.options.showsAsTabulator) {
      const plainer = tabulatorCode(code, value, format);
      if (plainer === 'General') return this.number(value, format);
      return this.shown(value, plainer, this.formatOf(plainer, value));
    }
    if (isShown || (format.kind === 'code' && Number.isInteger(value)))
      return this.shown(value, code, format);
    return this.temporal(value, format) ?? this.number(value, format);
  }

  tell(host: Pick<Host, 'note'>): void {
    for (const [remark, { total, first }] of this.remarks) {
      const [noun, text, option] = REMARKS[remark];
      host.note(`${count(total, noun)} ${text},${total > 1 ? ' first' : ''} in ${first}${option}`);
    }
  }

  private formatOf(code: string, value: number): NumberFormat {
    let chooser = this.formats.get(code);
    if (chooser === undefined) this.formats.set(code, (chooser = formatChooser(code)));
    return chooser(value);
  }

  private remark(remark: Remark): void {
    const known = this.remarks.get(remark);
    if (known !== undefined) known.total++;
    else
      this.remarks.set(remark, { total: 1, first: `${columnLetters(this.column)}${this.row + 1}` });
  }

  private withoutNoise(value: number): Decimal {
    const text = String(value);
    const isKept =
      text.length <= SPREADSHEET_DIGITS ||
      Number.isSafeInteger(value) ||
      this.options.adjust_floating_point_error === false;
    return Decimal.parse(
      isKept ? text : String(Number(value.toPrecision(SPREADSHEET_DIGITS))),
    ) as Decimal;
  }

  private number(value: number, format: NumberFormat): Value {
    if (format.kind === 'scientific') return this.scientific(value, format.places);
    const places = format.kind === 'fixed' ? format.places : 0;
    if (places === 0 && Number.isSafeInteger(value)) return value || 0;
    const short = places > 0 ? shortDecimal(value, places) : undefined;
    if (short !== undefined) return short;
    const exact = this.withoutNoise(value);
    if (!exact.isFinite) return exact;
    if (Number.isInteger(value) && exact.toNumber() !== value) this.remark('long');
    if (format.kind !== 'fixed') return exact.exponent === 0 ? exact.coefficient : exact;
    if (-exact.exponent <= places) {
      const padded = exact.rescaled(-places);
      return places === 0 ? padded.coefficient : (Decimal.parse(padded.toFixed()) as Decimal);
    }
    this.remark('rounded');
    return exact;
  }

  private scientific(value: number, places: number): Decimal {
    const exact = this.withoutNoise(value);
    if (!exact.isFinite) return exact;
    const written = inScientificNotation(exact, places);
    if (!exact.isZero && written.magnitude - written.exponent > places) this.remark('rounded');
    return written;
  }

  private temporal(serial: number, { kind }: NumberFormat): Value | undefined {
    if (kind === 'fixed' || kind === 'scientific' || kind === 'code' || kind === 'other')
      return undefined;
    const ms = Math.round(serial * MS_PER_DAY);
    if (kind === 'duration' || (kind === 'time' && ms < 0)) return new Duration(0, ms / 1000);
    if (kind === 'time' && ms < MS_PER_DAY) return momentAt(ms)?.time;
    const moment = momentOfSerial(serial, this.is1904);
    if (moment === undefined) this.remark('no-date');
    else if (ms >= 0 && ms < MS_PER_DAY && !this.is1904) this.remark('day-zero');
    return moment && asShown(moment, kind === 'time' ? 'datetime' : kind);
  }

  private shown(value: number, code: string, format: NumberFormat): Value {
    // A spreadsheet rounds the decimal number, so 1.005 shows as 1.01.
    const rounded =
      format.kind === 'fixed'
        ? this.withoutNoise(value).rescaled(-format.places, 'half-up').toNumber()
        : value;
    const { SSF } = sheetJs();
    try {
      return (
        (SSF.format(code, rounded, { date1904: this.is1904 }) as string) ||
        this.number(value, format)
      );
    } catch {
      // A format that SSF does not know still has a value.
      return this.temporal(value, format) ?? this.number(value, format);
    }
  }
}
