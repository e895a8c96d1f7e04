import fc from 'fast-check';
import { expect, it } from 'vitest';
import { typeLines } from '../support/repl.js';
import { sandbox } from '../support/sandbox.js';

const FILES = { "it's.csv": 'id,depth,note\n1,10.50,calm\n2,nd,"a, b"\n3,3.0,\n4,7,calm\n' };
const LOAD = `load "it's.csv" --name=casts --missing_values=nd`;
const SHOW = '-o=csv -f=id --dump=null';

it('undoes and redoes steps, passing over those that only looked', () => {
  const { stdout, errors } = typeLines(sandbox(FILES), [
    ...[LOAD, 'head 3', 'printer', 'tail 1', 'describe'],
    ...['undo', SHOW, 'undo', SHOW, 'printer', 'redo 2', SHOW],
    ...['undo', 'head 1', 'redo', SHOW, 'undo 4', 'undo 3', 'undo'],
  ]);
  expect(stdout.split('id\n').slice(1)).toEqual(['1\n2\n3\n', '1\n2\n3\n4\n', '3\n', '1\n']);
  expect(errors.map((error) => error.trim())).toEqual([
    'dfs: there is nothing to redo',
    'dfs: only 3 of 4 steps can be undone',
    'dfs: there is nothing to undo',
  ]);
});

it('undoes a jump to another checkpoint, and a whole script', () => {
  const box = sandbox({ ...FILES, 's.dfs': `${LOAD}\ntail 2\nhead 1\n` });
  const { stdout } = typeLines(box, [
    LOAD,
    'head 1',
    '-l=checkpoint:1 -p',
    'undo',
    SHOW,
    's.dfs',
    SHOW,
    'undo',
    SHOW,
  ]);
  expect(stdout).toBe('id\n1\nid\n3\nid\n1\n');
});

it('lists the steps with their checkpoints and changes', () => {
  const lines = [
    LOAD,
    'head 3',
    'printer',
    'rename_fields note=sea --fields=id:number',
    'history -o=json',
  ];
  expect(JSON.parse(typeLines(sandbox(FILES), lines).stdout)).toMatchObject([
    { checkpoint: '1', rows: 4, fields: 3, change: 'new' },
    { checkpoint: '2', command: 'head 3', change: '-1 row' },
    { checkpoint: '4', change: 'renamed note to sea; retyped id as number' },
  ]);
});

it('replays any sitting from its script, with the cache and without', () => {
  const step = fc.constantFrom(
    ...[
      'undo',
      'undo',
      'redo',
      'printer',
      'head 3',
      'tail 3',
      'sort_rows depth --reverse',
      'deduplicate --key=note',
    ],
    ...[
      `'lambda row: row.update(note=str(row["note"]) + "\\'s $HOME")'`.replace("\\'", `'\\''`),
      'delete_fields depth',
    ],
    ...[
      "filter_rows '{id} > 1'",
      '--fields="+label={id}: a \\"b\\""',
      'rename_fields note=sea',
      'duplicate',
      'concatenate',
    ],
    ...[
      '--dump=checkpoint:kept',
      '--load=checkpoint:kept',
      'checkpoint kept',
      '--load=checkpoint:1 -p',
      LOAD,
    ],
  );
  fc.assert(
    fc.property(fc.array(step, { minLength: 4, maxLength: 12 }), (steps) => {
      const dump = 'dump_to_path out --preserve_missing_values -q';
      const first = sandbox(FILES);
      const script = typeLines(first, [LOAD, ...steps, LOAD, 'script', dump]).stdout;
      const files = 'cat out/*; rm -r out';
      const wanted = first.ok(files);
      const fresh = sandbox({ ...FILES, 's.dfs': script + dump });
      const runs = ['s.dfs --no-cache', 's.dfs', 's.dfs'].flatMap((run) => [run, files]);
      expect(typeLines(fresh, runs)).toMatchObject({ stdout: wanted.repeat(3), errors: [] });
    }),
    { numRuns: 8 },
  );
});

it.each([
  ['a cd within a script', 'dfs cd.dfs'],
  ['one store for two folders', 'export DFS_CHECKPOINTS=$PWD/s; (cd sub; dfs load a.csv)'],
  [
    "a checkpoint's path",
    'dfs cd.dfs -d=checkpoint:k; dfs -l=$(dfs get-checkpoint-path checkpoint:k)',
  ],
  ["a script's --fields in two words", 'dfs cd.dfs --fields +m=1'],
  ['a module named by its path', 'dfs cd.dfs; dfs ./sub/step.cjs'],
])('replays a sitting with %s', (_, sitting) => {
  const files = {
    'a.csv': 'n\n1\n',
    'sub/a.csv': 'n\n2\n',
    'sub/step.cjs': 'module.exports = (row) => { row.m = 3; };',
    'cd.dfs': 'cd sub\nload a.csv\n',
  };
  const first = sandbox(files);
  const wanted = first.ok(`{ ${sitting}; } >/dev/null; dfs script > s.dfs; dfs -o=csv`);
  expect(wanted).toMatch(/^n.*\n2/);
  expect(sandbox({ ...files, 's.dfs': first.read('s.dfs') }).ok('dfs s.dfs -o=csv')).toBe(wanted);
});
