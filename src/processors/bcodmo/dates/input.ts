import { DfsError, quote, UsageError } from '../../../base/errors.js';
import { ColumnReader } from '../../../schema/column-reader.js';
import { hasTypedCells } from '../../../schema/typed-cells.js';
import type { FieldType } from '../../../table/field.js';
import { isValidDate } from '../../../values/calendar.js';
import { compileStrftime, compileStrptime } from '../../../values/date-format/index.js';
import { DateTime, pad, PlainDate, PlainTime } from '../../../values/temporal.js';
import type { Value } from '../../../values/value.js';
import { needed } from '../shared/loose.js';
import { asWritten, type Input } from '../shared/rewrite.js';
import type { DateOptions } from './options.js';
import { serialReader } from './serial.js';

/** Reads in two steps, so that the second can be skipped for a text that was seen before. */
export interface DateInput {
  text(row: number): string;
  parse(text: string): DateTime;
  /** The format of the text, unless it is a serial number. */
  readonly format?: string;
}

interface Part {
  readonly format: string;
  text(row: number): string;
}

const hasFormats = ({ input_type: type = 'python' }: DateOptions): boolean => type === 'python';

export function inputsOf(options: DateOptions): NonNullable<DateOptions['inputs']> {
  const { inputs, input_format: format } = options;
  if (inputs !== undefined && (hasFormats(options) || !options.input_field)) return inputs;
  const { input_fields: names = [] } = options;
  if (names.length > 0) return names.map((field) => ({ field, format }));
  return [{ field: needed(options, 'input_field'), format }];
}

const WHOLE_FORMATS: Partial<Record<FieldType, string>> = {
  date: '%Y-%m-%d',
  time: '%H:%M:%S.%f',
  datetime: '%Y-%m-%dT%H:%M:%S.%f',
};

function isTemporal(value: Value): value is PlainDate | PlainTime | DateTime {
  return value instanceof PlainDate || value instanceof PlainTime || value instanceof DateTime;
}

/**
 * A format describes the file's text. A temporal field that it does not fit has been read
 * already, by `set_type` for one, and then its values count.
 */
function partOf(column: Input, format: string | undefined): Part {
  const { name, type } = column.field;
  const written = asWritten(column);
  const whole = WHOLE_FORMATS[type];
  const inFormat = (given: string): Part => ({ format: given, text: (row) => written.text(row) });
  if (whole === undefined) {
    if (format !== undefined) return inFormat(format);
    const hint = 'Say how it is written, such as --input_format=%m/%d/%Y, or give --input_type.';
    throw new UsageError('missing-argument', `the ${type} field ${quote(name)} needs a format`, {
      hint,
    });
  }
  const reader = new ColumnReader(column);
  let first = 0;
  while (first < column.data.rowCount && reader.isNull(first)) first++;
  if (first === column.data.rowCount) return inFormat(format ?? whole);
  const fits = format && compileStrptime(format)(written.text(first));
  if (fits && !hasTypedCells(column)) return inFormat(format);
  if (type === 'date') return { format: whole, text: (row) => reader.text(row) };
  const write = compileStrftime(`${whole}%z`);
  const text = (row: number): string => {
    const value = reader.value(row);
    return isTemporal(value) ? write(value) : reader.text(row);
  };
  return { format: /(?:\.\d{6})$/.test(text(first)) ? whole : `${whole}%z`, text };
}

function inYear({ date, time }: DateTime, year: number): DateTime | undefined {
  if (!isValidDate(year, date.month, date.day)) return undefined;
  return new DateTime(new PlainDate(year, date.month, date.day), time);
}

function formatReader(format: string, year: number | undefined): DateInput['parse'] {
  // The year is read with the rest where it can be: 29 February and day 60 depend on it.
  const lacksYear = year !== undefined && !/%[-_0]?[YyGFDcx]/.test(format.replaceAll('%%', ''));
  const read = compileStrptime(lacksYear ? `%Y ${format}` : format);
  return (text) => {
    let result = read(lacksYear ? `${pad(year, 4)} ${text}` : text);
    if (result !== undefined && year !== undefined) result = inYear(result, year);
    if (result !== undefined) return result;
    const message = `${quote(text)} is not a date in the format ${quote(format)}`;
    const hint =
      'Mend the format, or pass over such rows with --boolean_statement or --missing_values.';
    throw new DfsError('bad-date', message, { hint });
  };
}

/** Several `input_fields` share one format. */
function joinedInput(columns: readonly Input[], options: DateOptions): DateInput {
  const [cursors, format] = [columns.map(asWritten), needed(options, 'input_format')];
  return {
    format,
    text: (row) => cursors.map((cursor) => cursor.text(row)).join(' '),
    parse: formatReader(format, options.year),
  };
}

/** @param columns The fields of `inputsOf(options)`. */
export function dateInput(columns: readonly Input[], options: DateOptions): DateInput {
  if (!hasFormats(options)) {
    if (columns.length > 1) {
      throw new UsageError(
        'bad-argument',
        `a date of type ${options.input_type} has one input field, but ${columns.length} are given`,
      );
    }
    const [{ cells }] = columns;
    return { text: (row) => cells.text(row), parse: serialReader(options) };
  }
  if (options.inputs === undefined && columns.length > 1) return joinedInput(columns, options);
  const parts = inputsOf(options).map(({ format }, i) => partOf(columns[i], format));
  const [first, ...others] = parts;
  const format = parts.map((part) => part.format).join(' ');
  return {
    format,
    text(row) {
      let text = first.text(row);
      for (const part of others) text += ` ${part.text(row)}`;
      return text;
    },
    parse: formatReader(format, options.year),
  };
}
