import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { afterEach, expect, it, vi } from 'vitest';
import type { Package } from '../../../src/table/package.js';
import type { Resource } from '../../../src/table/resource.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const frictionless = createRequire(import.meta.url)('datapackage');

async function dump(input: Package | Resource, options = '') {
  const box = sandbox();
  const { notes, stats } = await steps(input, `dump_to_path out ${options}`);
  const descriptor = JSON.parse(box.read('out/datapackage.json'));
  const [resource] = descriptor.resources;
  return { notes, stats, descriptor, resource, text: box.read(`out/${resource.path}`) };
}

const casts = table(
  'casts',
  ['id:integer', 'temp:number'],
  [
    [1, '4.10'],
    [2, { missing: 'nd' }],
  ],
);
const md5 = (text: string) => createHash('md5').update(text).digest('hex');

afterEach(() => vi.unstubAllEnvs());

it('describes the bytes that were written, not those that were read', async () => {
  const meta = { title: 'Casts', encoding: 'latin1', dialect: { delimiter: ';' }, hash: 'old' };
  const { resource, descriptor, text, stats } = await dump({ ...casts, meta });
  expect(text).toBe('id,temp\r\n1,4.10\r\n2,\r\n');
  expect(resource).toMatchObject({
    title: 'Casts',
    encoding: 'utf-8',
    dialect: { delimiter: ',', lineTerminator: '\r\n' },
    schema: { missingValues: [''] },
    count_of_rows: 2,
    bytes: text.length,
    hash: md5(text),
  });
  expect(Object.fromEntries(stats)).toEqual({
    dataset_name: null,
    count_of_rows: 2,
    bytes: text.length,
    hash: descriptor.hash,
  });
});

it('is read by an independent reader, with v2 features and odd names', async () => {
  const types = [
    'datetime',
    'datetime',
    'datetime',
    'time',
    'boolean',
    'list',
    'geopoint',
    'number',
  ];
  const row = [
    '2021-07-04T16:05:30',
    '2021-07-04T16:05:30Z',
    '2021-07-04T16:05:30.25+02:00',
    '16:05:30',
    'True',
    'a,b',
    '-70.5, 41',
    { missing: 'nd' },
  ];
  const resource = {
    ...table(
      'Água Data',
      types.map((type, i) => `f${i}:${type}`),
      [row],
    ),
    schema: { missingValues: [{ value: 'nd', label: 'no data' }] },
  };
  const { resource: written } = await dump(
    { meta: { name: 'My Cruise' }, resources: [resource] },
    '--preserve_missing_values',
  );
  const pkg = await frictionless.Package.load('out/datapackage.json', { strict: true });
  const [cells] = await pkg.getResource('agua_data').read();
  expect(cells.slice(4)).toEqual([true, 'a,b', [-70.5, 41], null]);
  expect(cells[2].toISOString()).toBe('2021-07-04T14:05:30.250Z');
  expect(written.title).toBe('Água Data');
  expect(written.schema.fields[7].missingValues).toEqual([{ value: 'nd', label: 'no data' }]);
});

it.each(['csv', 'json', 'xlsx', 'parquet'])(
  'sets aside in %s what v1 lacks, and restores it',
  async (format) => {
    const fields = [
      { name: 'n', type: 'number', constraints: { exclusiveMinimum: 0, maximum: 9 } },
      { name: 'l', type: 'list', constraints: { maxLength: 2, required: true } },
      { name: 't', type: 'time', constraints: { maximum: '23:00:00.5', minimum: '01:00:00' } },
      { name: 'y', type: 'year' },
    ] as const;
    const row = ['1.5', 'a,b', '16:05:30', '0987'];
    const plain = table(
      't',
      fields.map(({ name, type }) => `${name}:${type}`),
      [row],
    );
    const columns = plain.columns.map(({ data }, i) => ({ data, field: fields[i] }));
    const { resource } = await dump({ ...plain, columns }, `--format=${format}`);
    expect(resource.schema.fields).toEqual([
      { ...fields[0], constraints: { maximum: 9 }, 'dfs:constraints': { exclusiveMinimum: 0 } },
      {
        name: 'l',
        type: 'string',
        'dfs:type': 'list',
        constraints: { required: true },
        'dfs:constraints': { maxLength: 2 },
      },
      {
        ...fields[2],
        constraints: { minimum: '01:00:00' },
        'dfs:constraints': { maximum: '23:00:00.5' },
      },
      fields[3],
    ]);
    const { pkg, rows } = await steps(null, 'load out/datapackage.json');
    expect(pkg.resources[0].columns.map(({ field }) => field)).toEqual(fields);
    expect(rows).toEqual([row]);
  },
);

