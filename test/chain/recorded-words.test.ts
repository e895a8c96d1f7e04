import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { shellQuote } from '../../src/base/words.js';
import { lineWithoutSecrets } from '../../src/shell/repl/without-secrets.js';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const MARK = 'MARKER';
const server = createServer(({ url = '' }, response) => {
  response.statusCode = url.includes('gone') ? 404 : 200;
  response.end('a;b\n1;2\n');
});
let host = '';
beforeAll(async () => {
  await new Promise<void>((done) => server.listen(0, '127.0.0.1', done));
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
});
afterAll(() => void server.close());

const one = fc.constantFrom;
const secret = one(MARK, `it's ${MARK}`, `a"b${MARK}`, `${MARK}=$x;`, `a b+${MARK}%20`);
const name = one('token', 'api_key', 'apiKey', 'X-Amz-Signature', 'appid', 'access%5Ftoken', 'PWD');
const url = () =>
  fc
    .tuple(one('a', 'gone'), one('', 'q=a b&', 's="A"&', "t=it's&"), name, secret, fc.boolean())
    .map(([file, before, key, value, isLogin]) =>
      isLogin
        ? `http://ann:${value}@${host}/${file}.csv`
        : `http://${host}/${file}.csv?${before}${key}=${value}&n=1`,
    );
const json = JSON.stringify;
const line = (words: string[]) => words.map(shellQuote).join(' ');

/** Each way to give a URL and a header to a step. */
const SPELLINGS: ((from: string, name: string, value: string) => string[])[] = [
  (from, n, v) => ['load', from, '--http_headers', `${n}: ${v}`],
  (from, n, v) => ['load', `--source=${from}`, `--http-headers=${json({ [n]: v })}`],
  (from, n, v) => ['load', '--load_source', from, '-k', json({ http_headers: { [n]: v } })],
  (from, n, v) => [
    `--args=${json([from])}`,
    'load',
    `--kwargs=${json({ 'http-headers': { [n]: v } })}`,
  ],
  (from, n, v) => ['bcodmo.load', `--from=b.csv,${from}`, `--http_headers=${n}=${v}`],
  (from, n, v) => ['sources', 'b.csv', line(['load', from, '--http_headers', `${n}: ${v}`])],
  (from, n, v) => [
    'conditional',
    'lambda p: True',
    json([{ run: 'load', args: [from], kwargs: { http_headers: { [n]: v } } }]),
  ],
  (from, n, v) => ['check', from, '--http_headers', `${n}: ${v}`],
  (from) => ['sources', from],
  (from) => ['load_metadata', from],
  (from) => ['unstream', from],
  (from) => [`--load=${from}`],
  (from) => ['load', 'b.csv', 'x', '0', from],
];
const header = () => one('Authorization', 'Cookie', 'X-Lab-Id');

function everythingIn(folder: string): string {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(`${folder}/${path}`).isFile())
    .map((path) => readFileSync(`${folder}/${path}`, 'utf8'))
    .join('\n');
}

it('shows a secret of a call in no manifest, cache entry, history, script, spec or message', async () => {
  const samples = fc.sample(fc.tuple(url(), header(), secret), 4 * SPELLINGS.length);
  const lines = samples.map((parts, i) => line(SPELLINGS[i % SPELLINGS.length](...parts)));
  const ending = ['history', 'script', 'bcodmo.dump_to_path out --save_pipeline_spec'];
  const box = sandbox({
    'b.csv': 'a\n1\n',
    typed: [...lines.flatMap((each) => [each, 'script']), ...ending, 's.dfs', ''].join('\n'),
    's.dfs': `${line(['load', `http://${host}/a.csv?key=${MARK}`])}\nhead 1\n`,
  });
  const { stdout, stderr } = await box.start('dfs < typed');
  expect(stdout).toContain('***');
  expect(box.read('out/pipeline-spec.yaml')).toContain('pipeline:');
  const seen = [stdout, stderr, everythingIn('.dfs-checkpoints'), everythingIn('out')].join('\n');
  expect(seen.split('\n').filter((text) => text.includes(MARK))).toEqual([]);
});

