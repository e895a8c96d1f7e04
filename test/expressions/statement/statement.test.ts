import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DfsError } from '../../../src/base/errors.js';
import { compileMath, compileStatement } from '../../../src/expressions/statement/index.js';
import { TableRow } from '../../../src/ops/table-row.js';
import { valueText } from '../../../src/values/text.js';
import type { Value } from '../../../src/values/value.js';
import { table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['n:integer', 'sea temp:number', 'code', 'gap:number', 'day:date', 'at:datetime', 'nan:number'],
  [
    [
      '9007199254740993',
      '-1.50',
      '5313',
      { missing: 'nd' },
      '2019-06-01',
      '2019-06-01T08:30:00',
      'NaN',
    ],
  ],
);
const row = new TableRow(casts);

describe('a statement', () => {
  it.each([
    ['{sea temp} == -1.5', true],
    ['{sea temp}>-2&&{sea temp}<-1', true],
    ['{n} > 9007199254740992', true],
    ['{code} == 5313', false],
    ["{code} == '5313'", true],
    ['{code} != "it\'s"', true],
    ["{code} == re'5\\d'", true],
    ["re'313' == {code}", false],
    ["{gap} != re'.*'", true],
    ['{gap} == None and {gap} == NONE and {gap} == null and {n} != NULL', true],
    ['{gap} < 1 OR {gap} >= 1 OR {gap} <= NULL', false],
    ['{nan} > 0 or {nan} <= 0 or {nan} == {nan}', false],
    ['1 == 1 || 1 == 2 && 1 == 3', true],
    ['(1 == 1 || 1 == 2) && 1 == 3', false],
    ['({sea temp} + 0.5) * 2 == -2', true],
    ['{day} == 2019/6/1 AND {day} == 06/01/2019 AND {day} < 2019-06-02', true],
    ['{at} > 2019-06-01 AND {at} == 2019-06-01 10:30+02:00 AND 8:30 < 09:00:00.5', true],
    ['LINE_NUMBER == 1 AND ROW_NUMBER < 2', true],
  ])('%s is %s', (source, result) => {
    expect(compileStatement(source).test(row)).toBe(result);
  });

  it.each([
    ['{n} > 1 junk', 8, 'expected AND, OR or the end, got "junk"'],
    ['{n} = 1', 4, 'unexpected "="'],
    ['{n} >', 5, 'expected a value, got the end'],
    ['{n} AND 1 == 1', 4, 'expected one of == != < <= > >=, got "AND"'],
    ['depth > 1', 0, 'unknown word "depth"'],
    ["{code} == 'a", 10, "this ' is never closed"],
    ['({n} > 1', 8, 'expected ")", got the end'],
    ["{code} < re'a'", 7, 'a regex can only be compared with a string, by == or !='],
    ['{day} > 2019-02-30', 8, '2019-02-30 is not a valid date or time'],
    ['1 + (1 == 1) > 0', 5, 'expected a value, got a condition'],
  ])('%s is refused with a caret at %i', (source, position, message) => {
    const pointed = `${message}\n  ${source}\n  ${' '.repeat(position)}^`;
    expect(() => compileStatement(source)).toThrow(pointed);
  });

  it.each([
    ['{code} > 5', 'cannot compare the string "5313" with the number 5'],
    ["{sea temp} == re'-'", 'a regex matches only a string, not the number -1.50'],
  ])('%s fails on the row', (source, message) => {
    expect(() => compileStatement(source).test(row)).toThrow(message);
  });

  it('names the fields that it reads', () => {
    expect(compileStatement("{a} > {b c} OR {a} == '{d}'").fields).toEqual(['a', 'b c']);
  });

  it('takes any length, but not any depth', () => {
    expect(compileStatement(`${'1 == 2 OR '.repeat(20_000)}1 == 1`).test(row)).toBe(true);
    expect(() => compileStatement('('.repeat(20_000))).toThrow('nest over 100 deep');
  });
});

describe('math', () => {
  it.each([
    ['0.1 + 0.2', '0.3'],
    ['{sea temp} * 1.8 + 32', '29.300'],
    ['{n} + 1', '9007199254740994'],
    ['5 / 3', '1.666666666666666666666666667'],
    ['2^3^2', '64'],
    ['-2 ^ 2', '-4'],
    ['2 ^ -2 * -4', '-1.00'],
    ['1.10 ^ 3', '1.331000'],
    ['2 ^ 0.5', '1.414213562373095048801688724'],
    ['2020-10-10', '2000'],
    ['-{gap} * 2', null],
    ['NULL', null],
  ])('%s is %s', (source, text) => {
    const value = compileMath(source).call(row) as Value;
    expect(value === null ? null : valueText(value)).toBe(text);
  });

  it.each([
    ['1 / 0', 'division by zero'],
    ['{code} + 1', 'math needs a number, not the string "5313"'],
    ['(-8) ^ 0.5', 'is not real'],
    ['9 ^ 999999999', 'is out of range'],
  ])('%s fails', (source, message) => {
    expect(() => compileMath(source).call(row)).toThrow(message);
  });
});

it('gives a result or a proper error for any text', () => {
  const pieces =
    `{n} {gap} {code} {day} {at} {nan} {x} { ' re' 'a' re'(' re'5' ( ) == != < >= AND || + - * / ^
    0 2 0.5 1e999999999 1e-999999999 2019-06-01 8:30 NULL true LINE_NUMBER`.split(/\s+/);
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 7 }).map((all) => all.join(' '));
  const number = fc.constantFrom('{n}', '{nan}', '0', '-2', '0.5', '1e999999999', '1e-999999999');
  const steps = fc.array(fc.tuple(fc.constantFrom(...'+-*/^'), number), { maxLength: 4 });
  const math = fc.tuple(number, steps).map((parts) => parts.flat(2).join(' '));
  const property = fc.property(fc.oneof(fc.string({ unit: 'binary' }), soup, math), (source) => {
    for (const compile of [compileStatement, compileMath]) {
      try {
        compile(source).call(row);
      } catch (error) {
        expect(error).toBeInstanceOf(DfsError);
      }
    }
  });
  fc.assert(property, { numRuns: 3000 });
});
