import fc from 'fast-check';
import { expect, it } from 'vitest';
import { NULL_CELL, shortBatches } from '../../src/schema/short-batches.js';
import { shortSums } from '../../src/schema/short-numbers.js';
import { bothWays } from '../support/kernels.js';
import { columnOf } from '../support/tables.js';

function numbersIn(cells) {
  const [batch] = shortBatches({ field: { name: 'a', type: 'number' }, data: columnOf(cells) });
  return cells.map((_, i) => {
    const places = batch.places[i];
    if (places > batch.mostPlaces) return places === NULL_CELL ? null : 'not short';
    return [batch.coefficients[i], places];
  });
}

it('reads digits and places, and no spelling that would not print back', () => {
  const cells = ['-12.50', '-0', '-12345678901234.5', null, '007', '1234567890123456', '', '-'];
  const expected = [
    [-1250, 2],
    [-0, 0],
    [-123456789012345, 1],
    null,
    ...Array(4).fill('not short'),
  ];
  expect(bothWays(() => numbersIn(cells))).toEqual([expected, expected]);
});

it('reads any text alike with and without the kernel', () => {
  const digits = fc.stringMatching(/^\d{0,16}$/);
  const spelt = fc.tuple(
    fc.constantFrom('', '-', '--', '+'),
    digits,
    fc.constantFrom('', '.', 'e', '..'),
    digits,
  );
  const text = fc.oneof(
    spelt.map((parts) => parts.join('')),
    fc.stringMatching(/^[-.\d]{0,18}$/),
  );
  fc.assert(
    fc.property(fc.array(text, { minLength: 40, maxLength: 60 }), (cells) => {
      const [fast, plain] = bothWays(() => numbersIn(cells));
      expect(fast).toEqual(plain);
    }),
  );
});

it('sums alike with and without the kernel, up to where a double stops being exact', () => {
  const number = fc.stringMatching(/^-?[1-9]\d{0,9}(\.\d{1,5})?$/);
  const row = fc.tuple(fc.oneof(number, fc.constantFrom(null, '0', '99999999999999.9')), fc.nat(2));
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 12 }),
      fc.constantFrom(1, 70),
      (some, times) => {
        const rows = Array(times).fill(some).flat();
        const column = {
          field: { name: 'a', type: 'number' as const },
          data: columnOf(rows.map(([cell]) => cell)),
        };
        const [fast, plain] = bothWays(() =>
          shortSums(
            column,
            Int32Array.from(rows, ([, group]) => group),
            3,
          ),
        );
        expect(fast).toEqual(plain);
      },
    ),
  );
});
