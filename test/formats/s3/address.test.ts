import { expect, it } from 'vitest';
import { inS3Folder, isS3, parseS3 } from '../../../src/formats/s3/address.js';
import { namedEndpoint } from '../../../src/formats/s3/client.js';
import { explainS3Failure } from '../../../src/formats/s3/failures.js';
import { partSize } from '../../../src/formats/s3/upload.js';
import { sandbox } from '../../support/sandbox.js';

it.each([
  ['s3://cruises/2024/casts.csv', 'cruises', '2024/casts.csv'],
  ['S3://old_Name.org/a b%20c?d#e@f.csv', 'old_Name.org', 'a b%20c?d#e@f.csv'],
  ['s3://cruises', 'cruises', ''],
  ['s3://cruises/leg/', 'cruises', 'leg/'],
])('reads %s', (url, bucket, key) => {
  expect(isS3(url)).toBe(true);
  expect(parseS3(url)).toEqual({ bucket, key });
});

it.each([
  ['s3:///casts.csv', 'names no bucket'],
  ['s3://localhost:9000/cruises/casts.csv', 'names no bucket'],
  ['s3://*/casts.csv', 'names no bucket'],
  ['s3://KEY:hunter2/x@cruises/casts.csv', '"s3://KEY:***@cruises/casts.csv" names no bucket'],
  ['s3://cruises/../other/casts.csv', 'has "." or ".." as a folder'],
])('refuses %s', (url, message) => {
  expect(() => parseS3(url)).toThrow(message);
});

it('joins a folder and a path with one slash', () => {
  expect(['s3://b', 's3://b/'].map((url) => inS3Folder(url, 'a'))).toEqual([
    's3://b/a',
    's3://b/a',
  ]);
});

it("takes the endpoint from the option, then AWS's variables, then Python's", () => {
  const variables = { AWS_ENDPOINT_URL: 'http://b', LAMINAR_S3_HOST: 'http://c' };
  expect(namedEndpoint('http://a', variables)).toBe('http://a');
  expect(namedEndpoint('', variables)).toBe('http://b');
  expect(namedEndpoint(undefined, { ...variables, AWS_ENDPOINT_URL: '' })).toBe('http://c');
  expect(namedEndpoint(undefined, {})).toBeUndefined();
  expect(() => namedEndpoint(undefined, { AWS_ENDPOINT_URL: 'localhost:9000' })).toThrow(
    'AWS_ENDPOINT_URL: expected an http(s) URL, got "localhost:9000"',
  );
});

it('cuts any file into at most 10,000 parts of at least 5 MiB', () => {
  for (const size of [0, 2 ** 30, 10_000 * 2 ** 23 + 1, 5 * 2 ** 40]) {
    expect(partSize(size)).toBeGreaterThanOrEqual(5 * 2 ** 20);
    expect(size / partSize(size)).toBeLessThanOrEqual(10_000);
  }
});

it.each([
  [{ name: 'CredentialsProviderError' }, 'found no credentials for S3 (why)'],
  [{ name: 'ExpiredToken' }, 'the credentials have expired'],
  [{ code: 'ENOTFOUND' }, 'the name of AWS could not be looked up'],
  [{ name: 'SlowDown', $metadata: { httpStatusCode: 503 } }, 'AWS answered 503 (why)'],
  [{}, 'the request to AWS failed (why)'],
])('explains %j', (facts, message) => {
  const error = explainS3Failure(Object.assign(new Error('why'), facts), 's3://b/k', 'AWS');
  expect(error.message).toBe(`s3://b/k: ${message}`);
});

it('writes no local folder for a URL that it cannot write to', () => {
  const box = sandbox({ 'a.csv': 'n\n1\n' });
  const { stderr } = box.sh(
    'dfs load a.csv -q; dfs save gs://b/a.csv; dfs save s3://b --format=csv',
  );
  expect(stderr).toContain('gs://b/a.csv: dfs cannot write to gs:// URLs');
  expect(stderr).toContain('expected the name of a file, got "s3://b"');
  expect(box.has('gs:') || box.has('s3:')).toBe(false);
});
