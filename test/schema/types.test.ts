import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cellCaster, plainField, typeViolation } from '../../src/schema/caster.js';
import { checkField } from '../../src/schema/descriptor.js';
import { plainParser } from '../../src/schema/parse.js';
import { type Field, FIELD_TYPES, type FieldType } from '../../src/table/field.js';

const field = (type: FieldType, options = {}): Field => ({ name: 'x', type, ...options });

/** A type, its options, texts with their plain forms, and texts that it refuses. */
const CASES: [FieldType, object, Record<string, string | true>, string[]][] = [
  ['string', { format: 'email' }, { 'a@b.org': true }, ['a@b', 'a b@c.org']],
  ['string', { format: 'uri' }, { 'https://a.org/x?y': true, 'urn:a:b': true }, ['a.org']],
  ['string', { format: 'uuid' }, { '123e4567-e89b-12d3-a456-426614174000': true }, ['123e4567']],
  ['string', { format: 'binary' }, { 'aGk=': true }, ['aGk', 'a!k=']],
  ['number', {}, { '1.10': true, '-INF': true, ' 2 ': '2' }, ['1,5', '1.2.3', '']],
  ['number', { decimalChar: ',' }, { '-0,75': '-0.75' }, ['1.5', '1,2,3']],
  ['number', { groupChar: ',' }, { '1,234,567.5': '1234567.5' }, ['1,5', '1,234.5,6']],
  ['number', { groupChar: '.' }, { '1.204,50': '1204.50' }, ['1.5']],
  [
    'number',
    { bareNumber: false },
    { '-$12.50': '-12.50', 'EUR -7': '-7', 'Rs.50': '50', '$.5': '.5' },
    ['x', '1 of 2'],
  ],
  ['integer', {}, { '007': '7', '+5': '5', '-0': '0', '9007199254740993': true }, ['2.6', '1e3']],
  ['integer', { groupChar: ' ', bareNumber: false }, { '1\u202f200 m': '1200' }, ['1.5 m']],
  ['boolean', {}, { TRUE: true, '0': 'false' }, ['yes']],
  ['boolean', { trueValues: ['Y', '0'] }, { Y: 'true', '0': 'true', false: true }, ['true']],
  ['object', {}, { '{"a":1.10}': true }, ['[]', '{']],
  ['array', {}, { '[1,"a"]': true }, ['{}', '1,2']],
  ['list', { delimiter: ';', itemType: 'integer' }, { '1;2': true }, ['1,2', '1;x']],
  ['date', {}, { '2024-02-29': true }, ['2023-02-29', '2023-2-1']],
  ['date', { format: 'fmt:%d/%m/%y' }, { '3/11/99': '1999-11-03' }, ['1999-11-03']],
  [
    'date',
    { format: 'any' },
    { 'Fri, 9th March 2018': '2018-03-09', '12/25/2019': '2019-12-25', '2021-06-05': true },
    ['03/04/2021', '9 May 2018 10:00'],
  ],
  ['time', { format: 'any' }, { '4:30 pm': '16:30:00', '9:05:01': '09:05:01' }, ['25:00']],
  ['datetime', {}, { '2021-07-04T16:05:00.123456789+02:00': true }, ['2021-07-04']],
  [
    'datetime',
    { format: '%d %b %Y %H:%M%z' },
    { '07 Mar 2022 16:05+0100': '2022-03-07T16:05:00+01:00' },
    ['07 Mar'],
  ],
  ['year', {}, { '1999': true }, ['99', '1999.0']],
  ['yearmonth', {}, { '2021-07': true }, ['2021-13']],
  ['duration', {}, { P1DT2H: true }, ['P', '1 day']],
  ['geopoint', {}, { '-3.50,51': true }, ['200, 1', '1', '1,2,3']],
  ['geopoint', { format: 'array' }, { '[-3.50, 51]': '-3.50, 51' }, ['[1]', '[null, 1]']],
  [
    'geopoint',
    { format: 'object' },
    { '{"lat": 51, "lon": -3.5}': '-3.5, 51' },
    ['{"x": 1, "y": 2}'],
  ],
  [
    'geojson',
    {},
    { '{"type":"Point","coordinates":[1,2]}': true },
    ['{}', '{"type":"Polygon","coordinates":[1,2]}'],
  ],
  [
    'geojson',
    { format: 'topojson' },
    { '{"type":"Topology","objects":{},"arcs":[]}': true },
    ['{}'],
  ],
  ['any', {}, { ' x ': true }, []],
];

it.each(CASES)('casts %s with %j', (type, options, good, bad) => {
  const cast = cellCaster(field(type, options));
  for (const [text, plain] of Object.entries(good)) {
    expect(cast(text)).toBe(plain === true ? text : plain);
  }
  expect(bad.filter((text) => cast(text) !== undefined)).toEqual([]);
});

it('gives only text that the plain form reads, and explains any other', () => {
  const fields = [...CASES.map(([type, o]) => field(type, o)), ...FIELD_TYPES.map((t) => field(t))];
  const texts = fc.oneof(fc.string(), fc.stringMatching(/^[-\d.,:/ %aMP]{0,10}$/));
  fc.assert(
    fc.property(fc.constantFrom(...fields), texts, (declared, text) => {
      const plain = cellCaster(declared)(text);
      if (plain === undefined) expect(typeViolation(declared, text).message).toContain(' is not ');
      else expect(plainParser(plainField(declared))(plain)).toBeDefined();
    }),
    { numRuns: 2000 },
  );
});

it.each<[FieldType, string, string]>([
  ['number', '12,5', '--decimalChar=,'],
  ['number', '1,234.5', '--groupChar=,'],
  ['number', '40%', '--bareNumber=false'],
  ['number', 'nd', '--missing_values=nd'],
  ['integer', '2.6', 'type number'],
  ['date', '03/04/2021', '--format=%d/%m/%Y or --format=%m/%d/%Y'],
  ['time', '4:30 PM', "--format='%I:%M %p'"],
  ['boolean', 'N', '--trueValues'],
  ['geopoint', '[1, 2]', '--format=array'],
])('hints how a %s could be read from %s', (type, text, hint) => {
  expect(typeViolation(field(type), text).hint).toContain(hint);
});

it.each([
  [{ type: 'float' }, 'unknown type "float"'],
  [{ type: 'date', format: 'DD/MM/YYYY' }, 'a pattern such as'],
  [{ type: 'string', format: 'phone' }, 'email or uri'],
  [{ type: 'number', decimalChar: ',', groupChar: ',' }, 'unlike decimalChar'],
  [{ type: 'boolean', trueValues: 'Y' }, 'a list'],
  [{ type: 'list', itemType: 'object' }, 'itemType'],
  [{ type: 'string', missingValues: 'nd' }, 'missingValues must be a list'],
  [{ type: 'string', constraints: { minimum: 1 } }, 'does not apply to type string'],
  [{ type: 'date', constraints: { minimum: 'soon' } }, 'minimum must be a date'],
  [{ type: 'string', constraints: { maxlength: 1 } }, 'unknown constraint'],
  [{ type: 'object', constraints: { jsonSchema: { $ref: 'other.json' } } }, 'does not hold'],
])('refuses the descriptor %j', (descriptor, message) => {
  expect(() => checkField({ name: 'x', ...descriptor })).toThrow(message);
});
