import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const marks = table(
  'marks',
  ['name', 'a:integer', 'b:integer', 'c:number'],
  [
    ['Iris', '9007199254740993', 2, '0.10'],
    ['Omar', 3, 5, { missing: 'nd' }],
    [null, null, null, null],
  ],
);

it.each([
  ['sum a b', ['integer', '9007199254740995', '8', '0']],
  ['sum b c', ['number', '2.10', '5', '0']],
  ['avg a b', ['number', '4503599627370497.5', '4.0', null]],
  ['multiply a b', ['integer', '18014398509481986', '15', null]],
  ['min b c', ['number', '0.10', '5', null]],
  ['max name', ['string', 'Iris', 'Omar', null]],
  ['join name c b --with=/', ['string', 'Iris/0.10/2', 'Omar/5', '']],
  ["format --with='{b:03d}'", ['string', '002', '005', '']],
  ['constant --with=007', ['string', '007', '007', '007']],
  ['constant --with=5 --type=integer', ['integer', '5', '5', '5']],
  ["'row => row.b && row.b / 2'", ['number', '1', '2.5', null]],
])('computes %s', async (words, [type, ...cells]) => {
  const { fields, rows } = await steps(marks, `add_computed_field x ${words}`);
  expect(fields.at(-1)).toBe(`x:${type}`);
  expect(rows.map((row) => row.at(-1))).toEqual(cells);
});

it('takes a list, in which a field may use an earlier one', async () => {
  const list = [
    {
      target: { name: 'day', type: 'date', format: '%d/%m/%Y' },
      operation: 'constant',
      with_: '04/07/2021',
    },
    { target: 'year', operation: 'lambda row: row["day"].year' },
  ];
  const { rows } = await steps(marks, `add_computed_field '${JSON.stringify(list)}'`);
  expect(rows[0].slice(-2)).toEqual(['2021-07-04', '2021']);
});

it.each([
  ['x sum name', 'expected numbers, got the type string'],
  ['x sum', 'needs --source'],
  ['x max name a', 'do not compare'],
  ['x summ a', 'expected one of'],
  ["x format --with='{nmae}'", 'no field "nmae"'],
  ["x 'row => row'", 'got the row itself'],
  ['x', 'a name with an operation'],
])('add_computed_field %s fails', async (words, message) => {
  await expect(steps(marks, `add_computed_field ${words}`)).rejects.toThrow(message);
});
