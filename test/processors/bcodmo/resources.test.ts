import { describe, expect, it } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const sites = table(
  'sites',
  ['id', 'lat:number'],
  [
    ['B', '49.70'],
    ['A', { missing: 'nd' }],
    ['B', '50'],
  ],
);
const casts = table('casts', ['id'], [['A']]);
const both = packageOf(sites, casts);

describe('concatenate', () => {
  it('names the resource, path and file, also from a checkpoint and after a rename', () => {
    const names = ['resource', 'path', 'file'].map((type) => ({ type, column_name: type }));
    const output = sandbox({ 'cruise/leg.csv': 'sal\n35\n' }).ok(
      `dfs load cruise/leg.csv && dfs rename_resource leg one &&
       dfs bcodmo.concatenate --include_source_name=False --include_source_names='${JSON.stringify(names)}' -o=csv`,
    );
    expect(output).toContain('sal,resource,path,file\n35,one,cruise/leg.csv,leg.csv\n');
  });

  it('takes missing_values and an empty list of source fields', async () => {
    const { rows } = await steps(
      both,
      "bcodmo.concatenate --sources=casts --missing_values=A --include_source_names='[]'",
    );
    expect(rows).toEqual([[{ missing: 'A' }]]);
  });

  it('adds an empty field for null, and calls the source field source_name', async () => {
    const line = `bcodmo.concatenate '{"id": [], "new": null}' --include_source_name=resource`;
    const { last } = await steps(both, line);
    expect(last.columns.map(({ field }) => field.name)).toEqual(['id', 'new', 'source_name']);
  });

  it.each([
    [`'{"id": [], "y": ["lta"]}'`, '--fields: there is no field "lta"'],
    [`'{"id": [], "lta": []}'`, '--fields: there is no field "lta"'],
    ['--include_source_name=path --source_field_name=from', 'sites was not loaded from a file'],
    ['--include_source_name=resource --source_field_name=id', 'two fields named "id"'],
  ])('refuses %s', async (options, message) => {
    await expect(steps(both, `bcodmo.concatenate ${options}`)).rejects.toThrow(message);
  });
});

describe('join', () => {
  const join = (source: object, target: object, fields: object) =>
    steps(
      both,
      `bcodmo.join --source='${JSON.stringify({ name: 'sites', key: ['id'], ...source })}' --target='${JSON.stringify(target)}' --fields='${JSON.stringify(fields)}' --mode=`,
    );

  it.each([
    [{}, ['sites', 'casts']],
    [{ delete: true }, ['casts']],
  ])('with %j leaves %j', async (source, names) => {
    const { pkg, rows } = await join(source, { name: 'casts', key: '{id}' }, { lat: null });
    expect([resourceNames(pkg), rows]).toEqual([names, [['A', { missing: 'nd' }]]]);
  });

  it('makes a row for each key if the target has no key', async () => {
    const { pkg, rows } = await join(
      {},
      { name: 'counts', key: null },
      { id: {}, n: { aggregate: 'count' } },
    );
    expect([resourceNames(pkg), rows]).toEqual([
      ['sites', 'casts', 'counts'],
      [
        ['B', '2'],
        ['A', '1'],
      ],
    ]);
  });
});

it('sort takes sort-by', async () => {
  const { rows } = await steps(sites, "sort --sort-by='{lat}' --reverse");
  expect(rows.map((row) => row[1])).toEqual(['50', '49.70', { missing: 'nd' }]);
});

it('duplicate passes over blank options', async () => {
  const { pkg } = await steps(both, 'bcodmo.duplicate --source= --target-name= --target-path=');
  expect(resourceNames(pkg)).toEqual(['sites', 'sites_copy', 'casts']);
});

describe('duplicate with multi', () => {
  it.each([
    ['--multi --target_names=x,y --target_name=z', 'sites x y casts'],
    ['--multi --target_names=x,y --duplicate_to_end --batch_size=0', 'sites casts x y'],
    ["--multi --target_names='[]' --cache_id=7", 'sites casts'],
    ['--multi=no --target_names=x,y', 'sites sites_copy casts'],
  ])('%s gives %s', async (options, names) => {
    const { pkg } = await steps(both, `bcodmo.duplicate ${options}`);
    expect(resourceNames(pkg).join(' ')).toBe(names);
  });

  it('does not pass over target_names', async () => {
    await expect(steps(both, 'bcodmo.duplicate --target_names=x')).rejects.toThrow('needs --multi');
  });
});
