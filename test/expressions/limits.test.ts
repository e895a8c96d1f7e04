import { afterEach, expect, it, vi } from 'vitest';
import { compileLambda } from '../../src/expressions/python/index.js';
import { steps } from '../support/steps.js';
import { table } from '../support/tables.js';

const run = (body: string) => compileLambda(`lambda row: ${body}`).call(new Map());

afterEach(() => vi.restoreAllMocks());

/** Each reading of the clock is later than the last by the next of these, and then by nothing. */
function clockWithGaps(gaps: number[]) {
  let now = 0;
  vi.spyOn(process, 'uptime').mockImplementation(() => (now += gaps.shift() ?? 0));
}

it('lets a call take 3 seconds and no more', () => {
  const loop = 'sum(i for i in range(100))';
  clockWithGaps([0, 1, 1, 1]);
  expect(run(loop)).toBe(4950);
  clockWithGaps([0, 1, 1, 1, 0.01]);
  expect(() => run(loop)).toThrow('TimeoutError: one call took over 3 seconds');
});

it('does not count the time in which the process was paused', () => {
  clockWithGaps([0, 3600]);
  expect(run('sum(i for i in range(100))')).toBe(4950);
});

it.each([
  'pow(3, 10**9000, 10**9000 + 7)',
  'math.gcd(3**2000, 7**1100)',
  'sum([10**9000] * 200)',
  'max([Decimal(10**9000)] * 200)',
  'len(set([10**9000] * 200))',
  'len(list(map(Decimal, [10**9000] * 200)))',
  '[10**9000] * 200',
])('watches the clock all through %s', (body) => {
  clockWithGaps(new Array(20).fill(0.25));
  expect(() => run(body)).toThrow('took over 3 seconds');
});

it('lets a call take 5,000,000 steps and no more', () => {
  const textOf = (steps: number) => `bool("x" * ${steps * 16})`;
  // Calling the lambda is the first step.
  expect(run(textOf(4_999_999))).toBe(true);
  expect(() => run(textOf(5_000_000))).toThrow('over 5,000,000 steps');
});

it('counts each copy of a long text in a list that is stored', () => {
  expect(() => run('["x" * 10**6] * 100')).toThrow('over 5,000,000 steps');
});

it('allows numbers of 100,000 digits', () => {
  expect(run('int("9" * 100000) - 9 * 10**99999 == 10**99999 - 1')).toBe(true);
  expect(run('pow(2, 2**127 - 2, 2**127 - 1)')).toBe(1);
});

it.each([
  '10**100000',
  'int("9" * 100000) + 1',
  'int("1" * 100001)',
  'Decimal("1" * 100001)',
  'float("1" * 10**7)',
  'json.loads("1" * 100001)',
  '9**9**9',
  '1 << 10**9',
])('refuses the longer number in %s', (body) => {
  expect(() => run(body)).toThrow('OverflowError: the number would have over 100,000 digits');
});

it.each([
  `add_computed_field m 'lambda row: row["n"] * 1.5 > 0'`,
  "boolean_add_computed_field m --value='{n} * 1.5' --math_operation",
  "boolean_filter_rows '{n} > 1.5'",
])('names the row whose cell is too long for %s', async (line) => {
  const long = table('t', ['n:number'], [['9'.repeat(100_000)], ['1'.repeat(100_001)]]);
  await expect(steps(long, line)).rejects.toThrow(/row 2.*over 100,000 digits/);
});
