import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { omit } from '../../../src/base/objects.js';
import { lineWithoutSecrets } from '../../../src/shell/repl/without-secrets.js';
import { typeLines } from '../../support/repl.js';
import { sandbox } from '../../support/sandbox.js';

const FILES = { 'a.csv': 'id,depth\n1,10.5\n2,3.0\n3,48.2\n', 'b.csv': 'n\n7\n' };
const CSV = '-o=csv --dump=null';

function sitting(lines: string[], files = {}) {
  const box = sandbox({ ...FILES, ...files });
  return { box, ...typeLines(box, lines) };
}

describe('amend N', () => {
  it('runs no earlier step, tells what differs, and numbers the new steps', () => {
    const { said, stdout } = sitting([
      ...['load a.csv', 'head 1', 'sort_rows depth', '!rm a.csv'],
      ...['amend 2 -- head 2', 'history', 'undo', CSV],
    ]);
    expect(said[4]).toContain('1 row added');
    expect(stdout).toMatch(/1 +load a.csv.*\n4 +head 2.*\n5 +sort_rows/);
    expect(said[6]).toContain('undid: amend 2');
    expect(stdout).toMatch(/id,depth\n1,10.5\n$/);
  });

  it('only shows the difference with --dump=null, and saves nothing if a step fails', () => {
    const { box, said } = sitting([
      ...['load a.csv', 'head 1', 'tail 5', 'sort_rows depth'],
      ...['amend 2 --drop --dump=null', 'amend 2 -- delete_fields depth'],
    ]);
    expect(said[4]).toContain('2 rows added');
    expect(said[5]).toMatch(/amend: step 4 \(sort_rows depth\): .*"depth"[^]*Nothing has changed/);
    expect(box.has('.dfs-checkpoints/__5')).toBe(false);
  });

  it('refuses what is no amendment', () => {
    const wrong = {
      'amend 2': 'a command or --drop is required',
      'amend --drop': 'the number of a step is required',
      'amend 2 --drop -- head 1': '--drop takes no command',
      'amend 2 --drop --insert': 'cannot go together',
      'amend 9 --drop': 'Its steps are 1, 2.',
      'amend 2 -- printer': 'only looks',
      'amend 2 -- undo': 'is not one step',
      'amend 2 -- head 1 -p': '--print is not part of a step',
      'amend 2 head 1 --fields=-id': '--fields cannot go with a replay',
      "amend 2 -- conditional 'lambda dp: True' 'checkpoint x'": 'the checkpoint has from before',
    };
    const { said } = sitting(['amend 1 --drop', 'load a.csv', 'head 2', ...Object.keys(wrong)]);
    expect(said[0]).toContain('there is no data');
    expect(said.slice(3)).toEqual(
      Object.values(wrong).map((text) => expect.stringContaining(text)),
    );
  });

  it('runs each step in its folder', () => {
    const { stdout, said } = sitting(
      ['s.dfs', 'amend 1.1 -- load a.csv --limit_rows=1', CSV, '!rm -r sub', 'amend 2 --drop'],
      { 's.dfs': 'cd sub\nload a.csv\nhead 5\n', 'sub/a.csv': 'x\n8\n9\n' },
    );
    expect(stdout).toBe('x\n8\n');
    expect(said[4]).toContain('the folder "sub", which is missing');
  });

  it('changes a step of a pipeline, and a history that starts with --load', () => {
    const spec = `p:\n  pipeline:\n  - {run: load, parameters: {from: a.csv}}\n  - {run: sort, parameters: {sort-by: '{depth}'}}\n`;
    const { stdout } = sitting(
      [
        ...['run', 'amend 1 -- load a.csv --limit_rows=2', CSV],
        ...['head 1 --load=a.csv -c', 'amend 1 -- tail 1', CSV],
      ],
      { 'pipeline-spec.yaml': spec },
    );
    expect(stdout).toBe('id,depth\n2,3.0\n1,10.5\nid,depth\n3,48.2\n');
  });

  it("gives way to a user's own processor", () => {
    const box = sandbox({ ...FILES, 'own/amend.mjs': 'export default (row) => { row.n = 0; };' });
    expect(box.ok('dfs load b.csv | DFS_PROCESSOR_PATH=own dfs amend -o=csv')).toBe('n\n0\n');
  });
});

