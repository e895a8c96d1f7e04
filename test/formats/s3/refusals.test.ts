import { afterEach, expect, it, vi } from 'vitest';
import { serve } from '../../support/loading.js';
import { refusalOf } from '../../support/refusal-of.js';
import { awsVariables } from '../../support/s3-server.js';
import { sandbox } from '../../support/sandbox.js';

afterEach(() => void vi.unstubAllEnvs());

/** Sends dfs to a stand-in for S3 that lists `keys`, has no object, and refuses the bucket `locked`. */
async function standIn(keys: string[]) {
  const { url } = await serve(({ method, url: path }, response) => {
    const fail = (status: number, code: string) =>
      response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
    const listed = keys.map((key) => `<Contents><Key>${key}</Key></Contents>`).join('');
    if (method === 'PUT' || (path.startsWith('/locked') && method !== 'HEAD'))
      fail(403, 'AccessDenied');
    else if (path.includes('list-type'))
      response.end(`<ListBucketResult>${listed}</ListBucketResult>`);
    else fail(404, 'NoSuchKey');
  });
  const { dir } = sandbox();
  const own = {
    HOME: dir,
    AWS_REGION: 'us-east-1',
    AWS_PROFILE: undefined,
    AWS_ENDPOINT_URL_S3: url,
  };
  for (const [name, value] of Object.entries({ ...awsVariables(url), ...own }))
    vi.stubEnv(name, value);
}

it.each([
  ['load s3://cruises/a.csv', [], 's3://cruises/a.csv: no such object'],
  [
    'load s3://cruises/leg/',
    ['leg/a.csv'],
    "s3://cruises/leg/: the folder has no datapackage.json\nTo load the files in it: dfs load 's3://cruises/leg/*.csv'",
  ],
  ["load 's3://cruises/*.tsv'", ['a.csv'], 'no object matches "s3://cruises/*.tsv"'],
  ['load s3://locked/a.csv', [], 'denies access'],
  ['load s3://locked/leg/', [], 'denies access'],
  ['dump_to_path s3://cruises/leg', [], 'denies access'],
  [
    'dump_to_s3 cruises leg --delete',
    Array.from({ length: 10 }, (_, i) => `leg/${i}`),
    's3://cruises/leg holds 10 objects or more, which is too many for --delete',
  ],
])('refuses %s', async (line, keys, message) => {
  await standIn(keys);
  expect(await refusalOf(line)).toContain(message);
});
