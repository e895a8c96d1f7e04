import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { zipOf } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

const CSV = 'a,b\nx,1\n';
const ROWS = [['x', '1']];

describe('local sources', () => {
  it('reports a file to the cache, and never caches anything else', async () => {
    sandbox({ 'a.csv': CSV });
    vi.stubEnv('DATA', 'a.csv');
    expect(await steps(null, 'load a.csv')).toMatchObject({ files: ['a.csv'], uncacheable: false });
    expect(await steps(null, `load ${pathToFileURL('a.csv')}`)).toMatchObject({
      rows: ROWS,
      uncacheable: false,
    });
    expect(await steps(null, 'load env://DATA')).toMatchObject({ rows: ROWS, uncacheable: true });
    expect(await steps(null, "load '*.csv'")).toMatchObject({ rows: ROWS, uncacheable: true });
    vi.unstubAllEnvs();
  });

  it('loads each file of a glob, but a path that exists is no glob', async () => {
    sandbox({ 'd (1)/b.csv': CSV, 'd (1)/a.csv': CSV, 'd (1)/[ab].csv': CSV });
    expect(resourceNames((await steps(null, "load 'd (1)/?.csv'")).pkg)).toEqual(['a', 'b']);
    expect(resourceNames((await steps(null, "load 'd (1)/[ab].csv'")).pkg)).toEqual(['[ab]']);
  });

  it.each([
    ['CSV', Buffer.from(CSV)],
    ['gzip', gzipSync(CSV)],
    ['JSON', Buffer.from('[{"a": "x", "b": 1}]')],
    ['JSON Lines', Buffer.from('{"a": "x", "b": 1}\n')],
  ])('reads %s from stdin', async (_, bytes) => {
    const stdin = async function* () {
      yield bytes;
    };
    expect(await steps(null, 'load -', { stdin })).toMatchObject({
      rows: ROWS,
      uncacheable: true,
      last: { name: 'stdin' },
    });
  });

  it('unpacks gzip and zip', async () => {
    const two = zipOf({
      'd/p.csv': CSV,
      'q.tsv': 'c\n2\n',
      'README.md': 'hi',
      '__MACOSX/._p.csv': '\0',
    });
    sandbox({ 'a.CSV.GZ': gzipSync(CSV), 'one.zip': zipOf({ 'in.txt': CSV }), 'two.zip': two });
    expect(await steps(null, 'load a.CSV.GZ')).toMatchObject({
      rows: ROWS,
      last: { name: 'a' },
      notes: [],
    });
    expect((await steps(null, 'load one.zip')).rows).toEqual(ROWS);
    expect(resourceNames((await steps(null, 'load two.zip')).pkg)).toEqual(['p', 'q']);
    expect(resourceNames((await steps(null, 'load two.zip --filename=p.csv')).pkg)).toEqual(['p']);
  });

  it.each([-1, 1])('refuses a member whose stated size is off by %i', async (error) => {
    const zip = Buffer.from(zipOf({ 'a.csv': CSV }));
    zip.writeUInt32LE(CSV.length + error, zip.indexOf('PK\x01\x02') + 24);
    sandbox({ 'a.zip': zip });
    await expect(steps(null, 'load a.zip')).rejects.toThrow('damaged or cut short');
  });

  it('refuses a zip that claims to grow past the limit, before unpacking it', async () => {
    const zip = Buffer.from(zipOf({ 'a.csv': CSV }));
    zip.writeUInt32LE(2 ** 31, zip.indexOf('PK\x01\x02') + 24);
    sandbox({ 'a.zip': zip });
    await expect(steps(null, 'load a.zip')).rejects.toThrow('more than 500 times its size');
  });

  it.each([
    ['casst.csv', 'casst.csv: no such file', 'Did you mean "casts.csv"?'],
    ["'*.tsv'", 'no file matches "*.tsv"', undefined],
    ['env://DFS_UNSET', '"DFS_UNSET" is not set', expect.anything()],
    ['.', 'the folder has no datapackage.json', expect.anything()],
    [
      'gopher://u:secret@example.invalid/a',
      'gopher://u:***@example.invalid/a: gopher://',
      expect.anything(),
    ],
    ['cut.csv.gz', 'cut.csv.gz: the gzip data is cut short', undefined],
    ['cut.zip', 'cut.zip: the zip file is damaged', undefined],
    ['out.zip', 'a path that leaves its folder', undefined],
    ['casts.csv --format=cvs', 'unknown format "cvs"', 'Did you mean "csv"?'],
  ])('explains load %s', async (words, message, hint) => {
    sandbox({
      'casts.csv': CSV,
      'cut.csv.gz': gzipSync(CSV).subarray(0, 20),
      'cut.zip': zipOf({ 'a.csv': CSV }).subarray(0, 60),
      'out.zip': zipOf({ '../a.csv': CSV }),
    });
    await expect(steps(null, `load ${words}`)).rejects.toMatchObject({
      message: expect.stringContaining(message),
      hint,
    });
  });
});
