import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { loadText } from '../support/loading.js';
import { steps } from '../support/steps.js';
import { table } from '../support/tables.js';

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: new Date('2030-06-01') }));
afterEach(() => void vi.useRealTimers());

const births = table('t', ['born'], [['3/22/65'], ['4/15/71'], [null], ['1/31/30']]);

it.each([
  'set_type born date --format=%m/%d/%y',
  'set_type born datetime --format=%D',
  'set_type born date --format=any --on_error=clear',
  `set_types '{"born": {"type": "date", "format": "%m/%d/%y"}}'`,
  'convert_date born --input_format=%m/%d/%y',
])('tells of a two-digit year in the future: %s', async (command) => {
  const { notes } = await steps(births, command);
  expect(notes[0]).toContain(
    't, field "born": "3/22/65" was read as 2065-03-22, which is in the future.',
  );
});

it('tells of it when load casts the field', async () => {
  const { notes } = await loadText(
    'born\n3/22/65\n',
    `--override_fields='{"born":{"type":"date","format":"%m/%d/%y"}}'`,
  );
  expect(notes).toEqual([expect.stringContaining('2065-03-22')]);
});

it('gives a command that moves only those dates back', async () => {
  const { pkg, notes } = await steps(births, 'set_type born date --format=%m/%d/%y');
  const { rows } = await steps(pkg, notes[0].slice(notes[0].indexOf('set_type')));
  expect(rows.flat()).toEqual(['1965-03-22', '1971-04-15', null, '2030-01-31']);
});

it('says nothing of a full year', async () => {
  const { notes } = await steps(
    table('t', ['due'], [['3/22/2065']]),
    'set_type due date --format=any',
  );
  expect(notes).toEqual([]);
});
