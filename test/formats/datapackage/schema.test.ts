import { describe, expect, it } from 'vitest';
import { found } from '../../processors/quality/support.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { linesOf, loadCrop, schemaOf } from './support.js';

const quoted = (cells: string[]) => cells.map((cell) => `"${cell.replaceAll('"', '""')}"`);
const loadCells = (field: object, cells: string[]) =>
  loadCrop({ schema: { fields: [{ name: 'x', ...field }] } }, ['x', ...quoted(cells)].join('\n'));

const checkCrop = (schema: object, text: string) => {
  const resources = [{ name: 'crop', path: 'a.csv', schema }];
  return found({ 'a.csv': text, 'datapackage.json': JSON.stringify({ resources }) }, 'check .');
};

describe('fieldsMatch', () => {
  const load = (fieldsMatch: string | undefined, text: string, options = '') =>
    loadCrop({ schema: { ...schemaOf('a', 'b'), fieldsMatch } }, text, options);

  it.each<[string | undefined, string, string[], string?]>([
    [undefined, 'a,b\n1,2', ['a|b', '1|2']],
    [undefined, 'A,B\n1,2', ['a|b', '1|2'], 'the schema renames'],
    [undefined, 'b,a\n2,1', ['a|b', '1|2'], 'matched by name'],
    [undefined, 'a,b,c\n1,2,3', ['a|b|c', '1|2|3'], 'no field for "c"'],
    ['exact', 'A,B\n1,2', ['a|b', '1|2'], 'the schema renames'],
    ['equal', 'b,a\n2,1', ['a|b', '1|2']],
    ['subset', 'b,c,a\n2,3,1', ['b|c|a', '2|3|1']],
    ['superset', 'b\n2', ['b|a', '2|∅']],
    ['partial', 'a,c\n1,3', ['a|c|b', '1|3|∅']],
  ])('%s takes %j', async (mode, text, lines, note) => {
    const loading = load(mode, text);
    expect(await linesOf(loading)).toEqual(lines);
    expect((await loading).notes).toEqual(note ? [expect.stringContaining(note)] : []);
  });

  it.each([
    ['exact', 'a,b,c\n1,2,3', 'no field for "c"'],
    ['equal', 'a,c\n1,3', 'no field "b"'],
    ['equal', 'a,b,c\n1,2,3', 'no field for "c"'],
    ['subset', 'a,c\n1,3', 'no field "b"'],
    ['superset', 'a,c\n1,3', 'no field for "c"'],
  ])('%s refuses %j, with a hint that works', async (mode, text, message) => {
    const error = await load(mode, text).catch((thrown) => thrown);
    expect(error.message).toContain(message);
    expect((await load(mode, text, error.hint.replace(/.* add /, ''))).fields).toContain(
      'c:string',
    );
  });

  it.each([
    ['partial', 'the data has none of the fields'],
    ['loose', 'fieldsMatch must be'],
  ])('%s refuses other names', async (mode, message) => {
    await expect(load(mode, 'c,d\n3,4')).rejects.toThrow(message);
  });
});

it('takes fieldsMatch as a list of one word, as the profile spells it', async () => {
  const schema = { ...schemaOf('a'), fieldsMatch: ['subset'] };
  expect(await linesOf(loadCrop({ schema }, 'b,a\n1,2'))).toEqual(['b|a', '1|2']);
});

it('says how load takes the property that a failed cast asks for', async () => {
  const load = (options = '') =>
    loadCrop({ schema: { fields: [{ name: 'kg', type: 'number' }] } }, 'kg\n"4,5"', options);
  const { hint } = await load().catch((thrown) => thrown);
  const option = hint.replace(/.* as /s, '').replace('...', ',');
  expect((await load(option)).rows).toEqual([['4.5']]);
});

it('numbers fields that share a name, and gives each its own type', async () => {
  const fields = [{ name: 'a', type: 'string' }, { name: 'a', type: 'number' }]; // prettier-ignore
  const loaded = await loadCrop({ schema: { fields, primaryKey: 'a' } }, 'a,a\n1,2');
  expect(loaded.fields).toEqual(['a (1):string', 'a (2):number']);
  expect(loaded.notes).toContainEqual(expect.stringContaining('the schema repeats a name'));
  expect(await checkCrop({ fields }, 'a,a\n1,x')).toEqual([
    'duplicate-header 1:2',
    'type-or-format-error 2:2',
  ]);
});

