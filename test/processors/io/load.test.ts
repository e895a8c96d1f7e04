import { describe, expect, it } from 'vitest';
import { Flow, load, sources } from '../../../src/index.js';
import { resourceNames } from '../../../src/table/package.js';
import { loadText } from '../../support/loading.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { rowsOf } from '../../support/tables.js';

const PROBE = 'site,ph\nA,7.9\nB,bdl\nC,\n';
const RAGGED = 'a,b\n1,2\n3,4,5\n6,"7\n8,9\n';

describe('load', () => {
  it('makes markers null and infers past them', async () => {
    const { fields, rows, last } = await loadText(PROBE, '--missing_values=nd,bdl');
    expect(fields).toEqual(['site:string', 'ph:number']);
    expect(rows.map(([, ph]) => ph)).toEqual(['7.9', { missing: 'bdl' }, null]);
    expect(last.schema.missingValues).toEqual(['', 'nd', 'bdl']);
  });

  it.each([
    ['--extract_missing_values', ['site', 'ph', 'missingValues']],
    ['--extract_missing_values=false', ['site', 'ph']],
    [`--extract_missing_values='{"target":"notes","source":"ph"}'`, ['site', 'ph', 'notes']],
  ])('takes %s', async (option, names) => {
    const { last } = await loadText(PROBE, `--missing_values=bdl ${option}`);
    expect(last.columns.map(({ field }) => field.name)).toEqual(names);
  });

  it.each([
    ['', ['n:integer', 's:integer']],
    ['--infer_strategy=pytypes', ['n:string', 's:string']],
    ['--force_strings', ['n:string', 's:string']],
    ['--cast_strategy=strings', ['n:string', 's:string']],
    [`--override_fields='{"s":{"type":"string"}}'`, ['n:integer', 's:string']],
  ])('types fields with %j', async (options, fields) => {
    expect((await loadText('n,s\n1,2\n', options)).fields).toEqual(fields);
  });

  it('follows on_error for cells that break a declared type', async () => {
    const typed = `--override_fields='{"ph":{"type":"number"}}'`;
    await expect(loadText(PROBE, typed)).rejects.toThrow('row 2 (line 3 of a.csv), field "ph"');
    expect((await loadText(PROBE, `${typed} --on_error=drop`)).last.rowCount).toBe(2);
  });

  it('moves rows that do not fit to the rejects, with every cell', async () => {
    const { pkg, rows } = await loadText(RAGGED, '--on_error=reject');
    expect([resourceNames(pkg), rows]).toEqual([
      ['a_rejects', 'a'],
      [
        ['1', '2'],
        ['8', '9'],
      ],
    ]);
    expect(rowsOf(pkg.resources[0])).toEqual([
      ['3', 'line 3: the row has 3 cells, but the header has 2', '3', '4', '5'],
      ['4', expect.stringContaining('line 4: a quote opens'), '6,"7', null, null],
    ]);
  });

  it.each([
    ['drop', 2, 'dropped 2 bad rows, first on line 3'],
    ['ignore', 4, 'kept only the cells that fit of 2 bad rows'],
    ["'lambda name, row, line, error: line == 3'", 3, 'dropped 1 bad row on line 4'],
  ])('counts bad rows with --on_error=%s', async (policy, rowCount, note) => {
    const { last, notes } = await loadText(RAGGED, `--on_error=${policy}`);
    expect([last.rowCount, notes.join()]).toEqual([rowCount, expect.stringContaining(note)]);
  });

  it('gives a second resource of one name a suffix', async () => {
    sandbox({ 'a.csv': 'n\n1\n' });
    const { pkg, notes } = await steps(null, ['load a.csv', 'load a.csv', 'load a.csv other']);
    expect([resourceNames(pkg), notes.length]).toEqual([['a', 'a_2', 'other'], 1]);
  });

  it('suggests the option that a typo stands for', async () => {
    await expect(loadText(PROBE, '--delimeter=,')).rejects.toMatchObject({
      hint: 'Did you mean "--delimiter"?',
    });
  });

  it('takes a descriptor with the rows of its resources', async () => {
    const fields = [
      { name: 'n', type: 'integer' },
      { name: 'note', type: 'string' },
    ];
    const descriptor = { resources: [{ name: 'a' }, { name: 'b', schema: { fields } }] };
    const [rows] = await new Flow(
      load([descriptor, [[{ x: 1 }], [{ n: '2' }]]], { resources: 'b' }),
    ).results();
    expect(rows).toEqual([[{ n: 2, note: null }]]);
  });
});

describe('sources', () => {
  it('adds files and lists of rows', async () => {
    sandbox({ 'a.csv': 'n\n1\n' });
    const { pkg, rows } = await steps(null, `sources '[{"n":0}]' a.csv '[{"n":2},{"n":3}]'`);
    expect([resourceNames(pkg), rows]).toEqual([
      ['res_1', 'a', 'res_3'],
      [['2'], ['3']],
    ]);
    expect((await steps(null, `sources '[{"n":2},{"n":3}]'`)).rows).toEqual([['2'], ['3']]);
  });

  it('adds the steps, generators and arrays of a program', async () => {
    sandbox({ 'a.csv': 'n\n1\n' });
    function* made() {
      yield { n: 2 };
    }
    const [rows] = await new Flow(
      sources([{ n: 0 }], made(), load('a.csv')),
      sources(load('a.csv')),
    ).results();
    expect(rows).toEqual([[{ n: 0 }], [{ n: 2 }], [{ n: 1 }], [{ n: 1 }]]);
  });
});

describe('several sources', () => {
  const files = { 'jan.csv': 'm\njan\n', 'feb.csv': 'm\nfeb\n', 'mar.001': 'm\nmar\n', rain: 'x' };

  it.each([
    ['jan.csv feb.csv', 'jan=jan feb=feb'],
    ['feb.csv jan.csv mar.001', 'feb=feb jan=jan mar=mar'],
    ["mar.001 '*.csv'", 'mar=mar feb=feb jan=jan'],
    ['jan.csv rain', 'rain=jan'],
    ['jan.csv jan.csv', 'jan.csv=jan'],
    ['jan.csv --name=feb.csv', 'feb.csv=jan'],
  ])('load %s gives %s', async (words, expected) => {
    sandbox(files);
    const { pkg } = await steps(null, `load ${words}`);
    expect(pkg.resources.map((each) => `${each.name}=${rowsOf(each)}`).join(' ')).toBe(expected);
  });

  it('tells of a misspelt file', async () => {
    sandbox(files);
    await expect(steps(null, 'load jan.csv fbe.csv mar.001')).rejects.toThrow('fbe.csv');
    expect((await steps(null, 'load jan.csv fbe.csv')).notes).toEqual([
      'took "fbe.csv" as the name of the resource, not as a file to load',
    ]);
  });
});
