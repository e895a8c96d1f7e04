import { describe, expect, it } from 'vitest';
import { rememberingRepeats } from '../../../src/processors/bcodmo/shared/repeats.js';
import { steps } from '../../support/steps.js';
import { type Cell, columnOf, table } from '../../support/tables.js';

const convert = (cell: Cell, options: string, field = 'when') =>
  steps(table('t', [field], [[cell]]), `convert_date when ${options}`);

const CLOCK = "--input_format='%Y-%m-%d %H:%M'";
const HALIFAX = `${CLOCK} --input_timezone=America/Halifax`;

it.each([
  ['07/04/21', '--input_format=%m/%d/%y --output_format=%Y-%j', '2021-185'],
  ['29 Feb', "--input_format='%d %b' --year=2020", '2020-02-29T00:00:00'],
  ['1999-03-01', '--input_format=%Y-%m-%d --year=2020', '2020-03-01T00:00:00'],
  ['44197.3333333333', '--input_type=excel', '2021-01-01T08:00:00'],
  ['59', '--input_type=excel', '1900-02-28T00:00:00'],
  ['61', '--input_type=excel', '1900-03-01T00:00:00'],
  ['738157.75', '--input_type=matlab', '2021-01-01T18:00:00'],
  ['60.25', '--input_type=decimalDay --year=2020', '2020-02-29T06:00:00'],
  ['0.5', '--input_type=decimalDay --year=2020', '2019-12-31T12:00:00'],
  ['2015.5', '--input_type=decimalYear --decimal_year_start_day=0', '2015-07-02T12:00:00'],
  ['2016.25', '--input_type=decimalYear --decimal_year_start_day=1', '2016-03-31T12:00:00'],
  ['2022-01-15 20:30', `${HALIFAX} --output_format=%H%M%z%Z`, '2030-0400AST'],
  ['2022-03-13 03:00', `${HALIFAX} --output_timezone=UTC`, '2022-03-13T06:00:00Z'],
  ['2022-03-13 01:59', `${HALIFAX} --output_timezone=UTC`, '2022-03-13T05:59:00Z'],
  ['2022-07-15 20:30', `${HALIFAX} --output_timezone=Europe/Oslo --output_format=%H%Z`, '01CEST'],
  ['2022-07-15 20:30', `${HALIFAX} --output_timezone=Asia/Kathmandu --output_format=%Z`, '+0545'],
  ['2022-07-15 20:30', `${HALIFAX} --input_timezone_utc_offset=0`, '2022-07-15T20:30:00Z'],
  ['2022-07-15 20:30', `${CLOCK} --input_timezone_utc_offset=-3.5`, '2022-07-15T20:30:00-03:30'],
  ['2022-07-15 20:30', `${CLOCK} --input_timezone_utc_offset=7200`, '2022-07-15T20:30:00+02:00'],
  [
    '20:30+0100',
    '--input_format=%H:%M%z --input_timezone=EST --output_timezone_utc_offset=2 --output_timezone=ship --output_format=%H%Z',
    '21ship',
  ],
])('reads %s with %s', async (text, options, result) => {
  expect(await convert(text, options)).toMatchObject({ rows: [[result]], notes: [] });
});

it.each([
  ['2022-03-13 02:30', 'skipped', '2022-03-13T06:30:00Z'],
  ['2022-11-06 01:30', 'repeated', '2022-11-06T05:30:00Z'],
])('reads %s, which the clocks %s, as standard time and says so', async (text, doubt, result) => {
  const { rows, notes } = await convert(text, `${HALIFAX} --output_timezone=UTC`);
  expect(rows).toEqual([[result]]);
  expect(notes).toEqual([expect.stringContaining(doubt)]);
});

it.each([
  [
    '30 April',
    '--input_format=%Y',
    't, row 1, field "when": "30 April" is not a date in the format "%Y"',
  ],
  ['2020', '', 'the string field "when" needs a format'],
  ['60', '--input_type=excel', '"60" is not a date of type excel'],
  ['1e300', '--input_type=matlab', '"1e300" is not a date'],
  ['-999', '--input_type=decimalYear --decimal_year_start_day=0', '"-999" is not a date'],
  ['60', '--input_type=decimalDay', 'year is required'],
  ['2022-07-15 20:30', `${CLOCK} --output_timezone=UTC`, 'the output needs a time zone'],
  ['2022-07-15 20:30', `${CLOCK} --input_timezone=BST`, 'unknown time zone "BST"'],
  ['9999-12-31 23:30', `${HALIFAX} --output_timezone=UTC`, 'outside the years 1 to 9999'],
])('refuses %s with %s', async (text, options, message) => {
  await expect(convert(text, options)).rejects.toThrow(message);
});

describe('a field that is a date already', () => {
  it.each([
    ['date', '2021-07-04', '', '04 00:00'],
    ['date', '2021-07-04', '--input_format=%d.%m.%Y', '04 00:00'],
    ['datetime', '2021-07-04T09:30:00', '', '04 09:30'],
    ['datetime', '2021-07-04T23:30:00-02:00', '--output_timezone=UTC', '05 01:30'],
  ])('of type %s gives its value', async (type, text, options, result) => {
    const { rows } = await convert(text, `${options} --output_format='%d %H:%M'`, `when:${type}`);
    expect(rows).toEqual([[result]]);
  });

  it("is read from the file's text if the format fits that", async () => {
    const loaded = table('t', ['when:datetime'], [['2021-03-04T09:30:00']]);
    const columns = [{ ...loaded.columns[0], source: columnOf(['2021-03-04 09:30']) }];
    const line = "convert_date when --input_format='%Y-%d-%m %H:%M'";
    expect((await steps({ ...loaded, columns }, line)).rows).toEqual([['2021-04-03T09:30:00']]);
  });
});

it('gives a typed output its format for later', async () => {
  const { last, rows } = await convert(
    '44197',
    '--input_type=excel --output_type=date --output_format=%d/%m/%Y',
  );
  expect(last.columns[0].field).toEqual({ name: 'when', type: 'date', outputFormat: '%d/%m/%Y' });
  expect(rows).toEqual([['2021-01-01']]);
});

it('takes the blanks of a spec, and the marker of whichever input is null', async () => {
  const inputs = [
    { field: 'day', format: '%Y%m%d' },
    { field: 'clock', format: '%H%M' },
  ];
  const blanks = { input_field: '', input_timezone: '', input_timezone_utc_offset: '', year: null };
  const fields = JSON.stringify([{ ...blanks, inputs, output_field: 'at' }]);
  const tows = table(
    't',
    ['day', 'clock'],
    [
      ['20210704', '0930'],
      [null, { missing: 'nd' }],
    ],
  );
  const { rows } = await steps(tows, `convert_date '${fields}' --boolean_statement=`);
  expect(rows.map((row) => row[2])).toEqual(['2021-07-04T09:30:00', { missing: 'nd' }]);
});

it('remembers repeated texts, and stays right when there are too many to remember', () => {
  let calls = 0;
  const doubled = rememberingRepeats((text) => (calls++, text + text));
  expect([doubled('a'), doubled('a'), calls]).toEqual(['aa', 'aa', 1]);
  const texts = Array.from({ length: 40_000 }, (_, i) => String(i));
  expect(texts.every((text) => doubled(text) === text + text)).toBe(true);
});