it('keeps every file inside the folder and apart from the others', async () => {
  const names = ['../up', '/abs', 'A', 'a', 'datapackage', '..', '海', 'x'.repeat(300)];
  const paths = [
    '../../b.csv',
    '/tmp/c.csv',
    'http://h/d.csv',
    'a.txt',
    'a.json/e.csv',
    'sub/f.csv',
  ];
  const { descriptor } = await dump(
    packageOf(
      ...names.map((name) => ({ ...casts, name })),
      ...paths.map((path, i) => ({ ...casts, name: `p${i}`, meta: { path } })),
    ),
    '--format=json',
  );
  const written: string[] = descriptor.resources.map(({ path }: { path: string }) => path);
  expect(new Set([...written, 'datapackage.json'].map((path) => path.toLowerCase())).size).toBe(15);
  expect(written).toContain('sub/f.json');
  expect(readdirSync('.')).toEqual(['out']);
  expect((await frictionless.validate(descriptor)).errors).toEqual([]);
  expect((await steps(null, 'load out/datapackage.json')).pkg.resources).toHaveLength(14);
});

it('puts counts where counters say, and the hash in the path', async () => {
  const counters =
    '{"resource-rowcount":"stats.rows","resource-bytes":null,"datapackage-hash":null}';
  const { resource, descriptor, text } = await dump(
    casts,
    `--counters='${counters}' --add_filehash_to_path`,
  );
  expect(resource).toMatchObject({ stats: { rows: 2 }, path: `${md5(text)}/casts.csv` });
  expect([resource.bytes, resource.count_of_rows, descriptor.hash]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

it('goes by the endings of paths without force_format', async () => {
  const at = (name: string, path: string) => ({ ...casts, name, meta: { path } });
  const { descriptor, notes } = await dump(
    packageOf(at('a', 'a.json'), at('b', 'b.xyz')),
    '--force_format=no',
  );
  expect(descriptor.resources).toMatchObject([{ path: 'a.json', format: 'json' }]);
  expect(notes).toContain('left out b: no format has the ending of "b.xyz"');
});

it('names fields by their titles in both the header and the schema', async () => {
  const columns = casts.columns.map((c) => ({
    ...c,
    field: { ...c.field, title: c.field.name.toUpperCase() },
  }));
  const { resource, text } = await dump(
    { ...casts, columns, schema: { primaryKey: ['id'] } },
    '--use_titles',
  );
  expect(text).toMatch(/^ID,TEMP\r\n/);
  expect(resource.schema).toMatchObject({
    fields: [{ name: 'ID' }, { name: 'TEMP' }],
    primaryKey: ['ID'],
  });
});

it('writes markers when the environment asks, unless the option says no', async () => {
  vi.stubEnv('TABLESCHEMA_PRESERVE_MISSING_VALUES', '1');
  expect(await dump(casts)).toMatchObject({
    text: 'id,temp\r\n1,4.10\r\n2,nd\r\n',
    resource: { schema: { missingValues: ['', 'nd'] } },
  });
  expect((await dump(casts, '--preserve_missing_values=no')).text).not.toContain('nd');
});

it('refuses markers that a real value would be taken for', async () => {
  const clash = table('t', ['a:integer'], [[{ missing: '-999' }], [-999]]);
  await expect(dump(clash, '--preserve_missing_values')).rejects.toThrow(
    't, row 2, field "a": the real value "-999" would read back as a missing value',
  );
  expect(readdirSync('.')).toEqual([]);
});

it('says so when CSV cannot tell empty text from null', async () => {
  const { notes } = await dump(table('t', ['a'], [[''], [null]]));
  expect(notes).toEqual(['t, field "a": 1 empty text will read back as null']);
});
