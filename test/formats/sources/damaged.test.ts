import { expect, it } from 'vitest';
import { refusal } from '../../support/loaded.js';
import { zipOf } from '../../support/loading.js';
import { refusalOf } from '../../support/refusal-of.js';
import { sandbox } from '../../support/sandbox.js';

/** A zip of one file, with a number changed in that file's entry in the directory. */
function zipWith(offset: number, value: number) {
  const zip = Buffer.from(zipOf({ 'a.csv': 'n\n1\n' }));
  zip.writeUInt16LE(value, zip.indexOf('PK\x01\x02') + offset);
  return zip;
}

it.each([
  ['a password', zipWith(8, 1), 'a.zip: a.csv: the file needs a password'],
  [
    'bzip2 inside',
    zipWith(10, 12),
    'a.zip: a.csv: the file is packed by a method other than deflate',
  ],
  ['a wrong checksum', zipWith(16, 0), 'a.zip: a.csv: the zip file is damaged or cut short'],
  [
    'no table',
    zipOf({ 'a.pdf': '', 'b.pdf': '' }),
    'a.zip: the zip has no file in a known format\nName one, as in --filename=a.pdf',
  ],
])('refuses a zip with %s', async (_, zip, message) => {
  expect(await refusal('a.zip', zip)).toContain(message);
});

it('refuses a zip of several files as one resource of a package', async () => {
  sandbox({
    'datapackage.json': '{"resources": [{"name": "a", "path": "a.zip", "format": "csv"}]}',
    'a.zip': zipOf({ 'a.csv': 'n\n1\n', 'b.csv': 'n\n2\n' }),
  });
  expect(await refusalOf('load datapackage.json')).toContain(
    'a.zip: a zipped resource must hold one file',
  );
});

it.each([
  ['a.yaml', '- n: ', 'the YAML is larger than'],
  ['a.csv', 'n\n', 'line 2: the row is longer than 64 MB'],
  ['a.json', '[{"n": "', 'line 1: the row is longer than 64 MB'],
])('refuses %s with a cell of 65 MB', async (name, start, message) => {
  const content = Buffer.alloc(65 * 2 ** 20, 'x');
  content.write(start);
  expect(await refusal(name, content, '--encoding=utf-8')).toContain(message);
});

const MANY_NAMES = Array.from({ length: 50_001 }, (_, i) => `f${i}`);

it.each([
  ['a.xml', `<a><row>${MANY_NAMES.map((name) => `<${name}/>`).join('')}</row></a>`],
  ['a.csv', `${MANY_NAMES.join()}\n`],
])('refuses %s with too many fields', async (name, content) => {
  expect(await refusal(name, content)).toContain('more than 50,000 fields');
});
