import { utils, write } from '@e965/xlsx';
import { describe, expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { pipeline, SPEC } from '../../support/specs.js';

const FILES = { 'a.csv': 'id,day,clock,t\nA,2021-07-04,09:30,4.126\nB,2021-07-05,,3\n' };
const LOAD = 'load {from: a.csv}';

function run(steps: string[], options = '-o=csv') {
  const box = sandbox({ ...FILES, [SPEC]: pipeline('p', steps) });
  return { box, ...box.sh(`dfs run ${options}`) };
}

describe('keys that Python passes over', () => {
  it('are left out at any depth, with a note unless they are harmless', () => {
    const { box, status, stderr } = run([
      'add_resource {name: a, url: a.csv}',
      'stream_remote_resources {cache_id: 7}',
      'duplicate {source: a, target-name: b, bcodmo_notes: a copy}',
      'join {source: {name: b, key: [id]}, target: {name: a, key: [id], full: true}, fields: {u: {name: t, unit: C}}}',
      'set_types {types: {t: {type: number, "es:itemType": x, osType: y}}}',
      'dump.to_path {out-path: out, resources: [a], handle-non-tabular: true}',
    ]);
    expect(status).toBe(0);
    expect(stderr.match(/(?<=ignored the key )"\w+"/g)?.sort()).toEqual([
      '"full"',
      '"resources"',
      '"unit"',
    ]);
    expect(box.read('out/data/a.csv')).toContain('A,2021-07-04,09:30,4.126,4.126');
    expect(box.read('out/datapackage.json')).toContain('"es:itemType": "x"');
  });

  it.each([
    ['sort {sort-by: "{t}", revers: true}', 'Did you mean "--reverse"?'],
    ['bcodmo.round_fields {fields: [{name: t, digit: 1}]}', 'Did you mean "digits"?'],
    ['set_types {types: {t: {type: number, groupchar: ","}}}', 'Did you mean --groupChar?'],
    ['load {from: a.csv, force_parse: true}', 'unknown option --force_parse'],
    ['head {colour: red}', 'unknown option --colour'],
  ])('do not include those of %s', (step, message) => {
    const { status, stderr } = run([LOAD, step]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});

it("derives no outputFormat in datapackage-pipelines' own set_types", () => {
  const { box } = run([
    LOAD,
    'set_types {types: {day: {type: date, format: "%Y-%d-%m"}}}',
    'dump_to_path {out-path: out, temporal_format_property: outputFormat}',
  ]);
  expect(box.read('out/a.csv')).toContain('A,2021-04-07,');
});

describe("a spec for BCO-DMO's older library", () => {
  const STEPS = [
    'bcodmo.round_fields {fields: [{name: t, digits: 2}]}',
    'add_computed_field {fields: [{operation: format, target: both, with: "{day} {clock}"}]}',
    'bcodmo.convert_date {fields: [{input_fields: [day, clock], input_format: "%Y-%m-%d %H:%M", input_timezone: Etc/GMT+3, output_timezone: UTC, output_field: utc, output_format: "%H:%M%Z"}]}',
    'bcodmo.rename_fields_regex {fields: [t], pattern: {find: "(.*)", replace: sea_\\1}}',
    'delete_fields {fields: [day, clock]}',
  ];

  it('gets the meanings of that library', () => {
    const { stdout, stderr } = run(['bcodmo.load {from: a.csv, force_strings: true}', ...STEPS]);
    expect(stdout).toContain(
      'id,sea_t,both,utc\nA,4.13,2021-07-04 09:30,12:30Z\nB,3,2021-07-05,\n',
    );
    expect(stderr.match(/as in the older library/g)).toHaveLength(4);
  });

  it('gets whole dates from a sheet, and datetimes from convert_date, by its version', () => {
    const book = utils.book_new();
    const cell = { t: 'n', v: 44599.5001, z: 'm/d/yy h:mm' };
    utils.book_append_sheet(book, utils.aoa_to_sheet([['at'], [cell]]), 's');
    const steps = [
      'bcodmo.load {from: w.xlsx, preserve_formatting: true, cast_strategy: strings}',
      'bcodmo.convert_date {fields: [{input_field: at, input_format: "%Y-%m-%dT%H:%M:%S.%f", output_format: "%Y"}]}',
    ];
    const box = sandbox({
      'w.xlsx': write(book, { type: 'buffer', bookType: 'xlsx' }),
      [SPEC]: pipeline('p', steps, 'version: v1.0.7'),
    });
    expect(box.ok('dfs run -o=csv')).toContain('at\n2022-02-07T12:00:08.64');
  });

  it('is told from others by force_strings', () => {
    const { stdout } = run(['bcodmo.load {from: a.csv}', ...STEPS]);
    expect(stdout).toContain('id,sea_tsea_,both,utc\nA,4.13,2021-07-04 09:30,12:30UTC\n');
  });
});
