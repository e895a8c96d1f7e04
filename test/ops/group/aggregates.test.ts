import fc from 'fast-check';
import { expect, it } from 'vitest';
import { add, compareDecimals, divide } from '../../../src/values/arithmetic.js';
import { Decimal } from '../../../src/values/decimal.js';
import { decimalText } from '../../../src/values/text.js';
import { cellsFrom, shortNumber } from '../../support/arbitraries.js';
import { steps } from '../../support/steps.js';
import { type Cell, table } from '../../support/tables.js';

const nd = { missing: 'nd' };

function over(type: string, cells: Cell[], aggregate: string) {
  const input = table(
    't',
    [`x:${type}`],
    cells.map((cell) => [cell]),
  );
  return steps(input, `aggregate y=${aggregate}:x`);
}

it.each<[string, string, Cell[], string, Cell]>([
  ['sum', 'number', ['0.1', nd, '0.20'], 'number', '0.30'],
  ['sum', 'number', ['1e2', '0.5'], 'number', '100.5'],
  ['sum', 'integer', ['9007199254740993', 1], 'integer', '9007199254740994'],
  ['sum', 'integer', ['9'.repeat(40), 2], 'integer', `1${'0'.repeat(39)}1`],
  ['sum', 'integer', Array(11).fill('999999999999999'), 'integer', '10999999999999989'],
  ['sum', 'string', ['a', null, 'b', 'c'], 'string', 'abc'],
  ['sum', 'number', [nd], 'number', null],
  ['avg', 'integer', [34, 27, 34], 'number', '31.66666666666666666666666667'],
  ['mean', 'number', ['0.1', '0.2'], 'number', '0.15'],
  ['avg', 'string', [null], 'number', null],
  ['median', 'number', ['3', '1.10', nd, '0.5'], 'number', '1.10'],
  ['median', 'integer', [10, 1, 2, 9], 'number', '5.5'],
  ['min', 'number', ['10', '9.50', nd, '9.5'], 'number', '9.50'],
  ['max', 'number', ['9007199254740992', '9007199254740993'], 'number', '9007199254740993'],
  ['max', 'date', ['2021-07-04', null, '2020-12-31'], 'date', '2021-07-04'],
  ['min', 'string', ['a b', null, 'a'], 'string', 'a'],
  ['first', 'number', [nd, '1.10', 2], 'number', '1.10'],
  ['last', 'number', [1, '2.0', nd], 'number', '2.0'],
  ['any', 'number', [1, '2.0', nd], 'number', '2.0'],
  ...['first', 'last', 'any', 'min', 'max'].map((name): [string, string, Cell[], string, Cell] => [
    name,
    'number',
    [nd, nd],
    'number',
    nd,
  ]),
  ['count', 'number', [1, nd, null, 1], 'integer', '2'],
  ['counters', 'integer', [7, 5, nd, 5], 'array', '[[5, 2], [7, 1]]'],
  ['set', 'number', ['2.0', 1, 2], 'array', '[2.0, 1]'],
  ['array', 'number', ['1.10', nd, '9007199254740993'], 'array', '[1.10, 9007199254740993]'],
  ['array', 'number', [nd], 'array', '[]'],
])('%s of %s %j', async (aggregate, type, cells, resultType, result) => {
  const { fields, rows } = await over(type, cells, aggregate);
  expect([fields, rows]).toEqual([[`y:${resultType}`], [[result]]]);
});

it.each([
  ['avg', 'string', 'avg needs numbers, but "x" is text'],
  ['sum', 'date', 'sum needs numbers, but "x" is of type date'],
  ['sum', 'number', 't, row 2, field "x": "oops" is not a number'],
  ['median', 'integer', 't, row 2, field "x": "oops" is not a number'],
])('refuses %s of a %s field that holds text', async (aggregate, type, message) => {
  await expect(over(type, [1, 'oops'], aggregate)).rejects.toThrow(message);
});

it('computes from bytes what decimal arithmetic gives', () => {
  const groups = fc.array(fc.nat(3), { minLength: 24, maxLength: 24 });
  const property = fc.asyncProperty(groups, cellsFrom(shortNumber, 24), async (keys, cells) => {
    const input = table(
      't',
      ['k:integer', 'x:number'],
      keys.map((key, i) => [key, cells[i]]),
    );
    const { rows } = await steps(input, 'aggregate --by=k sum:x avg:x min:x max:x');
    for (const [key, ...results] of rows) {
      const texts = cells.filter((cell, i) => keys[i] === Number(key) && typeof cell === 'string');
      const values = texts.map((text) => Decimal.parse(text as string) as Decimal);
      if (values.length === 0) continue;
      const sum = values.reduce(add, new Decimal(0));
      const [least, most] = [1, -1].map(
        (way) => values.toSorted((a, b) => way * compareDecimals(a, b))[0],
      );
      expect(results).toEqual(
        [sum, divide(sum, new Decimal(values.length)), least, most].map(decimalText),
      );
    }
  });
  return fc.assert(property);
});

it('gives the same results with hardly any memory', async () => {
  const cells = Array.from({ length: 3000 }, (_, i) => [`k${(i * 31) % 700}`, `${i % 17}e1`]);
  const input = table('t', ['k', 'x:number'], cells);
  const line = 'aggregate --by=k count sum:x max:x last:x set:x';
  expect((await steps(input, line, { memory: 9000 })).rows).toEqual(
    (await steps(input, line)).rows,
  );
});
