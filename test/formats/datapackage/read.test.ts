import { symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { serve, zipOf } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

const schema = {
  fields: [
    { name: 'tag', type: 'string' },
    { name: 'kg', type: 'number' },
  ],
};
const CSV = 'tag,kg\n7,1.50\n8,2\n';
const TABLE = {
  fields: ['tag:string', 'kg:number'],
  rows: [
    ['7', '1.50'],
    ['8', '2'],
  ],
};

const descriptorOf = (...resources: object[]) =>
  JSON.stringify({
    name: 'orchard',
    hash: 'x',
    resources: resources.map((each) => ({ name: 'crop', schema, ...each })),
  });

function loadResource(
  resource: object,
  files: Record<string, string | Uint8Array> = {},
  options = '',
) {
  const inside = Object.entries({ ...files, 'datapackage.json': descriptorOf(resource) });
  sandbox({
    ...Object.fromEntries(inside.map(([path, content]) => [`p/${path}`, content])),
    'secret.csv': CSV,
  });
  return steps(null, `load p ${options}`);
}

describe('reading a data package', () => {
  it.each<[string, object, Record<string, string | Uint8Array>]>([
    [
      'inline records',
      {
        data: [
          { kg: '1.50', tag: '7' },
          { kg: '2', tag: '8' },
        ],
      },
      {},
    ],
    [
      'inline lists',
      {
        data: [
          ['tag', 'kg'],
          ['7', '1.50'],
          ['8', 2],
        ],
      },
      {},
    ],
    ['inline text', { data: CSV, format: 'csv' }, {}],
    ['parts', { path: ['a.csv', 'b.csv'] }, { 'a.csv': 'tag,kg\n7,1.50', 'b.csv': '8,2\n' }],
    [
      'parts that repeat the header',
      { path: ['a.csv', 'b.csv'] },
      { 'a.csv': 'tag,kg\n7,1.50\n', 'b.csv': 'tag,kg\n8,2\n' },
    ],
    [
      'a schema file',
      { path: 'a.csv', schema: 's.json' },
      { 'a.csv': CSV, 's.json': JSON.stringify(schema) },
    ],
    [
      'a dialect',
      { path: 'a', dialect: { delimiter: ':', quoteChar: "'", header: false, commentChar: '%' } },
      { a: "% c\n'7':1.50\n8:2\n" },
    ],
    [
      'header rows',
      { path: 'a.csv', dialect: { headerRows: [2, 3], headerJoin: '', commentRows: [1] } },
      { 'a.csv': 'c\nt,k\nag,g\n7,1.50\n8,2\n' },
    ],
    [
      'an encoding',
      { path: 'a.csv', encoding: 'utf-16le' },
      { 'a.csv': Buffer.from(CSV, 'utf16le') },
    ],
    [
      'JSON Lines',
      { path: 'a.jsonl' },
      { 'a.jsonl': '{"tag":"7","kg":1.50}\n{"tag":"8","kg":2}\n' },
    ],
    ['a zipped file', { path: 'a.csv.zip' }, { 'a.csv.zip': zipOf({ 'a.csv': CSV }) }],
  ])('with %s', async (_, resource, files) => {
    expect(await loadResource(resource, files)).toMatchObject(TABLE);
  });

  it("reads what Python's DataFlows dumps, and keeps no fact about the old bytes", async () => {
    const fields = [
      {
        name: 'ok',
        type: 'boolean',
        trueValues: ['True'],
        falseValues: ['False'],
        format: 'default',
      },
      { name: 'day', type: 'date', format: '%Y-%m-%d' },
      { name: 'at', type: 'datetime', format: '%Y-%m-%d %H:%M:%S' },
      { name: 'n', type: 'number', decimalChar: '.', groupChar: '' },
      { name: 'note', type: 'string' },
    ];
    const dialect = {
      caseSensitiveHeader: false,
      delimiter: ',',
      doubleQuote: true,
      header: true,
      lineTerminator: '\r\n',
      skipInitialSpace: false,
    };
    const facts = {
      path: 'a.csv',
      bytes: 73,
      hash: '',
      count_of_rows: 2,
      format: 'csv',
      encoding: 'utf-8',
      dialect,
    };
    const { rows, last, pkg, files, notes } = await loadResource(
      { ...facts, title: 'Crop', schema: { fields, missingValues: [''] } },
      {
        'a.csv': 'ok,day,at,n,note\r\nFalse,2021-07-04,2021-07-04 09:15:00,1.2E+3, x \r\n,,,,\r\n',
      },
    );
    expect(rows).toEqual([
      [expect.stringMatching(/^false$/i), '2021-07-04', '2021-07-04T09:15:00', '1.2E+3', ' x '],
      Array(5).fill(null),
    ]);
    expect([pkg.meta, last.meta, notes]).toEqual([{ name: 'orchard' }, { title: 'Crop' }, []]);
    expect(files).toEqual(['p/datapackage.json', 'p/a.csv']);
  });

  it('tells empty text from null as the schema says', async () => {
    const fields = [
      { name: 'a', type: 'string', missingValues: ['-'] },
      { name: 'b', type: 'string' },
    ];
    const { rows } = await loadResource(
      { path: 'a.csv', schema: { fields } },
      { 'a.csv': 'a,b\n,\n-,-\n' },
    );
    expect(rows).toEqual([
      ['', null],
      [{ missing: '-' }, '-'],
    ]);
  });

  it('selects resources without reading the others, and leaves out documents', async () => {
    const resources = [
      { name: 'a', path: 'a.csv' },
      { name: 'b', path: 'gone.csv' },
      { name: 'doc', path: 'doc.pdf', schema: undefined },
    ];
    sandbox({ 'datapackage.json': descriptorOf(...resources), 'a.csv': CSV });
    const { pkg, notes } = await steps(null, 'load datapackage.json --resources=0');
    expect([resourceNames(pkg), notes]).toEqual([
      ['a'],
      [expect.stringContaining('not a table: "doc"')],
    ]);
  });

  it('comes from a zip, also one with a folder at its top', async () => {
    sandbox({
      'p.zip': zipOf({ 'p/datapackage.json': descriptorOf({ path: 'd/a.csv' }), 'p/d/a.csv': CSV }),
    });
    expect(await steps(null, 'load p.zip')).toMatchObject(TABLE);
  });

  it("comes from a URL, and keeps the user's headers from other origins", async () => {
    const other = await serve((_, response) => response.end(CSV));
    const descriptor = descriptorOf({ name: 'far', path: `${other.url}/a.csv` }, { path: 'a.csv' });
    const { url, requests } = await serve((request, response) =>
      response.end(request.url?.endsWith('.json') ? descriptor : CSV),
    );
    expect(
      await steps(null, `load ${url}/p/datapackage.json --http_headers=X-Key=k`),
    ).toMatchObject(TABLE);
    expect(
      [...requests, ...other.requests].map((each) => [each.url, each.headers['x-key']]),
    ).toEqual([
      ['/p/datapackage.json', 'k'],
      ['/p/a.csv', 'k'],
      ['/a.csv', undefined],
    ]);
  });

  it.each([
    '../secret.csv',
    'd/../../secret.csv',
    '..\\secret.csv',
    '/secret.csv',
    'file:///secret.csv',
    'env://HOME',
  ])('refuses the path %s', async (path) => {
    await expect(loadResource({ path })).rejects.toThrow("leaves the package's folder");
    await expect(loadResource({ data: CSV, schema: path })).rejects.toThrow('leaves');
    const { url } = await serve((_, response) => response.end(descriptorOf({ path })));
    await expect(steps(null, `load ${url}/p/datapackage.json`)).rejects.toThrow('leaves');
  });

  it('refuses a link that leads out of the folder', async () => {
    sandbox({ 'p/datapackage.json': descriptorOf({ path: 'a.csv' }), 'secret.csv': CSV });
    symlinkSync('../secret.csv', 'p/a.csv');
    await expect(steps(null, 'load p')).rejects.toThrow("leaves the package's folder");
  });

  it.each<[object, string]>([
    [{}, 'resource "crop": there is neither'],
    [{ path: [7] }, '"path" must be text'],
    [{ data: CSV, dialect: { delimiter: 7 } }, "the dialect's delimiter cannot be 7"],
    [{ data: 'tag,kg\n7,much\n' }, 'row 1 (record 1 of data), field "kg"'],
    [{ data: 'tag\n7\n' }, 'no field "kg"'],
  ])('explains what is wrong with %j', async (resource, message) => {
    await expect(loadResource(resource)).rejects.toThrow(message);
  });
});
