import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { inferResource } from '../../../src/schema/infer.js';
import { fieldsOf, packageOf, table } from '../../support/tables.js';

const one = (field: string, ...cells: string[]) =>
  table(
    't',
    [field],
    cells.map((cell) => [cell]),
  );

it.each([
  ['x:integer', '5', 'string', '5'],
  ['x:number', '2.0', 'integer', '2'],
  ['x:boolean', 'true', 'integer', '1'],
  ['x:date', '2021-07-04', 'datetime', '2021-07-04T00:00:00'],
  ['x:datetime', '2021-07-04T00:00:00', 'date', '2021-07-04'],
  ['x:datetime', '2021-07-04T00:00:00Z', 'date', '2021-07-04'],
  ['x:date', '2021-07-04', 'date --format=%d/%m/%Y', '2021-07-04'],
  ['x:integer', '20200101', 'date --format=%Y%m%d', '2020-01-01'],
  ['x:list', 'a,b', 'array', '["a", "b"]'],
  ['x', 'Y', 'boolean --trueValues=Y,yes', 'true'],
  ['x', 'nd', 'date --missing_values=nd', { missing: 'nd' }],
  ['x', '5 m', `integer --transform='lambda v: v.split()[0]'`, '5'],
  ['x', 'a', `string --transform='lambda v, row: v + row["x"]'`, 'aa'],
  ['x', 'a', `string --transform='(v, name) => v + name'`, 'ax'],
])('turns %s %j into %s', async (field, cell, call, result) => {
  expect((await steps(one(field, cell), `set_type x ${call}`)).rows).toEqual([[result]]);
});

it.each([
  ['x:number', '2.6', 'integer', '"2.6" is not an integer'],
  ['x:datetime', '2021-07-04T10:00:00', 'date', 'is not a date'],
  ['x:array', '["a,b"]', 'geopoint', 'is not a point'],
  ['x:array', '["a,b"]', 'list', 'is not a list'],
  ['x', '120', `integer --constraints='{"maximum": 99}'`, '"120" is above the maximum 99'],
  ['x', '1,5', 'number --decimalchar=,', 'unknown option --decimalchar'],
  ['x', '1', '', 'a type is required'],
])('refuses %s %j as %s', async (field, cell, call, message) => {
  await expect(steps(one(field, cell), `set_type x ${call}`)).rejects.toThrow(message);
});

it('shares the cells if no text changes, and leaves unique to validate', async () => {
  const input = one('x', '1.10', '1.10');
  const { last } = await steps(input, `set_type x number --constraints='{"unique": true}'`);
  expect(last.columns[0].data).toBe(input.columns[0].data);
});

it("reads the file's own text where inference rewrote it", async () => {
  const { resource } = inferResource(one('x', '1,234,567', '1,200'));
  expect((await steps(resource, 'set_type x string')).rows).toEqual([['1,234,567'], ['1,200']]);
  const { rows } = await steps(resource, 'set_type x number --decimalChar=, --on_error=drop');
  expect(rows).toEqual([['1.200']]);
});

it('drops the options that it applied, and respells the constraints', async () => {
  const call = `set_type x date --format=%d/%m/%Y --unit=day --constraints='{"minimum": "02/01/2020"}'`;
  const { last } = await steps(one('x', '01/02/2020'), [call, 'validate']);
  const constraints = { minimum: '2020-01-02' };
  expect(last.columns[0].field).toEqual({ name: 'x', type: 'date', unit: 'day', constraints });
});

it('works on the last resource, and on every field that a regex matches', async () => {
  const both = ['a', 'b'].map((name) => table(name, ['x1', 'x2', 'x10'], [[1, 2, 3]]));
  const { pkg } = await steps(packageOf(...both), "set_type 'x\\d' integer");
  expect(pkg.resources.map(fieldsOf)).toEqual([
    ['x1:string', 'x2:string', 'x10:string'],
    ['x1:integer', 'x2:integer', 'x10:string'],
  ]);
});
