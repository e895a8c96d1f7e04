import fc from 'fast-check';
import { expect, it } from 'vitest';
import { add, compareDecimals, divide, multiply, subtract } from '../../src/values/arithmetic.js';
import { Decimal } from '../../src/values/decimal.js';
import { digitCount } from '../../src/values/digits.js';

const OPERATIONS = { '+': add, '-': subtract, '*': multiply, '/': divide };
const number = (text: string) => Decimal.parse(text) as Decimal;

// The answers are those of Python's decimal module.
it.each([
  ['1.10', '+', '2.205', '3.305'],
  ['0.1', '+', '0.2', '0.3'],
  ['9007199254740991', '+', '2', '9007199254740993'],
  ['1E+30', '+', '1', '1.000000000000000000000000000E+30'],
  ['1.50', '-', '1.5', '0.00'],
  ['-0.0', '+', '0', '0.0'],
  ['2.50', '*', '2', '5.00'],
  ['123456789.123456789', '*', '987654321.987654321', '121932631356500531.3472031691'],
  ['-3', '*', '0.0', '-0.0'],
  ['1', '/', '3', '0.3333333333333333333333333333'],
  ['2', '/', '3', '0.6666666666666666666666666667'],
  ['1.00', '/', '4', '0.25'],
  ['6.0', '/', '2', '3.0'],
  ['100', '/', '0.1', '1.00E+3'],
  ['1E-20', '/', '7E+10', '1.428571428571428571428571429E-31'],
])('%s %s %s is %s', (a, sign, b, answer) => {
  expect(String(OPERATIONS[sign](number(a), number(b)))).toBe(answer);
});

it.each([
  ['2.665', '2.66'],
  ['2.675', '2.68'],
  ['-0.005', '-0.00'],
  ['7', '7.00'],
  ['12345678901234567.895', '12345678901234567.90'],
])('rounds %s to %s', (text, rounded) => {
  expect(String(number(text).rescaled(-2))).toBe(rounded);
});

it('agrees with whole-number arithmetic on both sides of 2^53', () => {
  const whole = fc.bigInt({ min: -(10n ** 13n), max: 10n ** 13n });
  const places = fc.integer({ min: 0, max: 6 });
  fc.assert(
    fc.property(whole, places, whole, places, (a, p, b, q) => {
      const [x, y] = [new Decimal(a, -p), new Decimal(b, -q)];
      const scaled = (value: Decimal) => BigInt(value.rescaled(-12).coefficient);
      const [bigX, bigY] = [a * 10n ** BigInt(12 - p), b * 10n ** BigInt(12 - q)];
      expect(scaled(add(x, y))).toBe(bigX + bigY);
      expect(scaled(multiply(x, y))).toBe((bigX * bigY) / 10n ** 12n);
      expect(Math.sign(compareDecimals(x, y)) + 1).toBe(Math.sign(Number(bigX - bigY)) + 1);
    }),
    { numRuns: 1000 },
  );
});

it('counts the digits of long numbers on both sides of each power of ten', () => {
  for (let digits = 1; digits < 400; digits++) {
    const power = 10n ** BigInt(digits);
    expect([power - 1n, -power, 4n * power].map(digitCount)).toEqual([
      digits,
      digits + 1,
      digits + 1,
    ]);
  }
  expect(digitCount(0n)).toBe(1);
});
