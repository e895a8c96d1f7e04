import { rmSync } from 'node:fs';
import { expect, it } from 'vitest';
import { exploring } from '../../support/exploring.js';
import { typeLines } from '../../support/repl.js';
import { sandbox } from '../../support/sandbox.js';

const CASTS = 'id,site,depth\n1,north,30\n2,south,10\n3,north,20\n';

function after(...lines: string[]) {
  const box = sandbox({ 'casts.csv': CASTS, 'sites.csv': 'site,lat\nsouth,-4\nnorth,61\n' });
  expect(typeLines(box, ['load casts.csv', ...lines]).errors).toEqual([]);
}

it('keeps the row and the field, marks what each step did, and blames at that step', () => {
  after(
    "compute 'depth = depth + 1 if id == 3 else depth' 'twice = id * 2'",
    'sort_rows depth',
    'rename_fields depth metres',
    'merge sites.csv --on=site',
    "filter_rows 'id != 1'",
  );
  const { keys } = exploring();
  expect(keys('down : m e t enter ]')).toMatch(
    /row 2 of 2 · metres: 21.*\nThis is the latest step/,
  );
  expect(keys('[')).toMatch(/step 5: merge.*1 step back\n[^]* 21 +6 +61\+\n/);
  expect(keys('[')).not.toMatch(/\d[*+]/);
  expect(keys('[')).toContain('row 2 of 3 · depth: 21');
  expect(keys('[')).toMatch(/ 10 +4\+\n.* 21\* +6\+\n[^]*row 3 of 3.*\nBefore this step: 20$/);
  expect(keys('b')).toMatch(/row 3, field "depth": "21"\nfrom line 4 of casts.csv[^]*"20" -> "21"/);
  expect(keys('q [ [')).toMatch(/row 3 of 3 · depth: 20.*\nThis is the first step/);

  expect(keys('g ] ] ]')).toContain('row 3 of 3 · metres: 30');
  expect(keys('] ]')).toMatch(/\n2 rows, 5 fields\nStep 6 dropped the row$/);
  expect(keys('b')).toContain('The cursor is not on a cell');
  expect(keys('[')).toContain('row 3 of 3 · metres: 30');
});

it('says when rows were merged, and returns to the one that it left', () => {
  after('aggregate --by=site n=count');
  const { keys } = exploring();
  expect(keys('[')).toMatch(/row 1 of 3.*\nStep 2 made row 1 of 2 rows. This is the first of them/);
  expect(keys('G ]')).toMatch(/row 1 of 2.*\nStep 2 put row 3 into this row/);
  expect(keys('[')).toContain('row 3 of 3');
});

it('marks text beside its value, and tells a copied field from a renamed one', () => {
  after("compute \"site = 'N' if id == 1 else site\" 'place = site'", 'explode site --separator=r');
  const { keys } = exploring();
  expect(keys('[')).toMatch(/1 +N\* +30 +N\+\n.* south +10 +south\+\n/);
  expect(keys('G ]')).toContain('Step 3 made 2 rows of row 3. This is the first of them');
});

it('chooses no row where the trail ends', () => {
  after('sort_rows depth', 'sort_rows id', "sql 'SELECT * FROM casts ORDER BY id DESC'");
  rmSync('.dfs-checkpoints/__2', { recursive: true });
  const { keys } = exploring();
  expect(keys()).toContain('changes unknown');
  expect(keys('[')).toMatch(/\n3 rows, 3 fields\nThe row's trail ends at step 4: it does not show/);
  expect(keys('down')).toContain('row 1 of 3');
  expect(keys(']')).toContain("The row's trail ends at step 4");
  expect(keys('[ [')).toMatch(
    /step 1: load[^]*trail ends at step 3: the state before it is no longer/,
  );

  rmSync('.dfs-checkpoints/__1', { recursive: true });
  expect(exploring().keys('[ [')).toContain('The states before this step are no longer stored');
});

it('refuses without a terminal, and with two sources', () => {
  const lines = ['explore casts.csv', 'explore casts.csv -l casts.csv', 'dfs view'];
  const { errors } = typeLines(sandbox({ 'casts.csv': CASTS }), lines);
  expect(errors[0]).toMatch(/explore needs a terminal.*\n.*use dfs show/);
  expect(errors[1]).toContain('either a source or --load');
  expect(errors[2]).toMatch(/that is show: .*\n +Or explore: /);
});
