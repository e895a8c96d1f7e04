import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { serve } from '../../support/loading.js';
import { csv, type Files, found } from './support.js';

const inCsv = (rows: string, options = '') =>
  found({ 'a.csv': csv(rows) }, `check a.csv ${options}`);
const schema = (descriptor: object) => `--schema='${JSON.stringify(descriptor)}'`;
const named = (...names: string[]) => names.map((name) => ({ name, type: 'integer' }));
const field = (type: string, constraints: object, more = {}) =>
  schema({ fields: [{ name: 'a', type, constraints, ...more }] });
const ab = (more = {}) => schema({ fields: named('a', 'b'), ...more });
const checks = (...list: object[]) => `--checks='${JSON.stringify(list)}'`;

describe.each([
  ['blank-header 1:2', 'a,,c|1,,3', 'a,b,c|1,,3', ''],
  ['duplicate-header 1:3', 'a,b,a|1,2,3', 'a,b,A|1,2,3', ''],
  ['blank-row 3:-', 'a,b|1,2||3,4', 'a,b|1,2|3,4||', ''],
  ['blank-row 2:-', 'a,b| ,|3,4', 'a,b|,1|3,4', ''],
  ['blank-row 1:-', '|a,b|3,4', 'a|""|3', ''],
  ['duplicate-row 4:-', 'a,b|1,2|1,3|1.0,2', 'a,b|1,23|12,3|1.1,23', ''],
  ['extra-value 3:3', 'a,b|1,2|1,2,3', 'a,b|1,2|1,"2,3"', ''],
  ['missing-value 2:2', 'a,b|1|2,3', 'a,b|1,|2,3', ''],
  ['source-error 3:-', 'a,b|1,2|3,"x', 'a,b|1,2|3,"x|y"', ''],
  ['non-matching-header 1:2', 'a,x|1,2', 'a,b|1,2', ab()],
  ['extra-header 1:1', 'x,a,b|0,1,2', 'a,b|1,2', ab()],
  ['missing-header 1:1', 'b|2', 'a,b|1,2', ab({ primaryKey: 'a' })],
  ['type-or-format-error 2:1', 'a|x', 'a|7', field('integer', { minimum: 5 })],
  [
    'type-or-format-error 2:1',
    'a|2021-02-03',
    'a|03/02/2021',
    field('date', { minimum: '01/02/2021' }, { format: '%d/%m/%Y' }),
  ],
  [
    'required-constraint 2:1',
    'a|nd',
    'a|0',
    field('integer', { required: true }, { missingValues: ['nd'] }),
  ],
  ['pattern-constraint 2:1', 'a|ab1', 'a|ab', field('string', { pattern: '[a-z]+' })],
  [
    'unique-constraint 3:1',
    'a,b|1,w|1.0,x',
    'a,b|1,w|2,x|nd,y|,z',
    schema({
      fields: [
        { name: 'a', type: 'number', constraints: { unique: true }, missingValues: ['nd'] },
        { name: 'b' },
      ],
    }),
  ],
  ['enumerable-constraint 2:1', 'a|z', 'a|x', field('string', { enum: ['x', 'y'] })],
  ['minimum-constraint 2:1', 'a|0.99', 'a|1.0', field('number', { minimum: 1 })],
  ['maximum-constraint 2:1', 'a|10', 'a|9', field('integer', { exclusiveMaximum: 10 })],
  ['minimum-length-constraint 2:1', 'a|x', 'a|xy', field('string', { minLength: 2 })],
  ['maximum-length-constraint 2:1', 'a|xyz', 'a|éé', field('string', { maxLength: 2 })],
  ['json-schema-constraint 2:1', 'a|[]', 'a|[1]', field('array', { jsonSchema: { minItems: 1 } })],
  ['primary-key-constraint 3:1', 'a,b|1,2|1,3', 'a,b|1,2|2,2', ab({ primaryKey: 'a' })],
  ['primary-key-constraint 2:2', 'a,b|1,', 'a,b|1,2|1,3', ab({ primaryKey: ['a', 'b'] })],
  ['unique-key-constraint 3:2', 'a,b|1,2|3,2', 'a,b|1,|2,', ab({ uniqueKeys: [['b']] })],
  [
    'foreign-key-constraint 2:2',
    'a,b|1,3|2,1',
    'a,b|1,2|2,',
    ab({ foreignKeys: [{ fields: 'b', reference: { fields: 'a' } }] }),
  ],
  ['?stray-value 4:1', 'a|1|2.5|12x|4', 'a|1|x|y|4', ''],
  ['?stray-value 3:1', 'a|1|nd|2', 'a|007|nd|012', ''],
  [
    '?stray-value 3:1',
    'a|2021-01-01|2021-02-30|2021-03-01|2021-04-01',
    'a| 2021-01-01|2021-02-03',
    '',
  ],
  ['increasing-value 4:1', 'a|9|10|3', 'a,b|9,w|,x|10,y|10.0,z', '--checks=increasing-value:a'],
  [
    'increasing-value 3:1',
    'a,b|1,x|1.0,y',
    'a|1|2',
    checks({ code: 'increasing-value', field: 'a', strictly: true }),
  ],
  ['?increasing-value 5:1', 'a|1|3|5|4|7', 'a|5|1|4|2', '--checks=increasing-value'],
  [
    'sequential-value 4:1',
    'a|9|10|12|13',
    'a|9007199254740992|9007199254740993',
    '--checks=sequential-value:a',
  ],
  ['?suspicious-value 3:1', 'a|1|2147483647', 'a|1|2147483', '--checks=suspicious-value'],
  ['?suspicious-value 2:1', 'a|65535|3', 'a|65534|65535', '--checks=suspicious-value'],
  [
    '?suspicious-value 2:1',
    'a|-999.0|3',
    'a|-9999|3',
    '--checks=suspicious-value --missing_values=-9999',
  ],
  [
    '?suspicious-value 2:1',
    `a|${'x'.repeat(255)}`,
    `a|${'x'.repeat(256)}`,
    '--checks=suspicious-value',
  ],
  ['?deviated-value 4:1', 'a|10|11|95|12|9|13', 'a|10|11|14|12|9|13', '--checks=deviated-value'],
  [
    'forbidden-value 2:1',
    'a|0.0|2',
    'a|0.1|2',
    checks({ 'forbidden-value': { column: 'a', values: [0, 'x'] } }),
  ],
  ['row-constraint 2:-', 'a,b|10,9', 'a,b|9,10', "'--checks=row-constraint:{a} < {b}'"],
  [
    'row-constraint 3:1',
    'a,b|1,1|,2',
    'a,b|1,1',
    `'--checks=row-constraint:lambda row: row["a"] > 0'`,
  ],
  ['row-constraint 2:-', 'a|1', 'a|3', "'--checks=row-constraint:row => [2, 3].includes(row.a)'"],
  ['header-name-invalid 1:2', 'a,2b|1,2', 'a,b_2|1,2', '--checks=header-name-invalid'],
  ['latitude-bounds 2:1', 'Lat,plate|90.01,95', 'Lat,plate|-90,95', '--checks=latitude-bounds'],
  ['longitude-bounds 2:1', 'x|-181', 'x|180.0', '--checks=longitude-bounds:x'],
  ['non-standard-character 2:1', 'a|5\u00a0', 'a|5 ~', '--checks=non-standard-character'],
  ['non-standard-character 1:1', 'µm|5', 'um|5', '--checks=non-standard-character'],
])('%s', (finding, bad, good, options) => {
  test('is found', async () => expect(await inCsv(bad, options)).toEqual([finding]));
  test('is not invented', async () => expect(await inCsv(good, options)).toEqual([]));
  test('can be skipped', async () => {
    const code = finding.replace(/^\?| .*/g, '');
    expect(await inCsv(bad, `${options} --skip-checks=${code}`)).not.toContain(finding);
  });
});