it.each<[object, object, string[]]>([
  [{}, {}, ['∅|-', 'NA|∅']],
  [{ missingValues: ['NA', '-'] }, {}, ['|∅', '∅|']],
  [{ missingValues: [] }, {}, ['|-', 'NA|']],
  [{ missingValues: [{ value: '' }, { value: '-', label: 'lost' }] }, {}, ['∅|∅', 'NA|∅']],
  [{ missingValues: ['', 'NA'] }, { missingValues: ['-'] }, ['∅|∅', '∅|']],
])('missing values of the schema %j and the second field %j', async (schema, field, rows) => {
  const fields = [{ name: 'a' }, { name: 'b', ...field }];
  const lines = await linesOf(loadCrop({ schema: { ...schema, fields } }, 'a,b\n,-\nNA,'));
  expect(lines.slice(1)).toEqual(rows);
});

it.each<[object, string[]]>([
  [{ primaryKey: 'a' }, ['primary-key-constraint 3:1']],
  [{ primaryKey: ['a', 'b'] }, ['primary-key-constraint 4:2', 'primary-key-constraint 5:2']],
  [{ uniqueKeys: [['a'], ['b'], ['a', 'b']] }, ['unique-key-constraint 3:1']],
  [
    { foreignKeys: [{ fields: ['b'], reference: { fields: ['a'] } }] },
    ['foreign-key-constraint 3:2'],
  ],
  [
    { foreignKeys: [{ fields: 'b', reference: { resource: '', fields: 'a' } }] },
    ['foreign-key-constraint 3:2'],
  ],
])('check applies %j', async (keys, findings) => {
  expect(await checkCrop({ ...schemaOf('a', 'b'), ...keys }, 'a,b\n1,2\n1,9\n2,\n3,')).toEqual(
    findings,
  );
});

it('keeps what describes a field', async () => {
  const field = {
    type: 'integer',
    title: 'Grade',
    description: 'As judged at the gate',
    example: 1,
    rdfType: 'https://example.org/Grade',
    categories: [{ value: 1, label: 'best' }, { value: 2 }],
    categoriesOrdered: true,
  };
  expect((await loadCells(field, ['2'])).last.columns[0].field).toEqual({ name: 'x', ...field });
});

describe('the type any', () => {
  it.each([
    [undefined, 'x:string'],
    ['https://datapackage.org/profiles/2.0/datapackage.json', 'x:any'],
  ])('under the profile %s, a field without a type is not inferred', async ($schema, field) => {
    const resources = [{ name: 'r', data: 'x\n1\n', format: 'csv', schema: schemaOf('x') }];
    sandbox({ 'datapackage.json': JSON.stringify({ $schema, resources }) });
    expect((await steps(null, 'load .')).fields).toEqual([field]);
  });

  it('leaves the numbers of JSON numbers, and its texts texts', async () => {
    const fields = ['n', 't'].map((name) => ({ name, type: 'any' }));
    const loaded = await loadCrop({ data: [{ n: 1, t: '1' }], schema: { fields } });
    expect(loaded.fields).toEqual(['n:integer', 't:any']);
  });
});

const POINT = '{"type":"Point","coordinates":[4,52]}';
const UUID = '0f8fad5b-d9cb-469f-a165-70867728950e';