it('shows no secret of a pipeline spec, in its steps or in its published copy', async () => {
  const steps = fc.sample(fc.tuple(url(), header(), secret), 12).map(([given, n, v], i) => {
    const from = given.replace('gone', 'a');
    return i % 2 === 0
      ? { run: 'load', parameters: { from, name: `r${i}`, http_headers: { [n]: v } } }
      : { command: line(SPELLINGS[0](from, n, v)) };
  });
  const dump = {
    run: 'bcodmo_pipeline_processors.dump_to_path',
    parameters: { out_path: 'out', save_pipeline_spec: true },
  };
  const box = sandbox({
    'pipeline-spec.yaml': json({ p: { pipeline: [...steps, dump] } }, null, 1),
  });
  const { status, stdout, stderr } = await box.start('dfs run && dfs script </dev/null');
  expect(status, stderr).toBe(0);
  expect(JSON.parse(box.read('out/pipeline-spec.yaml')).p.pipeline).toHaveLength(13);
  const seen = [stdout, stderr, everythingIn('.dfs-checkpoints'), everythingIn('out')].join('\n');
  expect(seen.split('\n').filter((text) => text.includes(MARK))).toEqual([]);
});

it('remembers a typed line without its secrets, whatever bash syntax is around them', async () => {
  const frame = one(
    'STEP',
    'dfs STEP | dfs head',
    'X=1 dfs STEP > "$OUT"',
    'STEP \\\n -p',
    "STEP 'a",
  );
  const call = fc.tuple(one(...SPELLINGS), url(), header(), secret);
  await fc.assert(
    fc.asyncProperty(frame, call, async (around, [spell, ...parts]) => {
      const typed = around.replace('STEP', () => line(spell(...parts)));
      expect(await lineWithoutSecrets(typed)).not.toContain(MARK);
    }),
  );
  const plain = `load  "$FILE" --http_headers 'Accept: text/csv' | wc -l`;
  expect(await lineWithoutSecrets(plain)).toBe(plain);
  expect(await lineWithoutSecrets('PGPASSWORD=hunter2 psql')).not.toContain('hunter2');
});

it('records env://NAME as that, and never what it stood for', async () => {
  const box = sandbox({ [`${MARK}/b.csv`]: 'a;b\n1;2\n' });
  const { stdout, stderr } = await box.start(
    `export WEB=http://${host}/${MARK}/a.csv?id=${MARK} GONE=http://${host}/${MARK}/gone.csv FILE=${MARK}/b.csv
     dfs load env://WEB; dfs load env://GONE; dfs check env://GONE; dfs bcodmo.load env://FILE; dfs script --loose`,
  );
  expect(stdout).toContain('load env://WEB\nbcodmo.load env://FILE\n');
  expect(stderr).toContain('env://GONE: the server answered 404');
  expect(stdout + stderr + everythingIn('.dfs-checkpoints')).not.toContain(MARK);
});

it('records a variable that changed a result as its option, in a nested step too', () => {
  const box = sandbox({ 'a.csv': 'a,b\n1,nd\n' });
  const { stdout } = typeLines(box, [
    'load a.csv --missing_values=nd',
    'export TABLESCHEMA_PRESERVE_MISSING_VALUES=1',
    'save -- -one.csv',
    `conditional 'lambda p: True' 'save two.csv'`,
    'save three.csv --no-preserve_missing_values',
    'script',
  ]);
  box.write({ 'again/a.csv': box.read('a.csv'), 'again/s.dfs': stdout });
  box.ok('cd again && dfs s.dfs');
  const written = ['-one', 'two', 'three'].map((file) => box.read(`again/${file}.csv`));
  expect(written).toEqual(['a,b\n1,nd\n', 'a,b\n1,nd\n', 'a,b\n1,\n']);
});

it('records the database of a variable as that variable, so that a script replays', () => {
  const spec = {
    p: {
      pipeline: [
        { command: 'load b.csv' },
        { run: 'dump.to_sql', parameters: { tables: { b: {} } } },
      ],
    },
  };
  const box = sandbox({ 'b.csv': 'a\n1\n', 'pipeline-spec.yaml': json(spec) });
  const { stdout, stderr } = box.sh(
    `export DATAFLOWS_DB_ENGINE=sqlite:///./${MARK}.db DPP_DB_ENGINE=sqlite:///./${MARK}-dpp.db
     dfs run && dfs dump_to_sql b && dfs script > s.dfs && rm *.db && dfs s.dfs`,
  );
  expect(box.read('s.dfs')).toContain('env://DPP_DB_ENGINE');
  expect(box.read('s.dfs')).toContain('dump_to_sql b --engine=env://DATAFLOWS_DB_ENGINE\n');
  expect(readdirSync('.').filter((file) => file.endsWith('.db'))).toHaveLength(2);
  expect(stdout + stderr + everythingIn('.dfs-checkpoints')).not.toContain(MARK);
});
