import { describe, expect, test } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';
import { csv, found, reportOn } from './support.js';

const AB = {
  fields: [
    { name: 'a', type: 'integer' },
    { name: 'b', type: 'string' },
  ],
};
const withSchema = (name: string, content: string, more = {}) =>
  found({ [name]: content, s: JSON.stringify({ ...AB, ...more }) }, `check ${name} --schema=s`);

describe('files', () => {
  test('rows are numbered as a spreadsheet would, past skipped rows and line breaks in cells', async () => {
    const filler = Array.from({ length: 300 }, (_, i) => `${i},x`).join('|');
    const files = { 'a.csv': csv(`title|a,b|1,"x|y"|${filler}|# note|7|0,x`) };
    const { tables } = await reportOn(files, "check a.csv --headers=2 --skip_rows='#'");
    expect(tables[0].errors).toMatchObject([
      { code: 'missing-value', 'row-number': 305 },
      { 'row-number': 306, message: 'the row repeats row 4' },
    ]);
  });

  test.each([
    ['a.tsv', 'a\tb\n1\tx\nz\ty\n'],
    ['a.json', '[{"b": "x", "a": 1}, {"a": "z"}]'],
    ['a.json', '[["a", "b"], [1, "x"], ["z", "y"]]'],
    ['a.yaml', '- {a: 1, b: x}\n- {a: z, b: y}\n'],
  ])('%s', async (name, content) => {
    expect(await withSchema(name, content)).toEqual([
      expect.stringMatching(/^type-or-format-error 3:/),
    ]);
  });

  test.each([
    ['exact', 'b,a|x,1', ['non-matching-header 1:1', 'non-matching-header 1:2']],
    ['equal', 'b,a|x,1', []],
    ['subset', 'a,c,b|1,2,x', []],
    ['superset', 'a,c|1,2', ['extra-header 1:2']],
    ['partial', 'c|1', ['missing-header 1:1', 'missing-header 1:2']],
  ])('fieldsMatch %s', async (fieldsMatch, rows, findings) => {
    expect(await withSchema('a.csv', csv(rows), { fieldsMatch })).toEqual(findings);
  });

  test('a file that cannot be read does not stop the next', async () => {
    expect(await found({ 'b.csv': csv('a|1|1') }, 'check a.csv b.csv')).toEqual([
      'io-error -:-',
      'duplicate-row 3:-',
    ]);
  });

  test('a package has foreign keys checked across resources, and parts numbered as one', async () => {
    const foreignKeys = [{ fields: 'a', reference: { resource: 'ids', fields: 'a' } }];
    const resources = [
      { name: 'use', path: ['1.csv', '2.csv'], schema: { ...AB, foreignKeys } },
      { name: 'ids', data: [{ a: 1 }] },
    ];
    const files = {
      '1.csv': csv('a,b|1,x'),
      '2.csv': csv('a,b|1,y|2,z'),
      'datapackage.json': JSON.stringify({ resources }),
    };
    expect(await found(files, 'check . --resources=use')).toEqual(['foreign-key-constraint 4:1']);
  });

  test.each(['csv', 'xlsx', 'json'])('a dump as %s is valid', async (format) => {
    const files = { 'a.csv': csv('d,n,s|2021-02-03,1.10,x|2021-02-04,nd,') };
    const lines = [
      'load a.csv --missing_values=nd',
      `dump_to_path out --format=${format}`,
      'check out',
    ];
    expect(await found(files, lines)).toEqual([]);
  });
});

describe('the current data', () => {
  test('is numbered from 1, and keeps the bad cells that on_error let through', async () => {
    const lines = [
      'load a.csv',
      'set_type a --type=integer --on_error=ignore',
      'set_primary_key b',
      'check',
    ];
    expect(await found({ 'a.csv': csv('a,b|1,x|z,x') }, lines)).toEqual([
      'type-or-format-error 2:1',
      'primary-key-constraint 2:2',
    ]);
  });

  test('is passed on unchanged', async () => {
    const data = table('t', ['a'], [['x'], [{ missing: 'bdl' }]]);
    expect((await steps(data, 'check')).last).toBe(data);
  });

  test('can be checked against a schema, by the text of its file', async () => {
    const schema = JSON.stringify({ fields: [{ name: 'd', type: 'date', format: '%d/%m/%Y' }] });
    expect(
      await found({ 'a.csv': csv('d|25/12/2021'), s: schema }, ['load a.csv', 'check --schema=s']),
    ).toEqual([]);
  });
});

describe('reports', () => {
  test('the limit bounds the list, and the counts stay true', async () => {
    const report = await reportOn(
      { 'a.csv': csv(`a,b${'|1,2'.repeat(6)}|3`) },
      'check a.csv --error-limit=2',
    );
    expect(report).toMatchObject({ valid: false, 'error-count': 6 });
    expect(report.tables[0].counts).toEqual({ 'duplicate-row': 5, 'missing-value': 1 });
    expect(report.tables[0].errors).toHaveLength(2);
  });

  test('warnings fail only with --strict', async () => {
    const files = { 'a.csv': csv('a|1|nd|2') };
    expect(await reportOn(files, 'check a.csv')).toMatchObject({ valid: true, 'warning-count': 1 });
    expect(await reportOn(files, 'check a.csv --strict')).toMatchObject({
      valid: false,
      'error-count': 1,
    });
  });

  test('the shell shows the report, writes the page and exits 1, with text kept as text', () => {
    const box = sandbox({ 'a.csv': csv('<b>,c|1,2,<script>\x1b[2J') });
    const { status, stderr } = box.sh('dfs check a.csv --report=r.html');
    expect(status).toBe(1);
    expect(stderr).toContain('extra-value: 1 error');
    expect(stderr).toContain('»<script>\\x1b[2J«');
    expect(box.read('r.html')).toContain('<td class="marked">&lt;script&gt;');
    expect(box.read('r.html')).not.toMatch(/<script|<b>/);
  });

  test('it guards a pipe', () => {
    const box = sandbox({ 'good.csv': csv('a|1.10'), 'bad.csv': csv('a|1|1') });
    expect(box.sh('dfs load bad.csv | dfs check | dfs save out.csv').status).not.toBe(0);
    expect(box.has('out.csv')).toBe(false);
    box.ok('dfs load good.csv --clear | dfs check | dfs save out.csv');
    expect(box.read('out.csv')).toContain('1.10');
  });
});

test.each([
  ['--checks=increasing', 'there is no check "increasing"'],
  ['--skip-checks=blank', 'there is no check "blank"'],
  ['--checks=increasing-value:z', 'increasing-value: a has no field "z"'],
  ['--checks=forbidden-value:a', 'forbidden-value: the key "values" is missing'],
  ['--checks=duplicate-row:a', 'this check takes no field'],
  [`'--checks={"code": "deviated-value", "intervall": 2}'`, 'unknown key "intervall"'],
  ['--checks=gone.mjs', 'gone.mjs: no such file'],
])('refuses %s', async (options, message) => {
  await expect(found({ 'a.csv': csv('a|1') }, `check a.csv ${options}`)).rejects.toThrow(message);
});
