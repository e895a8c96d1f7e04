import { utils, write } from '@e965/xlsx';
import { expect, it } from 'vitest';
import { resourceNames } from '../../../src/table/package.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { textsOf } from '../../support/texts.js';

function workbook(...names: string[]) {
  const book = utils.book_new();
  for (const name of names)
    utils.book_append_sheet(book, utils.aoa_to_sheet([['of'], [name]]), name);
  return write(book, { type: 'buffer', bookType: 'xlsx' });
}

const FILES = {
  'a.csv': 'id,ph\n1,7.90\n,\nnd,nd\n',
  'b.csv': 'id\n2\n',
  'x,y.csv': 'id\n3\n',
  'c.json': '[{"a": 1}, {"a": null}]',
  'd.txt': '# Site: K2\n# Note: calm\n# Note: cold\nid  ph\n1   7.9\n',
  'w.xlsx': workbook('leg1', 'notes', 'leg2'),
};

function load(options: string) {
  sandbox(FILES);
  return steps(null, `bcodmo.load ${options}`);
}

it.each([
  ['a.csv,b.csv', 'res1 res2'],
  ["'?.csv' --name=leg --input_path_pattern", 'leg-1 leg-2'],
  ["'a.csv;x,y.csv' --name='one;two' --input_seperator=';'", 'one two'],
  ["'a.csv;b.csv' --input_separator=';' --use_filename --name=x", 'a b'],
  ["x,y.csv --name='' --sheet='' --width=''", 'res1'],
  ["w.xlsx --sheet='leg\\d' --sheet_regex --name=x", 'leg1 leg2'],
  ['w.xlsx,w.xlsx --sheet=leg1 --sheet_regex --name=x,y', 'x-leg1 y-leg1'],
  ['w.xlsx --sheet=leg2,1 --sheet_separator=,', 'leg2 1'],
  ['w.xlsx --sheet=2-3', '2 3'],
  ['w.xlsx --sheet=notes', 'res1'],
])('%s gives %s', async (options, names) => {
  expect(resourceNames((await load(options)).pkg).join(' ')).toBe(names);
});

const capture = (regex: string) =>
  `d.txt --skip_rows='#' --capture_skipped_rows='[{"column_name": "n", "regex": "${regex}"}]'`;

it.each([
  ['a.csv', 'id|ph 1|7.90 | nd|nd'],
  ['a.csv --remove_empty_rows --missing_values=nd', 'id|ph 1|7.90 nd|nd'],
  ['c.json --remove_empty_rows', 'a 1'],
  ['w.xlsx --sheet=leg --sheet_regex', 'of leg2'],
  [`${capture('# Note: (.*)')} --infer`, 'id|ph|n 1|7.9|calm;cold'],
  [`${capture('# Site: (.*)')} --format=bcodmo-regex-csv`, 'id|ph|n 1|7.9|K2'],
  [`${capture('# Ship: (.*)')} --width=4`, 'id|ph|n 1|7.9|'],
])('%s reads %s', async (options, expected) => {
  expect(textsOf((await load(options)).last)).toBe(expected);
});

it('infers types past missing values', async () => {
  const { last } = await load('a.csv --missing_values=nd');
  expect(last.columns.map(({ field }) => field.type)).toEqual(['integer', 'number']);
});

it.each([
  ['a.csv --name=x,y', 'got 2 names for 1 source'],
  ['w.xlsx --sheet=cast --sheet_regex', 'no sheet matches "cast"'],
  ['a.csv --sheet=x --sheet_regex', 'a.csv: this is not a workbook'],
  ['w.xlsx --sheet_regex', 'needs the regex'],
  [`${capture('# Note: (.*)')} --infer --capture_skipped_rows_join=no`, 'the header has "n" in'],
])('%s is refused', async (options, message) => {
  await expect(load(options)).rejects.toThrow(message);
});

it('captures from the lines above the header', async () => {
  sandbox({ 'e.txt': 'CRUISE 316N\nid ph\n1 7.9\n' });
  const captures = `--capture_skipped_rows='[{"column_name": "cruise", "regex": "CRUISE (.*)"}]'`;
  const line = `bcodmo.load e.txt --format=bcodmo-regex-csv --delimiter=' +' --headers=2 ${captures}`;
  expect((await steps(null, line)).rows).toEqual([['1', '7.9', '316N']]);
});

it('points to its own help', async () => {
  await expect(load('')).rejects.toMatchObject({ hint: expect.stringMatching(/bcodmo\.load$/) });
});