// Each case has the field, the cells that it takes, and one that it refuses. A pair is a cell and its plain form.
// prettier-ignore
const CASES: [object, (string | [string, string])[], string][] = [
  [{ type: 'string', format: 'email' }, ['ann@example.org'], 'ann'],
  [{ type: 'string', format: 'uri' }, ['https://example.org/a', 'urn:isbn:1'], 'a b'],
  [{ type: 'string', format: 'binary' }, ['cGVhcg=='], 'p!'],
  [{ type: 'string', format: 'uuid' }, [UUID], UUID.slice(1)],
  [{ type: 'number' }, ['-4.56', '+700.00', '31', '.5', '5.', '2E-3', 'NaN', 'nan', 'INF', '-inf'], '1,5'],
  [{ type: 'number', decimalChar: ',', groupChar: '.' }, [['1.200,5', '1200.5']], '1,2,3'],
  [{ type: 'number', bareNumber: false }, [['40%', '40'], ['€4.5', '4.5'], ['CHF 12', '12']], 'CHF'],
  [{ type: 'integer' }, ['-3', ['+4', '4'], '12345678901234567890'], '1.5'],
  [{ type: 'integer', groupChar: ',' }, [['250,000', '250000']], 'x'],
  [{ type: 'integer', bareNumber: false }, [['40%', '40']], '4.5%'],
  [{ type: 'boolean' }, ['true', 'True', 'TRUE', ['1', 'true'], 'false', 'False', 'FALSE', ['0', 'false']], 'yes'],
  [{ type: 'boolean', trueValues: ['ja'], falseValues: ['nee'] }, [['ja', 'true'], ['nee', 'false']], 'true'],
  [{ type: 'object' }, ['{"a":1}'], '[1]'],
  [{ type: 'array' }, ['[1,"a"]'], '{}'],
  [{ type: 'list', itemType: 'integer' }, ['1,2'], '1,x'],
  [{ type: 'list', itemType: 'date', delimiter: ';' }, ['2021-05-01;2021-05-02'], '1/5/2021'],
  [{ type: 'datetime' }, ['2021-05-01T09:30:00', '2021-05-01T09:30:00.250-03:00', '2021-05-01T09:30:00Z'], '09:30:00'],
  [{ type: 'datetime', format: '%d/%m/%Y %H:%M:%S' }, [['01/05/2021 09:30:07', '2021-05-01T09:30:07']], '2021-05-01T09:30:07'],
  [{ type: 'date' }, ['2021-05-01'], '2021-02-30'],
  [{ type: 'date', format: 'fmt:%d.%m.%Y' }, [['01.05.2021', '2021-05-01']], '1.13.2021'],
  [{ type: 'date', format: 'any' }, [['1 May 2021', '2021-05-01']], 'soon'],
  [{ type: 'time' }, ['09:30:00'], '25:00:00'],
  [{ type: 'time', format: '%Hh%M' }, [['09h30', '09:30:00']], '9:30'],
  [{ type: 'year' }, ['2021', '0987'], 'May'],
  [{ type: 'yearmonth' }, ['2021-05'], '2021-13'],
  [{ type: 'duration' }, ['P1Y2M3DT4H5M6.789S', 'PT90M', '-P1D'], 'P'],
  [{ type: 'geopoint' }, ['4.5, 52.25', '4.5,52.25'], '4.5, 95'],
  [{ type: 'geopoint', format: 'array' }, [['[4.5, 52.25]', '4.5, 52.25']], '[4.5]'],
  [{ type: 'geopoint', format: 'object' }, [['{"lat": 52.25, "lon": 4.5}', '4.5, 52.25']], '{"lon": 4.5}'],
  [{ type: 'geojson' }, [POINT], '{"a":1}'],
  [{ type: 'geojson', format: 'topojson' }, ['{"type":"Topology","objects":{},"arcs":[]}'], POINT],
  [{ type: 'string', categories: ['pear', 'plum'] }, ['plum'], 'fig'],
  [{ type: 'integer', categories: [{ value: 0, label: 'pear' }] }, ['0'], '1'],
  [{ type: 'string', constraints: { required: true } }, ['pear'], ''],
  [{ type: 'string', constraints: { minLength: 4 } }, ['pear'], 'fig'],
  [{ type: 'array', constraints: { maxLength: 1 } }, ['[10]'], '[1,2]'],
  [{ type: 'integer', constraints: { minimum: 4 } }, ['4'], '3'],
  [{ type: 'date', format: '%d/%m/%Y', constraints: { maximum: '01/05/2021' } }, [['30/04/2021', '2021-04-30']], '01/06/2021'],
  [{ type: 'duration', constraints: { exclusiveMinimum: 'PT1H' } }, ['PT61M'], 'PT60M'],
  [{ type: 'yearmonth', constraints: { exclusiveMaximum: '2021-05' } }, ['2021-04'], '2021-05'],
  [{ type: 'year', constraints: { minimum: 2000 } }, ['2000'], '1999'],
  [{ type: 'time', constraints: { maximum: '12:00:00' } }, ['12:00:00'], '12:00:01'],
  [{ type: 'string', constraints: { pattern: '^p.*$' } }, ['pear'], 'fig'],
  [{ type: 'string', constraints: { enum: ['pear'] } }, ['pear'], 'Pear'],
  [{ type: 'object', constraints: { jsonSchema: { properties: { kg: { type: 'integer' } } } } }, ['{"kg":4}'], '{"kg":"4"}'],
];

it.each(CASES)('a field %j', async (field, good, bad) => {
  const pairs = good.map((each) => (typeof each === 'string' ? [each, each] : each));
  const { rows } = await loadCells(
    field,
    pairs.map(([cell]) => cell),
  );
  expect(rows.flat()).toEqual(pairs.map(([, plain]) => plain));
  await expect(loadCells(field, [bad])).rejects.toThrow('row 1 (line 2 of a.csv), field "x"');
});

it('check applies the constraint unique', async () => {
  const fields = [{ name: 'a', type: 'number', constraints: { unique: true } }, { name: 'b' }];
  expect(await checkCrop({ fields }, 'a,b\n4,x\n4.0,y')).toEqual(['unique-constraint 3:1']);
});
