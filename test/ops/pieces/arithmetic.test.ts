import fc from 'fast-check';
import { expect, it } from 'vitest';
import { editRows } from '../../../src/engine/edit-rows.js';
import { vectorAssignments, vectorCondition } from '../../../src/expressions/python/vectors.js';
import { orderByNumber } from '../../../src/ops/order/by-number.js';
import { compileFunction } from '../../../src/params/function.js';
import { steps, testContext } from '../../support/steps.js';
import { fieldsOf, packageOf, rowsOf, table } from '../../support/tables.js';
import { inPieces, outcomeOf } from '../../support/threads.js';

const mostly = (usual: string[], odd: (string | null)[]) =>
  fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...usual) }, fc.constantFrom(...odd));
const decimal = mostly(
  ['0', '-0', '0.00', '-0.0', '1.50', '1.5', '-2.25', '0.1', '0.3', '7', '0.00000001', '94906267'],
  [null, '007', '1e2', 'NaN', '999999999999999', '0.12345678901234', '12345678901234567890.5'],
);
const whole = mostly(['0', '-0', '3', '-7', '94906266'], [null, '+3', '9007199254740993']);
const tables = fc
  .array(fc.tuple(decimal, decimal, whole, fc.nat(99)), { minLength: 1, maxLength: 6 })
  .map((rows) => table('t', ['a:number', 'b:number', 'n:integer', 'id:integer'], rows));

const leaf = fc.constantFrom(
  'r["a"]',
  'r["b"]',
  'r["n"]',
  '0',
  '1',
  '-2',
  '0.1',
  '-1.50',
  '2.0',
  '1e3',
);
const joined = (side: fc.Arbitrary<string>, operators: string[], other = side) =>
  fc.tuple(side, fc.constantFrom(...operators), other).map((parts) => `(${parts.join(' ')})`);
const term = joined(leaf, ['+', '-', '*']);
const sum = fc.oneof(term, joined(term, ['+', '-', '*'], leaf));
const comparison = fc.oneof(
  joined(fc.oneof(leaf, term), ['<', '<=', '==', '!=', '>=', '>']),
  joined(leaf, ['is', 'is not'], fc.constant('None')),
);
const condition = fc.oneof(comparison, joined(comparison, ['and', 'or']));
const RUNS = { numRuns: 100 };

async function expectSameAsRowByRow(work: () => Promise<unknown>) {
  expect(await inPieces(4, 1, () => outcomeOf(work))).toEqual(await outcomeOf(work));
}

it('computes fields with the digits, signs and errors of exact arithmetic', () =>
  fc.assert(
    fc.asyncProperty(tables, fc.constantFrom('x', 'x', 'a', 'n'), sum, (given, name, value) =>
      expectSameAsRowByRow(async () => {
        const fn = await compileFunction(`lambda r: r.update(${name}=${value})`, true);
        const [last] = (await editRows(packageOf(given), null, [fn], testContext().context))
          .resources;
        return [fieldsOf(last), rowsOf(last), last.columns[0].data === given.columns[0].data];
      }),
    ),
    RUNS,
  ));

it('keeps the rows that exact comparisons keep', () =>
  fc.assert(
    fc.asyncProperty(tables, condition, (given, test) =>
      expectSameAsRowByRow(
        async () => (await steps(given, `filter_rows 'lambda r: ${test}'`)).rows,
      ),
    ),
    RUNS,
  ));

it('sorts by a number as its key would', () =>
  fc.assert(
    fc.asyncProperty(tables, fc.constantFrom('a', 'a:desc', 'n --reverse', "'{b}'"), (given, key) =>
      expectSameAsRowByRow(async () => (await steps(given, `sort_rows ${key}`)).rows),
    ),
    RUNS,
  ));

it('takes the fast paths for everyday numbers', () => {
  const given = table('t', ['a:number'], [['2.50'], [null], ['-1'], ['2.5'], ['70000.125']]);
  expect([...(orderByNumber(given.columns[0], false, Infinity) ?? [])]).toEqual([1, 2, 0, 3, 4]);
  const verdicts = vectorCondition('lambda r: r["a"] * 2 > 4.5', given)?.(5).subarray(0, 5);
  expect([...(verdicts ?? [])]).toEqual([1, 2, 0, 1, 1]);
  expect(vectorAssignments('lambda r: {**r, "f": r["a"] * 1.8 + 32}', given)).toHaveLength(1);
});
