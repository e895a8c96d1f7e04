import { readdirSync, statSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCheckpoint } from '../../src/store/manifest.js';
import { EMPTY_STATE } from '../../src/store/state.js';
import { Store } from '../../src/store/store.js';
import { Decimal } from '../../src/values/decimal.js';
import { typeLines } from '../support/repl.js';
import { ROOT, sandbox } from '../support/sandbox.js';
import { fieldsOf, packageOf, rowsOf, table } from '../support/tables.js';

const FILES = { 'a.csv': 'n,zone\n2,north\n1,south\n' };
const columnFiles = (name: string) =>
  readdirSync(`.dfs-checkpoints/${name}`)
    .filter((file) => file.endsWith('.arrow'))
    .map((file) => `.dfs-checkpoints/${name}/${file}`);

describe('checkpoints', () => {
  it('keep descriptors digit for digit, and odd names', () => {
    sandbox();
    const resource = table('../t', ['__proto__', 'a/b'], [['x', { missing: 'nd' }]]);
    const meta = { limit: Decimal.parse('0.12345678901234567890123'), id: 2n ** 64n };
    const { folder } = new Store().saveNext({
      ...EMPTY_STATE,
      pkg: { ...packageOf(resource), meta },
    });
    const { pkg } = readCheckpoint(folder) ?? EMPTY_STATE;
    expect([pkg.meta, fieldsOf(pkg.resources[0]), rowsOf(pkg.resources[0])]).toEqual([
      meta,
      fieldsOf(resource),
      rowsOf(resource),
    ]);
  });

  it('share untouched columns, yet each stands alone', () => {
    const box = sandbox(FILES);
    box.ok('dfs load a.csv; dfs rename_fields n=m');
    expect(columnFiles('__2').map((file) => statSync(file).nlink)).toEqual([2, 2]);
    expect(box.ok('rm -r .dfs-checkpoints/__1; dfs -o=csv')).toBe('m,zone\n2,north\n1,south\n');
    expect(box.read('.dfs-checkpoints/.gitignore')).toBe('*\n');
  });

  it('leave the chain where it was after a named or path dump, or a failed -c', () => {
    const box = sandbox(FILES);
    const lines = [
      'load a.csv',
      'head 1 -d=checkpoint:one',
      'tail 1 -d=checkpoint:one',
      'head 1 -d=out',
      'load no.csv -c',
    ];
    const { stdout } = typeLines(box, [
      ...lines,
      '-o=csv -d=null',
      '-l=checkpoint:one -o=csv -d=null',
    ]);
    expect(stdout).toBe(`${FILES['a.csv']}n,zone\n1,south\n`);
    expect([readdirSync('.dfs-checkpoints').sort(), columnFiles('one').length]).toEqual([
      ['.gitignore', '__1', 'one'],
      2,
    ]);
  });

  it('start from 1 again after -c, and gc spares the named and the current', () => {
    const box = sandbox(FILES);
    typeLines(box, [
      'load a.csv',
      '-d=checkpoint:kept',
      'head 1',
      'load a.csv -c',
      'head 2',
      'head 2',
      'head 1',
      'undo 2',
    ]);
    box.write({ '.dfs-checkpoints/.tmp-99999999-left/1.arrow': '' });
    expect(box.sh('dfs gc --keep=0').stderr).toContain('removed 2 checkpoints and 1 leftover');
    expect(box.ok('ls .dfs-checkpoints')).toBe('__2\n__4\nkept\n');
    expect(box.ok('dfs -ls')).toMatch(/kept +2 +[\d.]+ k?B +\d+ seconds? +a\n$/);
  });

  it('stay whole when many commands replace one name at once', () => {
    const box = sandbox(FILES);
    box.ok(
      'dfs load a.csv; for i in $(seq 8); do dfs --fields=+run=$i -d=checkpoint:same & done; wait',
    );
    expect(box.ok('dfs verify; dfs -l=checkpoint:same -o=csv')).toMatch(
      /^n,zone,run\n2,north,(\d)\n1,south,\1\n$/,
    );
  });
});

describe('damage', () => {
  it.each([
    ['truncate -s -9 $f', 'bytes, not'],
    [
      'printf X | dd of=$f bs=1 seek=$(grep -abo north $f | cut -d: -f1) conv=notrunc',
      'was altered',
    ],
    ['rm $f', 'is missing'],
    ['truncate -s 40 .dfs-checkpoints/__1/manifest.json', 'cannot read'],
    [
      `sed -i 's/"dfsCheckpoint":2/"dfsCheckpoint":99/' .dfs-checkpoints/__1/manifest.json`,
      'has checkpoint format 99',
    ],
  ])('by %s is reported, and -c recovers', (harm, message) => {
    const box = sandbox(FILES);
    box.ok(`dfs load a.csv; f=$(grep -l north .dfs-checkpoints/__1/*.arrow); ${harm}`);
    for (const line of ['dfs -o=csv', 'dfs verify']) {
      expect(box.sh(line)).toMatchObject({
        status: 1,
        stdout: expect.not.stringContaining('south'),
        stderr: expect.stringContaining(message),
      });
    }
    expect(box.ok('dfs load a.csv -c -o=csv')).toBe(FILES['a.csv']);
  });
});

describe('the committed checkpoint of each format version', () => {
  it.each(readdirSync(`${ROOT}/checkpoints`).filter((name) => name.startsWith('v')))(
    '%s opens whole',
    (name) => {
      const box = sandbox();
      box.ok(`dfs --load=${ROOT}/checkpoints/${name} | dfs save out.csv --preserve_missing_values`);
      expect(box.read('out.csv').replaceAll('\r', '')).toBe(
        box.read(`${ROOT}/checkpoints/expected.csv`),
      );
      expect(box.ok('dfs set_type sampled date --format=%d/%m/%Y -o=csv -f=sampled')).toContain(
        '2021-07-24',
      );
    },
  );
});
