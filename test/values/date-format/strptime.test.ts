import { expect, it } from 'vitest';
import { compileStrptime } from '../../../src/values/date-format/index.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

it.each([
  ['%H%M', '130', '1900-01-01T01:30:00'],
  ['%H%M', '45', '1900-01-01T00:45:00'],
  ['%H%M', '0', '1900-01-01T00:00:00'],
  ['%H%M%S.%f', '13005.5', '1900-01-01T01:30:05.500000'],
  ['%I%M %p', '115 PM', '1900-01-01T13:15:00'],
  ['%Y-%m-%d %H%M', '2024-03-04 215', '2024-03-04T02:15:00'],
  ['%m%d%Y', '1122024', '2024-01-12T00:00:00'],
  ['%y%m%d', '50102', '2005-01-02T00:00:00'],
  ['%Y%j', '202445', '2024-02-14T00:00:00'],
  ['%m%Y', '12024', '2024-01-01T00:00:00'],
  ['%Y%m%d', '2021111', undefined],
  ['%Y%m%d%H%M', '20240304130', undefined],
  ['%H%M', '013', undefined],
  ['%H%M', '175', undefined],
  ['%H%M', '2400', undefined],
  ['%H%M', '12345', undefined],
])('pads digits on the left, or refuses them: %s %s', (format, text, expected) => {
  expect(compileStrptime(format)(text)?.toString()).toBe(expected);
});

it.each([
  ['%H:%M %Z', '12:00 UTC', '12:00:00Z'],
  ['%H:%M %Z', '12:00 gmt', '12:00:00Z'],
  ['%H:%M UTC', '12:00 UTC', '12:00:00Z'],
  ['%H:%M GMT%z', '12:00 GMT+0200', '12:00:00+02:00'],
  ['%H:%M %z %Z', '12:00 +0200 UTC', '12:00:00+02:00'],
  ['%H:%M UTC+2', '12:00 UTC+2', '12:00:00'],
])('takes UTC or GMT as the zone: %s %s', (format, text, expected) => {
  expect(compileStrptime(format)(text)?.time.toString()).toBe(expected);
});

const convert = async (text: string, options: string) =>
  (await steps(table('t', ['at'], [[text]]), `convert_date at ${options}`)).rows[0][0];

it("puts a cell's UTC before the input zone", async () => {
  const zones = '--input_timezone=America/New_York --output_timezone=UTC';
  const options = `--input_format='%F %R %Z' ${zones} --output_format=%R`;
  expect(await convert('2023-07-05 12:00 UTC', options)).toBe('12:00');
});

it.each([
  ['Asia/Tokyo', 'JST'],
  ['Europe/Moscow', 'MSK'],
  ['Europe/Dublin', 'IST'],
  ['America/Halifax', 'ADT'],
  ['Asia/Dubai', '+04'],
])('writes the abbreviation of %s', async (zone, name) => {
  expect(
    await convert('2021-07-01', `--input_format=%F --input_timezone=${zone} --output_format=%Z`),
  ).toBe(name);
});
