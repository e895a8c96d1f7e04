import { describe, expect, it } from 'vitest';
import { readArguments, splitName } from '../../src/shell/argv.js';
import { findBuiltIn } from '../../src/processors/index.js';
import { bindArguments } from '../../src/params/bind.js';
import { sandbox } from '../support/sandbox.js';

const CASTS = 'id,depth,day\n1,10.50,2021-07-04\n2,9007199254740993.5,2021-07-05\n';

async function read(...words: string[]) {
  const { name, rest } = splitName(words);
  const processor = await findBuiltIn(name ?? '');
  const { options, call, replay } = await readArguments(rest, processor);
  return { options, replay, args: processor && (await bindArguments(processor, call)) };
}

describe('arguments', () => {
  it.each([
    [['ls', '--recursive=yes'], { recursive: true }],
    [['ls', '--recursive'], { recursive: true }],
    [['ls', '--name', '007'], { name: '007' }],
    [['ls', '-name=007', '--', '--odd'], { name: '007', pattern: ['--odd'] }],
    [['printer', '--num-rows=3', '--resources=a,b'], { num_rows: 3, resources: ['a', 'b'] }],
    [['printer', '--fields=a,b'], { fields: ['a', 'b'] }],
    [['delete_fields', 'a', '--no-regex'], { regex: false }],
    [
      ['delete_fields', '-a=[["a"], -1]', '-k={"regex": false}'],
      { fields: ['a'], resources: [-1], regex: false },
    ],
  ])('%j', async (words, args) => {
    expect((await read(...words)).args).toMatchObject(args);
  });

  it('keeps for replay only what decides the result', async () => {
    const { options, replay } = await read(
      '-cp',
      'ls',
      '-o',
      'json',
      '*',
      '--fields=-path',
      '-d=null',
      '--memory=512MB',
    );
    expect(replay).toEqual(['*', '--fields=-path']);
    expect(options).toMatchObject({
      clear: true,
      print: true,
      'print-format': 'json',
      dump: 'null',
      memory: 512e6,
    });
  });
});

describe('dfs', () => {
  it.each([
    ['prnter', 2, 'Did you mean "printer"?'],
    ['printer --num_row=1', 2, 'Did you mean "--num_rows"?'],
    ['printer --dmup=null', 2, 'Did you mean "--dump"?'],
    ['--lod=null', 2, 'Did you mean "--load"?'],
    ['-o=jsno', 2, 'Did you mean "json"?'],
    ['--fields=id:integr', 2, 'Did you mean "integer"?'],
    ['--dump=checkpoint:../up', 2, 'cannot name a checkpoint'],
    ['sort_rows dept', 1, 'Did you mean "depth"?'],
    ['printer --resources=cast', 1, 'Did you mean "casts"?'],
    ['--load=checkpoint:7', 1, 'no checkpoint "7"'],
    ['missing.dfs', 1, 'missing.dfs: no such file'],
  ])('%s fails and says why', (line, status, message) => {
    const box = sandbox({ 'casts.csv': CASTS });
    const done = box.sh(`dfs load casts.csv -q >/dev/null; dfs ${line}`);
    expect(done).toMatchObject({
      status,
      stdout: 'dfs:failed\n',
      stderr: expect.stringContaining(message),
    });
    expect(done.stderr).not.toContain('    at ');
    expect(box.has('.dfs-checkpoints/__2')).toBe(false);
  });

  it('reports on stderr, and is silent with -q', () => {
    const box = sandbox({ 'casts.csv': CASTS });
    expect(box.sh('dfs load casts.csv')).toEqual({
      status: 0,
      stdout: 'checkpoint:1\n',
      stderr: expect.stringMatching(
        /^checkpoint saved: __1\n\{'count_of_rows': 2, 'bytes': \d+, 'hash': '[\da-f]{32}', 'dataset_name': None\}\n$/,
      ),
    });
    expect(box.sh('dfs -q').stderr).toBe('');
  });

  it('prints rows, descriptor and stats as JSON with every digit', () => {
    const json = sandbox({ 'casts.csv': CASTS }).ok('dfs load casts.csv -o=json');
    expect(json).toMatch(/"depth": ?9007199254740993\.5\b/);
    const [rows, descriptor, stats] = JSON.parse(json);
    expect(rows[0][0]).toEqual({ id: 1, depth: 10.5, day: '2021-07-04' });
    expect(descriptor.resources[0].name).toBe('casts');
    expect(Object.keys(stats)).toEqual(['count_of_rows', 'bytes', 'hash', 'dataset_name']);
  });

  it('ends quietly into head, and still saves', () => {
    const box = sandbox({ 'long.csv': `n\n${'12345\n'.repeat(100_000)}` });
    expect(box.sh('dfs load long.csv -q -o=csv | head -2')).toEqual({
      status: 0,
      stdout: 'n\n12345\n',
      stderr: '',
    });
    expect(box.has('.dfs-checkpoints/__1')).toBe(true);
  });

  it('prints chosen fields, reads lines, and makes aliases', () => {
    const box = sandbox({ 'casts.csv': CASTS });
    expect(box.ok('dfs load casts.csv -o=csv -f=day')).toBe('day\n2021-07-04\n2021-07-05\n');
    expect(box.ok(`printf 'a,b\\n c\\n' | dfs --load=stdin -o=jsonl`)).toMatch(
      /^\{"line": ?"a,b"\}\n\{"line": ?" c"\}\n$/,
    );
    expect(
      box.ok(
        'shopt -s expand_aliases; eval "$(dfs import head)"\nhead 1 --load=checkpoint:1 -o=csv -f=id',
      ),
    ).toBe('id\n1\n');
  });

  it('saves nothing after looking at a file in an empty folder', () => {
    const box = sandbox({ 'casts.csv': CASTS });
    expect([box.ok('dfs check casts.csv'), box.has('.dfs-checkpoints/__1')]).toEqual([
      'null\n',
      false,
    ]);
  });

  it('has help from the declarations', () => {
    const box = sandbox();
    expect(box.ok('dfs --help')).toMatch(/--print-format[^]*sort_rows[^]*undo/);
    expect(box.ok('dfs exec --help')).toMatch(/--jobs[^]*Examples:/);
    expect(box.has('.dfs-checkpoints')).toBe(false);
  });
});
