/** What one conversion of `convert_date` takes. */
import {
  choice,
  decimal,
  expected,
  fieldList,
  fieldName,
  wholeNumber,
} from '../../../params/types.js';
import { optional, type ParamType, required } from '../../../params/param.js';
import { multiply } from '../../../values/arithmetic.js';
import { Decimal } from '../../../values/decimal.js';
import { SECONDS_PER_DAY } from '../../../values/temporal.js';
import { entries, type EntryArgs, looseField, looseText, orBlank } from '../shared/loose.js';
import { preserveMetadata } from '../shared/rewrite.js';

/** The library's versions differ on the unit, and no zone is 24 seconds from UTC. */
const utcOffset: ParamType<number> = {
  ...decimal,
  name: 'hours or seconds',
  async check(data) {
    const amount = await decimal.check(data);
    const unit = new Decimal(Math.abs(amount.toNumber()) <= 24 ? 3600 : 1);
    const seconds = multiply(amount, unit).toNumber();
    if (seconds % 60 === 0 && Math.abs(seconds) < SECONDS_PER_DAY) return seconds || 0;
    throw expected('an offset of whole minutes and less than a day', data);
  },
};

const inputs = entries({
  field: required(fieldName, 'The field that holds this part of the date.'),
  format: optional(looseText, 'Its Python format.'),
});

const OFFSET_HELP = 'in hours up to 24 and else in seconds. The zone is then only a name.';

export const dateOptions = {
  output_field: optional(looseField, 'The field to write. By default, the one input field.'),
  output_format: optional(
    looseText,
    'The Python format to write, such as %Y-%m-%dT%H:%MZ. ISO 8601 by default.',
  ),
  output_type: optional(
    orBlank(choice(['string', 'datetime', 'date', 'time'])),
    'The type of the output, string by default. With another type, output_format applies only when bcodmo.dump_to_path writes the field.',
  ),
  input_type: optional(
    orBlank(choice(['python', 'excel', 'matlab', 'decimalDay', 'decimalYear'])),
    'Text in a Python format (the default), a serial number of Excel or MATLAB, a day of the year or a year with a fraction.',
  ),
  input_format: optional(
    looseText,
    'The Python format of the input field. A date, time or datetime field needs none.',
  ),
  inputs: optional(
    orBlank(inputs),
    'A date spread over several fields: a list of {"field", "format"}.',
  ),
  input_fields: optional(
    orBlank(fieldList),
    'An older form of inputs: the fields alone. input_format describes their texts with a space between them.',
  ),
  year: optional(
    orBlank(wholeNumber(1, 9999)),
    'The year of a decimalDay. For a Python format, it replaces or supplies the year.',
  ),
  decimal_year_start_day: optional(
    orBlank(wholeNumber(0, 366)),
    'Days to subtract from a decimalYear, usually 0 or 1.',
  ),
  input_timezone: optional(
    looseText,
    'The zone of inputs that carry no offset, such as America/Halifax.',
  ),
  input_timezone_utc_offset: optional(
    orBlank(utcOffset),
    `A fixed offset for the input, ${OFFSET_HELP}`,
  ),
  output_timezone: optional(looseText, 'The zone to convert to.'),
  output_timezone_utc_offset: optional(
    orBlank(utcOffset),
    `A fixed offset for the output, ${OFFSET_HELP}`,
  ),
  preserve_metadata: preserveMetadata,
};

export type DateOptions = EntryArgs<typeof dateOptions> & {
  readonly input_field: string | undefined;
};
