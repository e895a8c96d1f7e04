import { createHash } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import {
  CreateBucketCommand,
  GetObjectCommand,
  ListMultipartUploadsCommand,
  ListObjectsV2Command,
  PutObjectCommand,
} from '@aws-sdk/client-s3';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { awsVariables, KEYS, MINIO, relayTo, startMinio } from '../support/s3-server.js';
import { type Files, sandbox } from '../support/sandbox.js';

const CASTS = 'id,temp\n1,4.10\n2,5\n';
/** Three parts of an upload. */
const LARGE = `n,text\n${Array.from({ length: 18_000 }, (_, n) => `${n},${'x'.repeat(999)}\n`).join('')}`;
const md5 = (text = '') => createHash('md5').update(text).digest('hex');

function deny(asked: IncomingMessage, answer: ServerResponse) {
  asked.resume().on('end', () => {
    answer.writeHead(403).end('<Error><Code>AccessDenied</Code></Error>');
  });
  return true;
}

describe.skipIf(!MINIO)('S3', () => {
  let minio: Awaited<ReturnType<typeof startMinio>>;
  let buckets = 0;
  beforeAll(async () => void (minio = await startMinio()), 60_000);
  afterAll(() => minio?.stop());

  /** A folder and a new bucket, which commands know as `$B`. */
  async function setUp(objects: Files = {}, files: Files = {}) {
    const { client, endpoint } = minio;
    const Bucket = `bucket-${++buckets}`;
    await client.send(new CreateBucketCommand({ Bucket }));
    const put = (Key: string, Body: Files[string]) =>
      client.send(new PutObjectCommand({ Bucket, Key, Body }));
    for (const [key, body] of Object.entries(objects)) await put(key, body);
    const box = sandbox({ 'casts.csv': CASTS, ...files });
    const env: NodeJS.ProcessEnv = box.env;
    for (const name of Object.keys(env)) if (name.startsWith('AWS_')) env[name] = undefined;
    Object.assign(env, awsVariables(endpoint), { B: `s3://${Bucket}`, BUCKET: Bucket });
    return {
      ...box,
      put,
      get: async (Key: string) =>
        (await client.send(new GetObjectCommand({ Bucket, Key }))).Body?.transformToString(),
      keys: async () =>
        ((await client.send(new ListObjectsV2Command({ Bucket }))).Contents ?? []).map(
          (o) => o.Key,
        ),
      openUploads: async () =>
        (await client.send(new ListMultipartUploadsCommand({ Bucket }))).Uploads ?? [],
      async through(intercept?: Parameters<typeof relayTo>[1]) {
        const relay = await relayTo(endpoint, intercept);
        env.AWS_ENDPOINT_URL = relay.endpoint;
        return relay.seen;
      },
    };
  }

  it('loads objects by their literal keys, packed or not', async () => {
    const box = await setUp({ 'a b+c%20[1]?é.csv': CASTS, 'z.csv.gz': gzipSync(CASTS) });
    expect(box.ok('dfs load "$B/a b+c%20[1]?é.csv" -o=csv')).toBe(CASTS);
    expect(box.ok('dfs load $B/z.csv.gz -o=csv')).toBe(CASTS);
  });

  it('matches globs on every page of a listing', async () => {
    const others = Array.from({ length: 1001 }, (_, n) => [`in/m${n}.txt`, 'x']);
    const tables = { 'in/a.csv': 'n\n1\n', 'in/z.csv': 'n\n2\n', 'in/deep/y.csv': 'n\n3\n' };
    const box = await setUp({ ...Object.fromEntries(others), ...tables });
    const rows = (glob: string) =>
      JSON.parse(box.ok(`dfs load "$B/${glob}" --load=null -o=json`))[0].flat();
    expect(rows('in/*.csv')).toEqual([{ n: 1 }, { n: 2 }]);
    expect(rows('**/*.csv')).toEqual([{ n: 1 }, { n: 3 }, { n: 2 }]);
    expect(box.sh('dfs load "$B/in/*.tsv"').stderr).toContain('no object matches');
  });

  it('writes files, parts, packages and zips, and loads them again', async () => {
    const box = await setUp();
    const seen = await box.through();
    const { stderr, status } = await box.start(`set -e; dfs load casts.csv; dfs save $B/one.csv
      dfs save "$B/by/{id}.csv" --split; dfs dump_to_zip $B/all.zip; dfs dump_to_path $B/pkg`);
    expect(status, stderr).toBe(0);
    expect(seen.at(-1)).toMatch(/^PUT .*pkg\/datapackage.json/);
    expect(await box.get('one.csv')).toBe(CASTS);
    expect(await box.get('by/2.csv')).toBe('id,temp\n2,5\n');
    for (const key of ['pkg', 'pkg/', 'pkg/datapackage.json', 'all.zip'])
      expect((await box.start(`dfs load $B/${key} --load=null -o=csv`)).stdout).toBe(CASTS);
    expect(box.has('s3:')).toBe(false);
  });

  it('names the URL that --dump wrote, and hands it down a pipe', async () => {
    const { stdout, stderr } = (await setUp()).sh('dfs load casts.csv --dump=$B/pkg | dfs -o=csv');
    expect(stderr).toContain(`data package saved: s3://bucket-${buckets}/pkg\n`);
    expect(stdout).toBe(CASTS);
  });

  it("keeps a package's paths inside its folder", async () => {
    const descriptor = JSON.stringify({ resources: [{ name: 'a', path: '../private.csv' }] });
    const box = await setUp({ 'pkg/datapackage.json': descriptor, 'private.csv': CASTS });
    expect(box.sh('dfs load $B/pkg').stderr).toContain("leaves the package's folder");
  });

  it('sends a large file in parts', async () => {
    const box = await setUp({}, { 'large.csv': LARGE });
    const seen = await box.through();
    await box.start('dfs load large.csv | dfs save $B/large.csv');
    expect(seen.filter((line) => line.includes('partNumber'))).toHaveLength(3);
    expect(md5(await box.get('large.csv'))).toBe(md5(LARGE));
  });

  it('aborts an upload that fails, and leaves the earlier dump whole', async () => {
    const box = await setUp({ 'pkg/casts.csv': 'old' }, { 'large.csv': LARGE });
    await box.through(
      (asked, answer) => /partNumber=3/.test(String(asked.url)) && deny(asked, answer),
    );
    const run = await box.start('dfs load casts.csv large.csv | dfs dump_to_path $B/pkg');
    expect(run).toMatchObject({ status: 1, stderr: expect.stringContaining('denies access') });
    expect([await box.keys(), await box.openUploads()]).toEqual([['pkg/casts.csv'], []]);
    expect(await box.get('pkg/casts.csv')).toBe('old');
  });

  it('says which files were written before a failure, and writes no descriptor', async () => {
    const box = await setUp({}, { 'other.csv': CASTS });
    await box.through((asked, answer) => /other/.test(String(asked.url)) && deny(asked, answer));
    const run = await box.start('dfs load casts.csv other.csv | dfs dump_to_path $B/pkg');
    expect(run.stderr).toContain('wrote only 1 of 3 files');
    expect(await box.keys()).toEqual(['pkg/casts.csv']);
  });

  it.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('aborts an upload on %s', async (signal, status) => {
    const box = await setUp({}, { 'large.csv': LARGE });
    const seen = await box.through(
      ({ url }) =>
        /partNumber=3/.test(String(url)) && process.kill(Number(box.read('pid')), signal),
    );
    const run = await box.start(
      `dfs load large.csv -q; bash -c 'echo $$ >pid; exec dfs save $B/large.csv'; echo $?`,
    );
    expect(run.stdout).toContain(String(status));
    expect(seen.at(-1)).toMatch(/^DELETE .*uploadId/);
    expect([await box.keys(), await box.openUploads()]).toEqual([[], []]);
  });

  it('never loads a body that is cut off or that stalls', async () => {
    const box = await setUp({ 'casts.csv': CASTS });
    let [cuts, stalls] = [1, false];
    await box.through((_, answer) => {
      if (cuts-- <= 0) return false;
      answer.writeHead(200, { 'content-length': CASTS.length });
      answer.write(CASTS.slice(0, 12), () => stalls || answer.destroy());
      return true;
    });
    expect((await box.start('dfs load $B/casts.csv -o=csv')).stdout).toBe(CASTS);
    cuts = Infinity;
    expect((await box.start('dfs load $B/casts.csv')).stderr).toContain('was cut off');
    stalls = true;
    expect((await box.start('dfs load $B/casts.csv --http_timeout=0.5')).stderr).toContain(
      'silent',
    );
  });

  it.each([
    ['dfs load $B/in/cast.csv', /no such object\n.*Did you mean ".*in\/casts.csv"/],
    ['dfs load $B/in', /the folder has no datapackage.json\n.*in\/\*.csv/],
    ['dfs load s3://absent/a.csv', /has no bucket "absent"/],
    ['dfs load s3://absent/', /has no bucket "absent"/],
    ['dfs --load=casts.csv save s3://absent/a.csv', /has no bucket "absent"/],
    ['AWS_ACCESS_KEY_ID=other dfs load $B/in/casts.csv', /does not know the access key/],
    ['AWS_SECRET_ACCESS_KEY=other dfs load $B/in/casts.csv', /secret key does not fit/],
    ['AWS_ACCESS_KEY_ID= dfs load $B/in/casts.csv', /found no credentials for S3\n/],
  ])('explains the failure of %s', async (line, message) => {
    const { status, stderr } = (await setUp({ 'in/casts.csv': CASTS })).sh(line);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
  });

  it('keeps no key in the store', async () => {
    const box = await setUp({ 'casts.csv': CASTS });
    box.ok(`dfs load $B/casts.csv --s3_endpoint_url=\${AWS_ENDPOINT_URL/\\/\\//\\/\\/me:hunter2@}`);
    box.ok('dfs save $B/copy.csv');
    expect(box.ok('dfs history 2>&1')).toContain('me:***@');
    expect(box.sh(`grep -rlE 'hunter2|${KEYS.accessKeyId}' .dfs-checkpoints`).stdout).toBe('');
  });

  it('gives a report the hash of what was fetched', async () => {
    const box = await setUp({ 'casts.csv': CASTS });
    box.ok('dfs load "$B/*.csv"');
    await box.put('casts.csv', 'other\n');
    box.ok('dfs report $B/report.html');
    expect(await box.get('report.html')).toContain(
      createHash('sha256').update(CASTS).digest('hex'),
    );
  });

  it('reads an object anew in each run of a script, and on refresh', async () => {
    const script = 'load $B/casts.csv\nsave $B/copy.csv\n';
    const box = await setUp({ 'casts.csv': CASTS }, { 'copy.dfs': script });
    box.ok('dfs copy.dfs');
    await box.put('casts.csv', 'id,temp\n7,1.5\n');
    expect(box.ok('dfs copy.dfs --clear -o=csv')).toBe('id,temp\n7,1.5\n');
    await box.put('casts.csv', 'id,temp\n8,2.5\n');
    expect(box.ok('dfs refresh 2>&1')).toContain('skipped');
    expect(box.ok('dfs -o=csv')).toBe('id,temp\n8,2.5\n');
    expect(await box.get('copy.csv')).toBe('id,temp\n7,1.5\n');
  });

  it('does not replay a load of what a skipped dump would write', async () => {
    const box = await setUp();
    box.ok('dfs load casts.csv | dfs head 2 | dfs dump_to_s3 $BUCKET pkg');
    box.ok('dfs load $B/pkg/casts.csv --name=back');
    expect(box.sh('dfs amend 2 -- head 1').stderr).toContain('would write anew');
    box.ok('dfs amend 2 --effects -- head 1');
    expect(box.ok('dfs -o=csv')).toBe('id,temp\n1,4.10\n');
  });

  it("runs BCO-DMO's dump_to_s3", async () => {
    const primary = (id: string) => `{'bcodmo:': {standard_name_id: '${id}', is_primary: true}}`;
    const spec = `cruise:
  pipeline:
    - run: bcodmo_pipeline_processors.load
      parameters: {from: 's3://bucket-${buckets + 1}/in/*.csv', name: casts}
    - run: bcodmo_pipeline_processors.update_fields
      parameters:
        fields: {lat: ${primary('730')}, lon: ${primary('731')}, b: {numberOutputFormat: scientificNotation}}
    - run: bcodmo_pipeline_processors.dump_to_s3
      parameters: {bucket_name: bucket-${buckets + 1}, prefix: out, force-format: true, delete: true,
        save_pipeline_spec: true, data_manager: someone, dump_unique_lat_lon: true, limit_yield: 1}
later:
  dependencies: [{pipeline: ./cruise}]
  pipeline: [{run: load, parameters: {from: 'dependency://./cruise'}}]
`;
    const casts = 'lat,lon,a,b\n41.5,-70.6,4.273E-07,0.00120\n41.5,-70.6,1.50,25\n';
    const objects = { 'in/a.csv': casts, 'out/old.csv': 'x', 'outer/kept.csv': 'x' };
    const box = await setUp(objects, { 'pipeline-spec.yaml': spec });
    expect(box.ok('dfs run pipeline-spec.yaml cruise -o=csv').trim().split('\n')).toHaveLength(2);
    const written = await box.get('out/casts.csv');
    expect(written).toBe('lat,lon,a,b\n41.5,-70.6,0.0000004273,1.20e-3\n41.5,-70.6,1.50,2.5e+1\n');
    expect(await box.get('out/casts.unique_lat_lon.csv')).toBe('latitude,longitude\n41.5,-70.6\n');
    expect(await box.get('out/pipeline-spec.yaml')).toBe(spec);
    expect(JSON.parse(await box.get('out/datapackage.json'))).toMatchObject({
      dump_path: 'out',
      'bcodmo:': { dataManager: 'someone', submissionIds: [] },
      resources: [
        { hash: md5(written) },
        { 'bcodmo:': { unique_lat_lon: true } },
        { format: 'yaml' },
      ],
    });
    expect(await box.keys()).toContain('outer/kept.csv');
    expect(await box.keys()).not.toContain('out/old.csv');
    expect(box.ok('dfs run pipeline-spec.yaml later -o=csv')).toContain('latitude');
  });

  it('refuses to delete ten objects', async () => {
    const old = Array.from({ length: 10 }, (_, n) => [`out/${n}.csv`, 'x']);
    const box = await setUp(Object.fromEntries(old));
    const { stderr } = box.sh('dfs load casts.csv | dfs dump_to_s3 $BUCKET out --delete');
    expect(stderr).toContain('too many for --delete');
    expect(await box.keys()).toHaveLength(10);
  });
});
