import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const TYPES = `set_types '{"at": {"type": "date", "format": "%d.%m.%Y"}}'`;
const [DUMP, NAMED] = ['bcodmo.dump_to_path out', '--temporal_format_property=outputFormat'];
const OWN = `update_fields '{"at": {"outputFormat": "%Y/%m"}}'`;
const EDIT = `edit_cells '{"1": [{"field": "at", "value": "01.02.2023"}]}'`;

it.each([
  [[TYPES, `${DUMP} ${NAMED}`], '09.11.2022'],
  [[TYPES, DUMP], '2022-11-09'],
  [[TYPES, OWN, DUMP], '2022/11'],
  [[OWN, TYPES, `${DUMP} ${NAMED}`], '09.11.2022'],
  [[TYPES.replace('}}', ', "outputFormat": "%Y"}}'), DUMP], '2022'],
  [[TYPES.replace('set_types', 'update_fields'), `${DUMP} ${NAMED}`], '2022-11-09'],
  [[TYPES, EDIT, DUMP], '2023-02-01'],
])('%j writes %s', async (lines, text) => {
  sandbox({});
  await steps(table('t', ['at'], [['09.11.2022']]), lines);
  expect(readFileSync('out/t.csv', 'utf8')).toBe(`at\n${text}\n`);
  expect(readFileSync('out/datapackage.json', 'utf8')).not.toContain('dfs:');
});
