import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DfsError } from '../../src/base/errors.js';
import { parseFieldSpecs } from '../../src/params/field-spec.js';
import { applyFieldSpecs } from '../../src/processors/fields/fields-option.js';
import { FIELD_TYPES } from '../../src/table/field.js';
import { fieldsOf, packageOf, rowsOf, table } from '../support/tables.js';

const casts = table(
  'casts',
  ['id:integer', 'mass (g):number'],
  [
    [7, '1.10'],
    [8, null],
  ],
);

function apply(text: string) {
  const setting = { note: () => undefined, isDefault: false };
  return applyFieldSpecs(packageOf(casts), parseFieldSpecs(text), setting).resources[0];
}

it.each([
  ['+v=a:b=c, d,e', 'a:b=c, d,e'],
  ['+v=12.5,-70.2', '12.5,-70.2'],
  ['+v={id}/{mass (g)}/{__rownum}', '7/1.10/1'],
  ['+v={id:03d}', '007'],
  ['+v={{id}} ${HOME} {print $1}', '{id} ${HOME} {print $1}'],
  ['+v:object={"a": {"b": 1}}', '{"a": {"b": 1}}'],
  ['+v:integer={id}0', '70'],
])('%s is one value', (text, cell) => {
  expect(rowsOf(apply(text))[0]).toEqual(['7', '1.10', cell]);
});

it('starts a new spec where one follows a comma', () => {
  expect(fieldsOf(apply('+a=x,y,+b:date,id:number,-mass (g)'))).toEqual([
    'id:number',
    'a:string',
    'b:date',
  ]);
});

it.each(FIELD_TYPES)('adds a field of type %s', (type) => {
  expect(fieldsOf(apply(`+v:${type}`)).at(-1)).toBe(`v:${type}`);
});

it.each([
  ['+v={idd}', 'no field "idd"'],
  ['+v:integer=x', 'row 1, field "v"'],
  ['-depth', 'no field "depth"'],
  ['id', 'does not say what to do'],
])('refuses %s', (text, message) => {
  expect(() => apply(text)).toThrow(message);
});

it('gives a result or a proper error for any text', () => {
  const pieces = fc.constantFrom(
    ...'+-,:={}! x',
    'id',
    'integer',
    'object',
    '__rownum',
    '03d',
    '__proto__',
  );
  fc.assert(
    fc.property(fc.array(pieces), (parts) => {
      try {
        expect(apply(parts.join('')).rowCount).toBe(2);
      } catch (error) {
        expect(error).toBeInstanceOf(DfsError);
        expect((error as DfsError).code).not.toBe('unexpected');
      }
    }),
    { numRuns: 2000 },
  );
});