const DATA = 'a\n1\n';
const md5 = createHash('md5').update(DATA).digest('hex');
const sha = createHash('sha256').update(DATA).digest('hex');
const pack = (resource: object, own = {}): Files => ({
  'a.csv': DATA,
  'datapackage.json': JSON.stringify({
    ...own,
    resources: [{ name: 'a', path: 'a.csv', ...resource }],
  }),
});
const latin = { 'a.csv': Buffer.from('a\ncaf\xe9\n', 'latin1') };

describe.each<[string, Files, string, Files, string]>([
  ['io-error', {}, 'a.csv', { 'a.csv': DATA }, 'a.csv'],
  ['io-error', pack({ path: 'gone.csv', hash: md5 }), '.', pack({}), '.'],
  ['scheme-error', {}, 'gopher://a.csv', { 'a.csv': DATA }, 'file://a.csv'],
  ['format-error', { 'a.json': '[{"a": 1' }, 'a.json', { 'a.json': '[{"a": 1}]' }, 'a.json'],
  ['format-error', { 'a.csv': new Uint8Array(64) }, 'a.csv', { 'a.csv': DATA }, 'a.csv'],
  ['source-error', { 'a.csv': '' }, 'a.csv', { 'a.csv': 'a\n' }, 'a.csv'],
  ['encoding-error', latin, 'a.csv --encoding=utf-8', latin, 'a.csv --encoding=latin1'],
  [
    'source-error',
    { 'a.json': '[{"a": 1}, [2]]' },
    'a.json',
    { 'a.json': '[["a"], [2]]' },
    'a.json',
  ],
  [
    'schema-error',
    pack({ schema: { fields: [{ name: 'a', type: 'int' }] } }),
    '.',
    pack({ schema: { fields: named('a') } }),
    '.',
  ],
  [
    'schema-error',
    { 'a.csv': DATA, s: '{' },
    'a.csv --schema=s',
    { 'a.csv': DATA, s: '{"fields": [{"name": "a"}]}' },
    'a.csv --schema=s',
  ],
  ['hash-count', pack({ hash: `sha256:${md5}` }), '.', pack({ hash: `sha256:${sha}` }), '.'],
  ['hash-count', pack({ hash: sha }), '.', pack({ hash: md5 }), '.'],
  ['byte-count', pack({ bytes: 5 }), '.', pack({ bytes: 4 }, { bytes: 4 }), '.'],
  [
    'row-count',
    pack({}, { count_of_rows: 2 }),
    '.',
    pack({ count_of_rows: 1 }, { count_of_rows: 1 }),
    '.',
  ],
  ['field-count', pack({ fields: 2 }), '.', pack({ fields: 1 }), '.'],
])('%s', (code, bad, badCall, good, goodCall) => {
  test('is found', async () =>
    expect(await found(bad, `check ${badCall}`)).toEqual([`${code} -:-`]));
  test('is not invented', async () => expect(await found(good, `check ${goodCall}`)).toEqual([]));
});

test('http-error', async () => {
  const { url } = await serve((request, response) => {
    response.writeHead(request.url === '/a.csv' ? 200 : 404).end(DATA);
  });
  expect(await found({}, `check ${url}/b.csv`)).toEqual(['http-error -:-']);
  expect(await found({}, `check ${url}/a.csv`)).toEqual([]);
});
