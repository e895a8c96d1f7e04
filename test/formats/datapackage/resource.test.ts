import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { zipOf } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { type Files, linesOf, loadCrop } from './support.js';

const CSV = 'tree,kg\npear,4\nplum,7\n';
const PEARS = ['tree|kg', 'pear|4', 'plum|7'];

describe('a resource in several files', () => {
  const load = (parts: (string | Uint8Array)[], dialect = {}) => {
    const files = Object.fromEntries(parts.map((part, i) => [`${i}.csv`, part]));
    return linesOf(loadCrop({ path: Object.keys(files), dialect }, files));
  };

  it.each<[object, string[]]>([
    [{}, ['tree,kg\n', '', 'pear,4', 'plum,7']],
    [{}, ['tree,kg\npear,4', '\ufeff"tree","kg"\r\nplum,7']],
    [{ commentRows: [1] }, ['May\ntree,kg\n', 'pear,4\nplum,7\n']],
    [{ commentRows: [1] }, ['May\ntree,kg\npear,4\n', 'June\ntree,kg\nplum,7\n']],
    [{ commentRows: [2] }, ['tree,kg\nname,mass\npear,4\n', 'tree,kg\nname,mass\nplum,7\n']],
    [{ commentRows: [3] }, ['tree,kg\npear,4\n', 'total,4\nplum,7\n']],
    [{ commentChar: '#' }, ['# 5"\ntree,kg\npear,4\n', '# b\n# c\ntree,kg\nplum,7\n']],
    [{ headerRows: [2] }, ['May\ntree,kg\n', 'pear,4\nplum,7\n']],
    [{ lineTerminator: ';' }, ['tree,kg;pear,4', 'tree,kg;plum,7;']],
  ])('under %j joins %j', async (dialect, parts) => {
    expect(await load(parts, dialect)).toEqual(PEARS);
  });

  it.each(['kg,tree', 'Tree,KG', 'tree,kg,age'])('refuses a part headed %s', async (header) => {
    await expect(load([CSV, `${header}\n2,fig\n`])).rejects.toThrow(
      '1.csv has another header than 0.csv',
    );
  });

  it('keeps a repeated row if there is no header', async () => {
    expect(await load(['a\n', 'a\n'], { header: false })).toEqual(['field1', 'a', 'a']);
  });

  it('is the same wherever the file was cut, past its first delimiter', async () => {
    const bytes = Buffer.from('tree,note\r\npère,"a,\nb"\r\n梨,12.50\r\n');
    for (let at = 'tree,'.length; at < bytes.length; at++) {
      const lines = await load([bytes.subarray(0, at), bytes.subarray(at)]);
      expect(lines, `cut at ${at}`).toEqual(['tree|note', 'père|a,\nb', '梨|12.50']);
    }
  });

  it('stacks whole documents', async () => {
    const files = { 'a.json': '[{"tree":"pear","kg":4}]', 'b.json': '[{"kg":7,"tree":"plum"}]' };
    expect(await linesOf(loadCrop({ path: Object.keys(files) }, files))).toEqual(PEARS);
  });
});

it.each<[object, Files]>([
  [{ url: 'a.csv' }, { 'a.csv': CSV }],
  [{ path: './d/a.csv' }, { 'd/a.csv': CSV }],
  [{ path: 'a.dat', type: 'table' }, { 'a.dat': CSV }],
  [{ path: 'a.dat', profile: 'tabular-data-resource' }, { 'a.dat': CSV }],
  [{ path: 'a.dat', format: 'CSV' }, { 'a.dat': CSV }],
  [{ path: 'a.dat', mediatype: 'text/csv; charset=utf-8' }, { 'a.dat': CSV }],
  [{ data: CSV.replaceAll(',', '\t'), mediatype: 'text/tab-separated-values' }, {}],
  [{ data: Buffer.from(CSV).toString('base64'), format: 'csv', encoding: 'base64' }, {}],
  [{ data: { rows: [['tree', 'kg'], ['pear', 4], ['plum', 7]] }, dialect: { property: 'rows' } }, {}], // prettier-ignore
  [{ path: 'a.zip', format: 'csv', innerpath: 'b.csv' }, { 'a.zip': zipOf({ 'a.csv': 'x', 'b.csv': CSV }) }], // prettier-ignore
  [{ path: 'a.csv', dialect: 'd.yaml' }, { 'a.csv': CSV.replaceAll(',', ':'), 'd.yaml': 'delimiter: ":"' }], // prettier-ignore
  [{ path: 'a.csv', bytes: CSV.length, hash: `sha1:${createHash('sha1').update(CSV).digest('hex')}` }, { 'a.csv': CSV }], // prettier-ignore
])('reads %j', async (resource, files) => {
  const loading = loadCrop(resource, files);
  expect(await linesOf(loading)).toEqual(PEARS);
  expect((await loading).notes.filter((note) => !note.includes('as the format'))).toEqual([]);
});

it('leaves out a repeated header when its note is followed', async () => {
  const text = 'tree,kg\npear,4\ntree,kg\nplum,7\n';
  expect((await loadCrop({}, text)).notes.join()).toContain('--skip_repeated_headers');
  expect(await linesOf(loadCrop({}, text, '--skip_repeated_headers'))).toEqual(PEARS);
});

it('keeps the metadata of a resource', async () => {
  const meta = {
    title: 'Crop',
    description: 'Weighed in May',
    sources: [{ title: 'The scales' }],
    licenses: [{ name: 'CC0-1.0' }],
    'farm:plot': 7,
  };
  expect((await loadCrop({ ...meta, $schema: 'x' }, CSV)).last.meta).toEqual(meta);
});

it('says so if it passes over the path of a resource that has data too', async () => {
  const { notes } = await loadCrop({ data: [{ a: 1 }] }, CSV);
  expect(notes).toEqual(['crop: read its "data" and passed over its "path"']);
});

it.each(['.keys/a.csv', 'd/.keys/a.csv'])('refuses the hidden folder in %s', async (path) => {
  await expect(loadCrop({ path }, { [path]: CSV })).rejects.toThrow('a hidden folder');
});

describe('descriptors', () => {
  const resource =
    'name: crop\npath: a.csv\nschema: {fields: [{name: tree}, {name: kg, type: number}]}';
  const yaml = `resources:\n- ${resource.replaceAll('\n', '\n  ')}`;

  it.each<[string, Files]>([
    ['p', { 'p/datapackage.yaml': yaml, 'p/a.csv': CSV }],
    ['datapackage.yml', { 'datapackage.yml': yaml, 'a.csv': CSV }],
    ['p.zip', { 'p.zip': zipOf({ 'p/datapackage.yaml': yaml, 'p/a.csv': CSV }) }],
    ['crop.resource.yaml --format=datapackage', { 'crop.resource.yaml': resource, 'a.csv': CSV }],
  ])('load %s', async (words, files) => {
    sandbox(files);
    const { last, fields } = await steps(null, `load ${words}`);
    expect([last.name, fields]).toEqual(['crop', ['tree:string', 'kg:number']]);
  });
});
