import { expect, it } from 'vitest';
import { COMMANDS } from '../../src/shell/commands/index.js';
import { complete } from '../../src/shell/complete/complete.js';
import { EMPTY_STATE } from '../../src/store/state.js';
import { Store } from '../../src/store/store.js';
import { sandbox } from '../support/sandbox.js';
import { packageOf, table } from '../support/tables.js';

it.each([
  ['sort_r', ['sort_rows']],
  ['load a.csv | dfs help und', ['undo']],
  ['sort_rows --rev', ['--reverse']],
  ['printer --print-f', ['--print-fields=', '--print-format=']],
  ['-o=js', ['json', 'jsonl']],
  ['load da', ['data/']],
  ['load data/', ['data/my\\ casts.csv']],
  ['--load=checkpoint:r', ['checkpoint:raw']],
  ['printer --resources=x,c', ['casts']],
  ['delete_fields id de', ['depth', 'depth\\ \\(m\\)']],
  ["filter_rows '{depth ", ['depth (m)}']],
  [`'lambda row: row["i`, ['id"]']],
  ['delete_fields x', ['x\\$\\(id\\)']],
  [`"row => row['x`, []],
])('completes %s', async (line, candidates) => {
  sandbox({ 'data/my casts.csv': '' });
  const pkg = packageOf(table('casts', ['id', 'depth', 'depth (m)', 'x$(id)', 'x\x1b[2J'], []));
  new Store().saveNext({ ...EMPTY_STATE, pkg });
  new Store().saveNamed('raw', { ...EMPTY_STATE, pkg });
  expect((await complete(line, COMMANDS)).candidates).toEqual(candidates);
});

it.each([
  ["filter_rows 'dep", ['depth']],
  ['filter_rows si', ['site']],
  ["filter_rows 'depth > 1 and ", ['day', 'depth', 'ok', 'site', '{Depth (m)}']],
  ["compute 'a = 1' 'b = round(de", ['depth']],
  ["filter_rows 'site == ", ['"N. Bay"', '"North"', '"South"']],
  [`filter_rows 'site != "N`, ['"N. Bay"', '"North"']],
  [`filter_rows 'site in ("North", "S`, ['"South"']],
  [`filter_rows --condition="{site} == 'S`, ["'South'"]],
  [`filter_rows 'lambda row: row["site"] == "S`, ['"South"']],
  [`filter_rows 'lambda row: row["day"] == `, []],
  [`filter_rows 'lambda row: de`, []],
  ["filter_rows 'day == ", ['"2024-03-01"']],
  ["filter_rows '{Depth (m)} == 1", ['1.5']],
  ["filter_rows 'ok == ", ['False', 'True']],
  [`filter_rows 'site.startswith("de`, []],
  ["sql 'SELECT c.de", ['depth']],
  [`sql 'SELECT "De`, ['"Depth (m)"']],
  ["sql 'SELECT * FROM ", ['casts']],
  [`sql "SELECT * FROM casts WHERE site = 'S`, ["'South'"]],
  ["sql 'SELECT * FROM casts WHERE site = ", []],
])('completes inside code: %s', async (line, candidates) => {
  sandbox({});
  const sites = ['North', 'N. Bay', 'South', null, "S'; touch x; '", 'S$(id)', 'S\x1b[2J'];
  const casts = table(
    'casts',
    ['site', 'depth:integer', 'Depth (m):number', 'day:date', 'ok:boolean'],
    sites.map((site) => [site, 1, '1.5', '2024-03-01', 'true']),
  );
  new Store().saveNext({ ...EMPTY_STATE, pkg: packageOf(casts) });
  expect((await complete(line, COMMANDS)).candidates).toEqual(candidates);
});

it('serves bash, which cuts words at "=" and ":"', () => {
  const box = sandbox({ 'a.csv': 'n\n1\n' });
  box.ok('dfs load a.csv --dump=checkpoint:raw');
  const ask = 'COMP_LINE="dfs -l=checkpoint:r"; COMP_POINT=${#COMP_LINE}; _dfs dfs r';
  expect(box.ok(`eval "$(dfs completion bash)"; ${ask}; echo "\${COMPREPLY[@]}"`)).toBe('raw\n');
});
