import { cpSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { typeLines, typeSittings } from '../support/repl.js';
import { ROOT, sandbox } from '../support/sandbox.js';
import { workbook } from '../support/workbooks.js';

const FILES = {
  'casts.csv':
    'Cruise log\n\nid;site;depth;note\n1;A;10,5;"two\nlines"\n\n2;;3,0;calm\n3;B;nd;rough\n4;A;7,25;ok\n',
  'sites.csv': 'site,name\nB,Bay\nA,Atoll\nC,Cove\n',
  'rows.jsonl': '{"a":1}\n\n{"a":2}\n',
  'rows.json': '[\n {"a": 1,\n  "b": 2},\n {"a": 3}\n]',
  'wide.csv': [(i) => `c${i}`, String]
    .map((cell) => `${Array.from({ length: 40 }, (_, i) => cell(i))}\n`)
    .join(''),
  'rows.yaml': '- a: 1\n- a: 2\n',
  'log.xlsx': workbook({
    notes: [['x']],
    casts: [['Log'], [], [null, 'id', 'depth'], [null, 1, 2.5]],
  }),
  'turn.mjs': 'export default function* (rows) { yield* [...rows].reverse(); }\n',
  'inner.dfs': "sort_rows depth --reverse\ncompute 'id = id * 10'\n",
  'outer.dfs':
    "load casts.csv --missing_values=nd\ninner.dfs --load=checkpoint\ncompute 'id = id + 1'\n",
  'pipeline-spec.yaml':
    'p:\n  pipeline:\n    - run: load\n      parameters: {from: sites.csv}\n    - run: sort\n      parameters: {sort-by: "{name}"}\n',
};
const LOAD = 'load casts.csv --missing_values=nd';
const JOIN = ['load sites.csv', 'join sites site casts site --fields=name'];
const line = (number: number, path = 'casts.csv') => ({ path, line: number });

const ANSWERS: [string, string[], string, object][] = [
  [
    'a renamed, sorted and changed cell',
    [LOAD, 'sort_rows id --reverse', 'rename_fields depth=d', "compute 'd = d * 2'"],
    '4 d',
    {
      sources: [{ ...line(4), text: '10,5' }],
      changes: [
        { command: LOAD, before: '10,5', after: '10.5' },
        { command: "compute 'd = d * 2'", before: '10.5', after: '21.0' },
      ],
      moves: [{ step: '3', from: { field: 'depth' } }],
      trailEnds: [],
    },
  ],
  [
    'a step that left this cell as it was',
    [LOAD, 'find_replace note --find=calm --replace=still'],
    '3 note',
    { sources: [line(8)], changes: [] },
  ],
  [
    'a marker that became a value',
    [LOAD, 'fill depth --value=0'],
    '3 depth',
    { changes: [{ before: null, beforeMarker: 'nd', after: '0' }] },
  ],
  [
    'a computed cell',
    [LOAD, `'lambda row: row.update(t=str(row["id"]) + row["note"])'`],
    '2 t',
    {
      sources: [line(7)],
      changes: [{ before: null, after: '2calm', inputs: [{ field: 'id' }, { field: 'note' }] }],
    },
  ],
  [
    'a cell of a function that read many fields',
    ['load wide.csv', "'lambda row: {k: v + 1 for k, v in row.items()}'"],
    '1 c7',
    { hasMoreSources: true, changes: [{ before: '7', after: '8', inputCount: 39 }] },
  ],
  [
    'a copy of a field, whose original then changed',
    [LOAD, "compute 'twin = id'", "compute 'id = 0'", 'tail 1'],
    '1 twin',
    { sources: [line(9)], changes: [], moves: [{ from: { field: 'id' } }] },
  ],
  [
    'a filled cell',
    [LOAD, 'fill site --down'],
    '2 site',
    { sources: [line(4)], changes: [{ how: 'copied', before: null, after: 'A' }] },
  ],
  [
    'a constant',
    [LOAD, 'add_field ship --default=Ada'],
    '1 ship',
    { sources: [], changes: [{ how: 'set' }] },
  ],
  ['a joined cell', [LOAD, ...JOIN], '1 name', { sources: [line(3, 'sites.csv')] }],
  [
    'a cell that found no match',
    [LOAD, ...JOIN],
    '2 name',
    { sources: [], changes: [{ how: 'empty' }] },
  ],
  ['a joined row', [LOAD, ...JOIN], '3', { sources: [line(8), line(2, 'sites.csv')] }],
  [
    'an aggregate',
    [LOAD, 'aggregate --by=site total=sum:id'],
    '1 total',
    { sources: [line(4), line(9)], changes: [{ how: 'summed', after: '5', inputCount: 2 }] },
  ],
  ['the row of a group', [LOAD, 'aggregate n=count'], '1', { group: { step: '2', rowCount: 4 } }],
  [
    'a rolling sum',
    [LOAD, 'window s=rolling_sum:id:2'],
    '3 s',
    { value: '5', sources: [line(7), line(8)] },
  ],
  [
    'a transposed cell',
    ['load sites.csv', 'transpose'],
    '1 A',
    { sources: [line(3, 'sites.csv')] },
  ],
  [
    'a rejected row',
    [LOAD, 'set_type note integer --on_error=reject', 'delete_resource casts'],
    '2 note',
    { sources: [line(7)] },
  ],
  [
    'a cell of a sheet',
    ['load log.xlsx --sheet=casts'],
    '1 depth',
    { sources: [{ path: 'log.xlsx', sheet: 'casts', line: 4, cell: 'C4' }] },
  ],
  [
    'JSON Lines with a blank line',
    ['load rows.jsonl'],
    '2 a',
    { sources: [line(3, 'rows.jsonl')] },
  ],
  ['a JSON document', ['load rows.json'], '2 a', { sources: [line(4, 'rows.json')] }],
  ['a source without lines', ['load rows.yaml'], '2 a', { sources: [{ line: null, record: 2 }] }],
  [
    'a source that a variable names',
    ['export WHERE=$PWD/sites.csv', 'load env://WHERE'],
    '1 name',
    { sources: [line(2, 'env://WHERE')] },
  ],
  [
    'a script inside a script, without the cache',
    ['outer.dfs --no-cache', 'gc --all'],
    '1 id',
    {
      sources: [line(4)],
      changes: [
        { step: '1.3', before: '1', after: '10' },
        { step: '1', before: '10', after: '11' },
      ],
    },
  ],
  [
    'a pipeline spec',
    ['dfs run ./p'],
    '1 name',
    { sources: [line(3, 'sites.csv')], trailEnds: [] },
  ],
  [
    'a step on --load',
    ['tail 1 --load=sites.csv'],
    '1 name',
    { sources: [{ line: 4, text: 'Cove' }] },
  ],
  [
    'an amended history',
    [LOAD, 'head 3', 'sort_rows id --reverse', 'amend 2 -- head 2'],
    '1 id',
    { sources: [line(7)], trailEnds: [] },
  ],
  [
    'the result of sql',
    [LOAD, "sql 'from casts order by id desc'", "compute 'id = id + 1'"],
    '1 id',
    { sources: [], changes: [{ after: '5' }], trailEnds: [{ step: '2', reason: 'opaque' }] },
  ],
  [
    'a rows function that keeps the number of rows',
    [LOAD, './turn.mjs', 'head 2'],
    '1',
    { sources: [], trailEnds: [{ step: '2', reason: 'opaque' }] },
  ],
  [
    'a cell after gc',
    [LOAD, ...JOIN, 'tail 1', 'gc --all'],
    '1 depth',
    { sources: [line(9)], trailEnds: [{ step: '4', reason: 'freed' }] },
  ],
  [
    'a joined cell after gc, for which its row does not speak',
    [LOAD, ...JOIN, 'tail 1', 'gc --all'],
    '1 name',
    { sources: [], rowSource: line(9), trailEnds: [{ reason: 'freed' }] },
  ],
  [
    'a line that has moved',
    [LOAD, 'sort_rows id --reverse'],
    '--source=casts.csv:7',
    { rows: [{ resource: 'casts', row: 3 }], dropped: [] },
  ],
  [
    'a line that was dropped',
    [LOAD, "filter_rows 'id != 2'", 'sort_rows id'],
    '--source=./casts.csv:7',
    { rows: [], dropped: [{ step: '2', command: "filter_rows 'id != 2'" }] },
  ],
  [
    'a line of a lookup table',
    [LOAD, ...JOIN],
    '--source=sites.csv:3',
    { rows: [{ row: 1 }, { row: 4 }] },
  ],
  [
    'a line in a group',
    [LOAD, 'aggregate --by=site'],
    '--source=casts.csv:9',
    { rows: [{ row: 1 }] },
  ],
  ['a line inside a quoted cell', [LOAD], '--source=casts.csv:5', { wasRow: false, dropped: [] }],
  [
    'a row of a sheet',
    ['load log.xlsx --sheet=casts'],
    '--source=log.xlsx:casts:C4',
    { rowCount: 1 },
  ],
  [
    'a line that went into sql',
    [LOAD, "sql 'from casts'"],
    '--source=casts.csv:7',
    { rows: [], dropped: [], trailEnds: [{ reason: 'opaque' }] },
  ],
];

describe('blame -o=json on', () => {
  const results = typeSittings(
    ANSWERS.map(([, steps, words]) => ({
      files: FILES,
      lines: [...steps, `blame ${words} -o=json`],
    })),
  );

  it.each(ANSWERS.map(([title, , , answer], i) => [title, answer, i] as const))(
    '%s',
    (_, answer, i) => {
      expect(results[i].errors).toEqual([]);
      expect(JSON.parse(results[i].stdout)).toMatchObject(answer);
    },
  );
});

it('tells a person the story of a cell, a row and a line', () => {
  const lines = [LOAD, 'rename_fields depth=d', "compute 'd = d * id'", 'head 2'];
  const asked = ['blame 2 d', 'blame 1', 'blame --source=casts.csv:9'];
  expect(typeLines(sandbox(FILES), [...lines, ...asked]).stdout)
    .toBe(`casts, row 2, field "d": "6.0"
from line 7 of casts.csv, which has "3,0"
step 1: ${LOAD}
  "3,0" -> "3.0"
step 2: rename_fields depth=d
  came from the field "depth"
step 3: compute 'd = d * id'
  "3.0" -> "6.0", after reading 1 other cell
    row 2, field "id": "2", from line 7 of casts.csv
casts, row 1
from line 4 of casts.csv
step 1: ${LOAD}
  "d": "10,5" -> "10.5"
line 9 of casts.csv
was dropped from casts by step 4: head 2
`);
});

it('explains what it cannot answer', () => {
  const asked = ['', '9', '1 dept', '--source=x', '--source=cast.csv:1', '1 --resources=.*'];
  const lines = ['blame 1', 'load sites.csv', LOAD, ...asked.map((words) => `blame ${words}`)];
  expect(typeLines(sandbox(FILES), lines).errors).toEqual(
    [
      'there is no data',
      'give either a row',
      'there is no row 9: casts has 4 rows',
      'Did you mean "depth"?',
      'expected FILE:LINE',
      'Did you mean "casts.csv"?',
      'must select one resource, not 2',
    ].map((text) => expect.stringContaining(text)),
  );
});

it('follows a pipe', () => {
  const said = sandbox(FILES).ok('dfs load sites.csv | dfs sort_rows name | dfs blame 1 name');
  expect(said).toContain('from line 3 of sites.csv');
});

it('never guesses in a store of format 1', () => {
  const box = sandbox();
  cpSync(`${ROOT}/checkpoints/v1`, '.dfs-checkpoints/__1', { recursive: true });
  const { stdout } = typeLines(box, ['head 2', 'blame 1', 'blame --source=a.csv:2']);
  expect(stdout.match(/dfs 0\.1\.0 ran it, and kept no origins/g)).toHaveLength(2);
  expect(stdout).not.toMatch(/from line|is now|dropped/);
});

it('names the source line in errors and in the findings of check', () => {
  const { errors, said, stdout } = typeLines(sandbox(FILES), [
    'load casts.csv',
    'sort_rows id --reverse',
    'check_fields depth:number',
    `'lambda row: row.update(x=1 / (row["id"] - 2))'`,
    'set_primary_key site',
    'check',
    'check -o=json',
  ]);
  expect(errors[0]).toContain('casts, row 1 (line 9 of casts.csv), field "depth"');
  expect(errors[1]).toContain('casts, row 3 (line 7 of casts.csv), field "id"');
  expect(said.join('') + stdout).toContain('row 4 (line 4 of casts.csv): ');
  expect(JSON.parse(stdout.slice(stdout.indexOf('{'))).tables[0].errors).toContainEqual(
    expect.objectContaining({ 'row-number': 4, source: line(4) }),
  );
});