describe('effects', () => {
  const STEPS = ['load a.csv', 'head 1', 'save out.csv', "exec --command='echo {id} >> log'"];

  it('are skipped and listed, also inside another step', () => {
    const inner = "conditional 'lambda dp: True' 'save in.csv'";
    const { box, said, stdout } = sitting([...STEPS, inner, 'checkpoint k', 'amend 2 --drop', CSV]);
    expect(said[6].match(/^skipped step \d/gm)).toHaveLength(4);
    expect([box.read('log'), box.read('in.csv')]).toEqual(['1\n', 'id,depth\n1,10.5\n']);
    expect(stdout).toBe(FILES['a.csv']);
  });

  it('run with --effects, but only once all other steps have succeeded', () => {
    const { box, said } = sitting([
      ...[...STEPS, 'checkpoint k', 'sort_rows depth'],
      ...['amend 2 --effects -- delete_fields depth', 'amend 2 --effects -- tail 1'],
    ]);
    expect(said[6]).toContain('Nothing has changed');
    expect([box.read('log'), box.read('out.csv')]).toEqual(['1\n3\n', 'id,depth\n3,48.2\n']);
    expect(said[7]).toContain('a named checkpoint keeps its old data');
  });

  it('may have written what a later step loads, which only gets a warning', () => {
    const { said, errors } = sitting([
      ...['load a.csv', 'head 1', "exec --command='cp b.csv c.csv'", 'load c.csv'],
      'amend 2 -- tail 1',
    ]);
    expect(errors).toEqual([]);
    expect(said[4]).toContain('it has loaded the old data if its source is one that step 3');
  });

  it("may have written what a user's own processor opens, which gets a warning too", () => {
    const { said, errors } = sitting(
      [
        ...['load a.csv', 'head 1', 'save c.csv', './mine.mjs', 'sort_rows id'],
        'amend 2 -- tail 1',
      ],
      { 'mine.mjs': 'export default (row) => { row.seen = true; };' },
    );
    expect(errors).toEqual([]);
    expect(said[5].match(/.*it has read the old data if it opens a file that step 3/g)).toEqual([
      expect.stringContaining('step 4'),
    ]);
  });

  it.each([
    [["exec --command='test {id} = 1' --returncode_field=rc"], 'changes the data', '3,48.2,1\n'],
    [['save t.csv', 'load t.csv'], 'step 3 (save t.csv) would write anew', '3,48.2\n'],
    [['save t.csv', `sql "select * from 't.csv'"`], 'would write anew', '3,48.2\n'],
    [['dump_to_sql t sqlite:///x.db', 'load sqlite:///x.db --table=t'], 'it reads "t"', '3,48.2\n'],
    [['dump_to_path d', 'load d/datapackage.json'], 'would write anew', '3,48.2\n'],
  ])('cannot be skipped in %j', (steps, reason, last) => {
    const { errors, stdout } = sitting([
      ...['load a.csv', 'head 1', ...steps],
      ...['amend 2 -- tail 1', 'amend 2 --effects -- tail 1', CSV],
    ]);
    expect(errors).toEqual([expect.stringContaining(reason)]);
    expect(stdout.endsWith(last)).toBe(true);
  });
});

