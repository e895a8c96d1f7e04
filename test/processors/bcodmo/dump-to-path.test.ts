import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const tows = table('tows', ['day'], [['44197'], [{ missing: 'nd' }]]);

async function dump(options: string, before: string[] = []) {
  const { dir: folder, read } = sandbox();
  await steps(tows, [...before, `bcodmo.dump_to_path --out-path=${folder} ${options}`]);
  return { folder, read };
}

it("writes LF line ends, mode 775, and a typed date's output_format with its markers", async () => {
  const convert = 'convert_date day --input_type=excel --output_type=date --output_format=%d/%m/%Y';
  const { read, folder } = await dump('--preserve_missing_values', [convert]);
  expect(read('tows.csv')).toBe('day\n01/01/2021\nnd\n');
  expect(statSync(join(folder, 'tows.csv')).mode & 0o777).toBe(0o775);
});

it('records the data manager and the spec', async () => {
  const { read } = await dump(
    `--data_manager='{"orcid": "0"}' --save_pipeline_spec --pipeline_spec='tows: {}'`,
  );
  expect(JSON.parse(read('datapackage.json'))['bcodmo:']).toEqual({ dataManager: { orcid: '0' } });
  expect(read('pipeline-spec.yaml')).toBe('tows: {}');
});

it('credits the data manager among the contributors, once', async () => {
  const option = `--data_manager='{"name": "A. Lind", "orcid": "0000-0002-1825-009X"}'`;
  const contributors = async (before: string[]) =>
    JSON.parse((await dump(option, before)).read('datapackage.json')).contributors;
  expect(await contributors([])).toEqual([
    { title: 'A. Lind', path: 'https://orcid.org/0000-0002-1825-009X', role: 'wrangler' },
  ]);
  expect(await contributors([`update_package --contributors='[{"title": "A. Lind"}]'`])).toEqual([
    { title: 'A. Lind' },
  ]);
});

it('saves the commands as a spec that makes the same package again', () => {
  const box = sandbox({ 'my tows.csv': 'id,n\n007,1.26\n2,nd\n', 'pipeline-spec.yaml': 'mine' });
  box.ok(`dfs load 'my tows.csv' --name=tows --missing_values=nd
    dfs round_fields n --digits=1
    dfs --fields=+k=1.10
    dfs bcodmo.dump_to_path out --save_pipeline_spec --preserve_missing_values`);
  const spec = box.read('out/pipeline-spec.yaml');
  expect(spec).toMatch(/run: "?bcodmo_pipeline_processors.round_fields/);
  box.ok('rm out/tows.csv; cd out; dfs run');
  expect(box.read('out/tows.csv')).toBe('id,n,k\n007,1.3,1.10\n2,nd,1.10\n');
  expect(box.read('out/pipeline-spec.yaml')).toBe(spec);
  expect(box.sh('dfs bcodmo.dump_to_path --save_pipeline_spec').stderr).toContain('would replace');
  expect(box.read('pipeline-spec.yaml')).toBe('mine');
});

it('says so if a flow has no spec to save, and dumps the rest', async () => {
  const box = sandbox({ 'a.csv': 'id\n1\n' });
  const { notes } = await steps(null, [
    'load a.csv',
    'bcodmo.dump_to_path out --save_pipeline_spec',
  ]);
  expect(notes).toContainEqual(expect.stringContaining('no pipeline spec to save'));
  expect([box.has('out/a.csv'), box.has('out/pipeline-spec.yaml')]).toEqual([true, false]);
});
