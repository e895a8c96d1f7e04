import { describe, expect, it } from 'vitest';
import { sandbox } from '../support/sandbox.js';

const FILES = { 'a.csv': 'n,zone\n2,north\n1,south\n3,north\n', 'old.csv': 'old\n1\n' };

describe('a script', () => {
  it('means what bash means', () => {
    const box = sandbox({
      ...FILES,
      'sub/b.csv': 'n,zone\n9,north\n',
      pick: [
        '#!/usr/bin/env dfs',
        '# a comment with an odd quote: "',
        'file=$(echo a).csv',
        'load "$file" && cd sub',
        'for name in b; do',
        '  load $name.csv',
        'done',
        'concatenate',
        `filter_rows --kwargs='{"equals":[{"zone":"'"\${DFS_ARG1}"'"}]}' \\`,
        '  | dfs sort_rows n --reverse',
        '-o=csv > "$2" # in sub',
        "--fields='+note=two",
        "lines'",
        '!ls > listed',
      ]
        .join('\r\n')
        .replace('\r', ''),
    });
    expect(box.ok('chmod +x pick; ./pick north out.csv')).toBe('checkpoint:1\n');
    expect(box.read('sub/out.csv')).toBe('n,zone\n9,north\n3,north\n2,north\n');
    expect(box.read('sub/listed')).toContain('out.csv');
    expect(box.ok('dfs head 1 -o=csv')).toBe('n,zone,note\n9,north,"two\nlines"\n');
  });

  it('starts empty unless it is given a package', () => {
    const box = sandbox({ ...FILES, 'sort.dfs': 'sort_rows n\nhead 1\n' });
    box.ok('dfs load a.csv');
    expect(box.sh('dfs sort.dfs').stderr).toContain('sort.dfs:1: sort_rows: there is no data');
    expect(box.ok('dfs sort.dfs --load=checkpoint -o=csv')).toBe('n,zone\n1,south\n');
    expect(box.ok('dfs -l=checkpoint:1 | dfs sort.dfs --fields=-zone | dfs -o=csv')).toBe('n\n1\n');
  });

  it.each([
    ['sort_rows m', 1, 's.dfs:3: sort_rows: a has no field "m"'],
    ['sort_rows $HOME', 1, 's.dfs:3: sort_rows: a has no field'],
    ['prnter', 2, 's.dfs:3: unknown processor "prnter"'],
    ['for i in 1 2; do false; done', 1, 's.dfs:3: stopped at this line'],
    ['exit 7', 7, 's.dfs:3: stopped at this line'],
    ["printer 'open", 2, 's.dfs:3: a quote, bracket or block that opens here is never closed'],
    ['filter_rows (a', 2, 's.dfs:3: syntax error'],
    ['s.dfs', 1, 'more than 32 deep'],
  ])('stops at %s, naming the line', (line, status, message) => {
    const box = sandbox({ ...FILES, 's.dfs': `load a.csv\n\n${line}\nsave after.csv\n` });
    expect(box.sh('dfs s.dfs')).toMatchObject({ status, stderr: expect.stringContaining(message) });
    expect([box.has('after.csv'), box.ok('ls .dfs-checkpoints 2>/dev/null || true')]).toEqual([
      false,
      '',
    ]);
  });

  it('follows its own chain beside another', () => {
    const box = sandbox({
      ...FILES,
      's.dfs': 'load a.csv -c\n--fields=+run=$1\nsleep 0.2\nhead 1 --load=checkpoint:2\n',
    });
    box.ok('dfs load old.csv; dfs s.dfs x -o=csv > x & dfs s.dfs y -o=csv > y; wait');
    expect([box.read('x'), box.read('y')]).toEqual([
      'n,zone,run\n2,north,x\n',
      'n,zone,run\n2,north,y\n',
    ]);
    expect(box.ok('dfs -l=checkpoint:1 -o=csv')).toBe('old\n1\n');
  });

  it('passes piped data on, and adds no reference to its own output', () => {
    const box = sandbox({ ...FILES, 's.dfs': 'load - --name=$1\nhead 1 -o=csv\n' });
    expect(box.ok('cat a.csv | dfs s.dfs piped')).toBe('n,zone\n2,north\n');
  });
});