describe('a step that cannot run again', () => {
  it('keeps the data that came from stdin, for as long as its checkpoint is there', () => {
    const box = sandbox(FILES);
    box.ok('dfs load a.csv; dfs load - < b.csv');
    const { said, stdout } = typeLines(box, [
      ...['refresh', 'amend 1 -- load a.csv --limit_rows=1', 'head 5', 'gc --all'],
      ...['amend 5 --drop', CSV],
    ]);
    expect(said[0]).toContain('cannot run again, as it read standard input');
    expect(said[1]).toContain('kept the data that it loaded before');
    expect(said[4]).toMatch(/no longer stored.*step 4 \(load -\).*standard input/);
    expect(stdout).toBe('n\n7\n');
  });

  it('never runs with a hidden secret, and stores none', () => {
    const { box, said } = sitting(
      [
        ...['load a.csv', 'head 2', './own.mjs --api_token=hunter2', 'amend 2 --drop'],
        'amend 3 -- ./own.mjs --api_token=hunter3',
        ...["load b.csv --missing_values='***'", 'amend 4 --drop'],
      ],
      { 'own.mjs': 'export default ({ api_token }) => (row) => { row.id = 0; };' },
    );
    expect(said[3]).toContain('its password or token is stored as ***');
    expect(said[6]).toContain('(amended)');
    expect(said[6]).not.toContain('kept the data');
    expect(box.sh('grep -r hunter .dfs-checkpoints').stdout).toBe('');
  });

  it('is remembered by the REPL without its secret', async () => {
    expect(await lineWithoutSecrets('amend 2 -- own.mjs --api_token hunter2')).not.toContain(
      'hunter',
    );
    expect(await lineWithoutSecrets('amend 1 -- load u --http_headers X-Key:abc')).not.toContain(
      'abc',
    );
  });
});

describe('where a checkpoint is gone', () => {
  const CHANGE = "!printf 'id,depth\\n9,1.0\\n' > a.csv";

  it("takes a script's step from the cache, though its file has changed", () => {
    const { stdout } = sitting(['s.dfs', CHANGE, 'amend 1 -- tail 1', CSV], {
      's.dfs': 'load a.csv\nhead 2\nhead 1\n',
    });
    expect(stdout).toBe('id,depth\n2,3.0\n');
  });

  it('runs no earlier step of a script, and keeps their results for blame', () => {
    const { said, stdout, box } = sitting(['s.dfs', 'amend 1 -- tail 1', 'blame 1 id -o=json'], {
      's.dfs': "load a.csv\ncompute 'id = id * 2'\n./own.mjs\nhead 1\n",
      'own.mjs': `import { appendFileSync } from 'node:fs';
        export default () => (row) => { appendFileSync('runs', 'x'); };`,
    });
    expect(said[1]).not.toContain('made again');
    expect(box.read('runs')).toBe('xxx');
    expect(JSON.parse(stdout)).toMatchObject({
      sources: [{ line: 4 }],
      changes: [{ before: '3', after: '6' }],
      trailEnds: [],
    });
  });

  it('refuses to make it again from a changed file', () => {
    const { said, stdout } = sitting([
      ...['load a.csv', 'head 2', 'gc --all', CHANGE],
      ...['amend 2 --drop', 'refresh', 'amend 4 --drop', CSV],
    ]);
    expect(said[4]).toMatch(/its sources now give other data\n.*dfs refresh/);
    expect(stdout).toBe('id,depth\n9,1.0\n');
  });
});

