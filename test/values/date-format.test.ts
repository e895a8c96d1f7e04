import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DfsError } from '../../src/base/errors.js';
import { compileStrftime, compileStrptime } from '../../src/values/date-format/index.js';
import { DateTime, PlainDate, PlainTime } from '../../src/values/temporal.js';

it.each([
  ['%d/%m/%y', '3/11/99', '1999-11-03T00:00:00'],
  ['%d/%m/%y', '29/02/68', '2068-02-29T00:00:00'],
  ['%-d %B %Y', '7   march 2022', '2022-03-07T00:00:00'],
  ['%I:%M %p', '12:05 AM', '1900-01-01T00:05:00'],
  ['%H%M', '930', '1900-01-01T09:30:00'],
  ['%Y %j', '2016 060', '2016-02-29T00:00:00'],
  ['%FT%T.%f%z', '2020-03-01T02:00:00.25-0530', '2020-03-01T02:00:00.250000-05:30'],
  ['%H:%M%z', '10:00Z', '1900-01-01T10:00:00Z'],
  ['%Y %U %a', '2021 00 Sat', '2021-01-02T00:00:00'],
  ['%Y %W %w', '2021 10 0', '2021-03-14T00:00:00'],
  ['%G-W%V-%u', '2020-W53-5', '2021-01-01T00:00:00'],
  ['%c', 'Sun Jul  4 16:05:00 2021', '2021-07-04T16:05:00'],
  ['(%Y) 100%%', '(2021) 100%', '2021-01-01T00:00:00'],
  ['%Y-%m-%d', '2023-02-30', undefined],
  ['%Y-%m-%d', '2023-02-03 ', undefined],
  ['%Y %j', '2015 366', undefined],
  ['%G-W%V-%u', '2021-W53-1', undefined],
])('reads by %s the text %j', (format, text, expected) => {
  expect(compileStrptime(format)(text)?.toString()).toBe(expected);
});

it.each([
  ['%A %-d %B %Y, %-I:%M %p', 'Sunday 3 January 2021, 4:05 PM'],
  ['%j %U %W %G-%V-%u %w', '003 01 00 2020-53-7 0'],
  ['%c|%x|%^b|%_m', 'Sun Jan  3 16:05:09 2021|01/03/21|JAN| 1'],
  ['%S.%f %z %:z %Z %s', '09.250000 -0330 -03:30 UTC-03:30 1609702509'],
])('writes %s', (format, expected) => {
  const value = DateTime.parse('2021-01-03T16:05:09.25-03:30') as DateTime;
  expect(compileStrftime(format)(value)).toBe(expected);
});

it('completes a date or a time as Python does', () => {
  const write = compileStrftime('%F %R%z%Z');
  expect(write(new PlainDate(2021, 7, 4))).toBe('2021-07-04 00:00');
  expect(write(new PlainTime(9, 30), 'CET')).toBe('1900-01-01 09:30CET');
});

it.each([
  ['%Q', 'unknown directive %Q'],
  ['%Y%', 'stray %'],
  ['%d %d', '%d twice'],
  ['%Y %V', 'ISO week'],
])('refuses to read by %s', (format, message) => {
  expect(() => compileStrptime(format)).toThrow(message);
});

it('reads back what it writes', () => {
  const formats = ['%Y%m%d%H%M%S', '%c', '%G %V %a %r', '%Y %U %w %T', '%Y %W %A %T', '%Y %j %X'];
  const seconds = fc.integer({ min: -6e10, max: 2e11 });
  fc.assert(
    fc.property(fc.constantFrom(...formats), seconds, (format, second) => {
      const value = DateTime.fromEpoch(second);
      expect(compileStrptime(format)(compileStrftime(format)(value))).toEqual(value);
    }),
  );
});

it('reads padded digits as the general path does', () => {
  const directives = fc.shuffledSubarray(['%Y', '%y', '%m', '%d', '%H', '%M', '%S']);
  const digits = fc.stringMatching(/^[0-36]{4}$/);
  const texts = fc.array(digits, { minLength: 7, maxLength: 7 });
  fc.assert(
    fc.property(directives, texts, fc.constantFrom('', '/', ' '), (parts, numbers, separator) => {
      const text = parts.map((part, i) => numbers[i].slice(part === '%Y' ? 0 : 2)).join(separator);
      const format = parts.join(separator);
      // Only the general path knows %Z, which here adds nothing to the result.
      expect(compileStrptime(format)(text)).toEqual(
        compileStrptime(`${format}%Z`, true)(`${text}UTC`),
      );
    }),
    { numRuns: 500 },
  );
});

it('gives a result or a proper error for any format and text', () => {
  const piece = fc.oneof(fc.stringMatching(/^%[-_^:]?[a-zA-Z%]$/), fc.string({ unit: 'binary' }));
  const format = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(format, fc.string(), (source, text) => {
      try {
        const written = compileStrftime(source)(DateTime.fromEpoch(1e9, 0, 0));
        for (const each of [text, written]) compileStrptime(source)(each);
      } catch (error) {
        expect(error).toBeInstanceOf(DfsError);
      }
    }),
    { numRuns: 500 },
  );
});
