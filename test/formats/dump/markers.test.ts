import { expect, it } from 'vitest';
import { writeOutput } from '../../../src/formats/output.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { packageOf, table } from '../../support/tables.js';

const samples = table('t', ['v:number'], [[1], [{ missing: 'nd' }], [null], [{ missing: 'nd' }]]);

it.each(['save o.csv', 'dump_to_path out'])(
  'counts the markers that %s leaves out',
  async (command) => {
    sandbox({});
    expect((await steps(samples, command)).notes).toContain(
      't: wrote 2 missing-value markers ("nd") as empty cells. To keep them, add --preserve_missing_values',
    );
  },
);

it.each(['', '=no'])('says nothing with --preserve_missing_values%s', async (value) => {
  sandbox({});
  expect((await steps(samples, `save o.csv --preserve_missing_values${value}`)).notes).toEqual([]);
});

it.each(['jsonl', 'json', 'yaml'] as const)(
  'keeps the zero of the year 0987 in -o=%s',
  async (format) => {
    let text = '';
    await writeOutput(
      packageOf(table('t', ['y:year'], [['0987']])),
      format,
      {},
      (data) => (text += data),
    );
    expect(text).toMatch(/["']0987["']/);
  },
);