describe('a history from release 0.1.0', () => {
  /** That release kept a step's words and its size, and nothing else that a replay uses. */
  function released(lines: string[]) {
    const { box } = sitting(lines);
    const recent = ['call', 'inputs', 'hasEffects', 'tables', 'loaded'];
    for (const name of readdirSync('.dfs-checkpoints').filter((each) => each.startsWith('__'))) {
      const path = `.dfs-checkpoints/${name}/manifest.json`;
      const manifest = JSON.parse(box.read(path));
      manifest.lineage = manifest.lineage.map((step) => omit(step, recent));
      box.write({ [path]: JSON.stringify(manifest) });
    }
    return box;
  }

  it('is amended without its effects, and gets checks once it is refreshed', () => {
    const box = released(['load a.csv', 'head 1', 'save out.csv', 'sort_rows depth']);
    const { said, stdout } = typeLines(box, [
      'amend 2 -- head 2',
      CSV,
      'script',
      'refresh',
      'script',
    ]);
    expect(said[0]).toContain('skipped step 3');
    expect(said[2]).toContain('After dfs refresh');
    expect(stdout).toMatch(/^id,depth\n2,3.0\n1,10.5\n[^]*a.csv\nhead 2[^]*a.csv\ncheck_fields/);
  });

  it('says that data which is made again cannot be checked', () => {
    const box = released(['load a.csv', 'head 1', 'gc --all']);
    expect(typeLines(box, ['amend 2 --drop']).said[0]).toContain(
      'cannot tell if they have changed',
    );
  });
});

describe('refresh', () => {
  it("runs a user's own file again, since it may have changed", () => {
    const { stdout } = sitting(['load b.csv', './own.mjs', '!echo 2 > factor', 'refresh', CSV], {
      factor: '1',
      'own.mjs': `import { readFileSync } from 'node:fs';
        export default () => (row) => { row.n *= Number(readFileSync('factor', 'utf8')); };`,
    });
    expect(stdout).toBe('n\n14\n');
  });

  const JANUARY = { 'm.csv': 'day,mm\n14/01/2024,4\n' };
  const write = (row: string) => `!printf 'day,mm\\n${row}\\n' > m.csv`;

  it('starts at the first file that has changed, and reads it as before', () => {
    const { said, stdout } = sitting(
      ['load a.csv', 'load m.csv', 'refresh', write('01/02/2024,4.5'), 'refresh', CSV, 'script'],
      JANUARY,
    );
    expect(said[2]).toContain('no source has changed');
    expect(said[4]).toContain('checkpoint saved: __3');
    expect(stdout).toContain('day,mm\n2024-02-01,4.5\n');
    expect(stdout).toContain('set_type day date --format=%d/%m/%Y');
  });

  it('stops at a cell that would make a field text, unless it is loose', () => {
    const { errors, stdout } = sitting(
      ['load m.csv', write('15/02/2024,NA'), 'refresh', 'refresh --loose', CSV],
      JANUARY,
    );
    expect(errors).toEqual([expect.stringContaining('field "mm": "NA" is not an integer')]);
    expect(stdout).toBe('day,mm\n2024-02-15,NA\n');
  });
});

describe('amend alone', () => {
  const editing = (command: string) => `export VISUAL= EDITOR="${command}"`;

  it('replays the edited history from its first change', () => {
    const { said, stdout } = sitting([
      ...['load a.csv', 'head 2', 'sort_rows depth', '!rm a.csv', editing('true'), 'amend'],
      ...[editing("perl -pi -e 's/head/tail/'"), 'amend', CSV],
    ]);
    expect(said[5]).toContain('nothing was replayed');
    expect(stdout).toBe('id,depth\n2,3.0\n3,48.2\n');
  });

  it('changes nothing if the editor or the edit fails, and keeps the edit', () => {
    const { box, errors } = sitting(
      [
        ...['load a.csv', editing(''), 'amend', editing('false'), 'amend'],
        ...[editing('cp pipe.txt'), 'amend', editing('cp typo.txt'), 'amend'],
      ],
      { 'pipe.txt': 'load a.csv | cat\n', 'typo.txt': 'load a.csv\nhed 1 --token=hunter2\n' },
    );
    expect(errors).toEqual(
      ['no editor', 'status 1', 'line 1 is more than plain words', 'line 2: unknown processor'].map(
        (text) => expect.stringContaining(text),
      ),
    );
    expect(box.read('.dfs-checkpoints/.last-edit.dfs')).toMatch(/hed 1 '?--token='?\*\*\*/);
  });
});
