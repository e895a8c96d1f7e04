import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { pipeline, SPEC } from '../../support/specs.js';

const FILES = {
  'a.csv': 'id,site,y1,y2\n007,no,1.10,2\n008,se,3,4\n009,se,5,6\n',
  'b.csv': 'code,lat\nse,59.30\n',
  'old/datapackage.json': JSON.stringify({
    title: 'Old',
    resources: ['p', 'q'].map((name) => ({ name, path: 'r.csv' })),
  }),
  'old/r.csv': 'n\n1\n2\n',
};
const [A, B] = ['load {from: a.csv}', 'load {from: b.csv}'];

function run(steps: string[], options: string) {
  const box = sandbox({ ...FILES, [SPEC]: pipeline('p', steps) });
  return { box, stdout: box.ok(`dfs run ${options}`) };
}

it.each([
  [
    'values as they are written',
    [
      A,
      'filter {in: [{id: 007}, {site: no}]}',
      'add_computed_field {fields: [{operation: constant, target: k, with: 2.50}, {operation: sum, target: s, source: [k, y1]}, {operation: constant, target: d, with: 2024-03-09}]}',
      'find_replace {fields: [{name: site, patterns: [{find: no, replace: off}]}]}',
    ],
    'id,site,y1,y2,k,s,d\n007,off,1.10,2,2.50,3.60,2024-03-09\n',
  ],
  [
    'join, filter and sort',
    [
      B,
      A,
      'join {source: {name: b, key: [code], delete: yes}, target: {name: a, key: "{site}"}, fields: {lat: null}, full: true}',
      'filter {out: [{id: 008}]}',
      'sort {sort-by: "{y1}", reverse: true}',
      'set_types {types: {"y[0-9]": null}}',
      'set_types',
    ],
    'id,site,lat\n009,se,59.30\n007,no,\n',
  ],
  [
    'duplicate, concatenate and deduplicate',
    [
      B,
      'duplicate {source: b, target-name: c, target-path: c.csv}',
      'concatenate {sources: "[bc]", target: {name: all}, fields: {site: [code]}}',
      'set_primary_key {primary_key: [site]}',
      'deduplicate {resources: all}',
      'printer {num_rows: 1}',
    ],
    'site\nse\n',
  ],
  [
    'unpivot',
    [
      'load {from: a.csv, limit_rows: 1}',
      'delete_fields {fields: [site]}',
      String.raw`unpivot {unpivot: [{name: 'y(\d)', keys: {year: '\1'}}], extraKeyFields: [{name: year, type: integer}], extraValueField: {name: v, type: number}}`,
    ],
    'id,year,v\n007,1,1.10\n007,2,2\n',
  ],
  [
    'add_resource',
    [
      'add_resource {name: x, url: a.csv, path: data/x.csv, pick_fields: [id], constants: {leg: 01}}',
      'add_resource {name: gone, url: gone.csv, title: Gone}',
      'add_resource {name: unread, url: b.csv}',
      'stream_remote_resources {resources: "x|gone", limit-rows: 1, ignore-missing: true}',
    ],
    'id,leg\n007,01\n',
  ],
])('runs %s', (_about, steps, csv) => {
  expect(run(steps, '-o=csv').stdout).toBe(csv);
});

it('loads from data packages, describes and dumps', () => {
  const { box } = run(
    [
      'add_metadata {title: New, version: 1.10}',
      'load_metadata {url: old/datapackage.json}',
      'load_resource {url: old/datapackage.json, resource: 1, limit-rows: 1}',
      'load_resource {url: old, resources: {p: {name: renamed}}}',
      'load_resource {url: gone, resource: p, required: false}',
      'update_resource {metadata: {title: Both}}',
      'dump.to_zip {out-file: out.zip}',
      'dump.to_path {out-path: out, handle-non-tabular: true}',
    ],
    '',
  );
  expect(JSON.parse(box.read('out/datapackage.json'))).toMatchObject({
    title: 'Old',
    version: '1.10',
    count_of_rows: 3,
    resources: ['q', 'renamed'].map((name) => ({ name, title: 'Both' })),
  });
  expect(box.has('out.zip')).toBe(true);
});

it('extracts markers, or preserves them in the one pipeline that asks', () => {
  const load = 'load {from: m.csv, format: csv, override_schema: {missingValues: [lost, low]}';
  const box = sandbox({
    'm.csv': 'n,day\n4,03/09/24\nlow,lost\n',
    [SPEC]:
      pipeline(
        'keep',
        [
          `${load}, infer_strategy: strings, cast_strategy: strings, name: res}`,
          "set_types {regex: false, resources: [res], types: {day: {type: datetime, format: '%m/%d/%y'}}}",
          'dump_to_path {out-path: kept, force-format: true, format: csv}',
        ],
        'environment: {TABLESCHEMA_PRESERVE_MISSING_VALUES: True}',
      ) +
      pipeline('extract', [
        `${load}, extract_missing_values: {target: notes}}`,
        'dump_to_path {out-path: noted, pretty-descriptor: true}',
      ]),
  });
  box.ok('dfs run');
  expect(box.read('kept/res.csv')).toBe('n,day\r\n4,2024-03-09T00:00:00\r\nlow,lost\r\n');
  expect(box.read('noted/m.csv')).toBe(
    'n,day,notes\r\n4,03/09/24,{}\r\n,,"{""n"": ""low"", ""day"": ""lost""}"\r\n',
  );
});

it('dumps to a database and reads it back', () => {
  const steps = [
    B,
    'dump.to_sql {engine: "sqlite:///x.db", tables: {sites: {resource-name: b, mode: rewrite}}}',
    'bcodmo.load {from: "sqlite:///x.db", table: sites, pick_fields: [code]}',
  ];
  expect(run(steps, '-o=csv').stdout).toBe('code\nse\n');
});

it.each(['dump.to_sql', 'dump_to_sql'])('gives %s the database of DPP_DB_ENGINE', (name) => {
  const box = sandbox({ ...FILES, [SPEC]: pipeline('p', [B, `${name} {tables: {b: {}}}`]) });
  const databases = () => box.ok('ls *.db; rm *.db');
  box.ok('DATAFLOWS_DB_ENGINE=sqlite:///flows.db DPP_DB_ENGINE=sqlite:///dpp.db dfs run');
  expect(databases()).toBe('dpp.db\n');
  box.ok('DATAFLOWS_DB_ENGINE=sqlite:///flows.db dfs run');
  expect(databases()).toBe('flows.db\n');
});
