import { expect, it } from 'vitest';
import { applySchema } from '../../src/schema/apply.js';
import { markersIn } from '../../src/schema/missing.js';
import { fieldsOf, rowsOf, table } from '../support/tables.js';

const probe = table(
  'probe',
  ['day', 'ph'],
  [
    ['04/07/2021', 'bdl'],
    ['lost', '7.90'],
    ['bdl', null],
  ],
);

it("marks by a field's own labelled markers rather than the schema's, and infers past them", () => {
  const day = { name: 'day', type: 'date', format: '%d/%m/%Y', missingValues: [{ value: 'lost' }] };
  const { resource, faults } = applySchema(
    probe,
    { missingValues: ['bdl'], fields: [day] },
    { infer: {} },
  );
  expect(fieldsOf(resource)).toEqual(['day:date', 'ph:number']);
  expect(rowsOf(resource)).toEqual([
    ['2021-07-04', { missing: 'bdl' }],
    [{ missing: 'lost' }, '7.90'],
    ['bdl', null],
  ]);
  expect(faults.flatMap(({ rows }) => [...rows])).toEqual([2]);
  expect(markersIn(resource.columns[1].data)).toEqual(['bdl', '']);
});

it('names the columns in order if the schema has as many fields, and says so', () => {
  const { resource, notes } = applySchema(probe, { fields: [{ name: 'when' }, { name: 'ph' }] });
  expect(fieldsOf(resource)).toEqual(['when:string', 'ph:string']);
  expect(notes).toEqual(['probe: the schema renames "day" to "when"']);
});

it.each([
  [{ fields: [{ name: 'pH' }] }, 'has no field "pH"'],
  [{ fields: [{ name: 'ph' }, { name: 'when' }] }, 'has no field "when"'],
  [{ fieldsMatch: 'equal', fields: [{ name: 'when' }, { name: 'ph' }] }, 'has no field "when"'],
  [{ fields: [{ type: 'date' }] }, 'with a name'],
  [{ primaryKey: 'id' }, 'has no field "id"'],
  [{ foreignKeys: [{ fields: 'ph' }] }, 'a foreign key must be'],
])('refuses the schema %j', (schema, message) => {
  expect(() => applySchema(probe, schema)).toThrow(message);
});

it.each([
  ['-999', '-999.0', true],
  ['-9.990', '-9.99', true],
  ['-999.0', '-999', true],
  ['-999', '-9990', false],
  ['-999', '-999.01', false],
  ['-990', '-99', false],
  ['-999', '-999', false],
])('with the marker %s, tells of the cell %s: %s', (marker, cell, isTold) => {
  const cast = table('cast', ['temp'], [['4.5'], [cell]]);
  const { notes } = applySchema(cast, { missingValues: ['nd', marker] }, { infer: {} });
  const note = `cast: "${cell}" in "temp" stays a value, as the marker is spelt "${marker}"`;
  expect(notes.map((each) => each.split('. ')[0])).toEqual(isTold ? [note] : []);
});
