import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';

async function differences(jan: string, feb: string, command = "load '*.csv'") {
  sandbox({ 'jan.csv': `id|v\n1|${jan}\n`, 'feb.csv': `id|v\n2|${feb}\n` });
  const { notes } = await steps(null, `${command} --delimiter='|'`);
  return notes.filter((note) => note.startsWith('field '));
}

it.each([
  [
    '25/01/2024',
    '02/25/2024',
    'as dates of the form %m/%d/%Y in "feb", but as dates of the form %d/%m/%Y in "jan"',
  ],
  ['25/01/2024', '03/02/2024', 'as text in "feb", but as dates'],
  ['1,5', '1.200', 'with a decimal point in "feb", but as numbers with a decimal comma in "jan"'],
  ['12', '007', 'as text in "feb", but as numbers in "jan"'],
])('tells that %s and %s were read differently', async (jan, feb, words) => {
  expect(await differences(jan, feb)).toEqual([expect.stringContaining(words)]);
});

it.each([
  ['1', '2.5'],
  ['1', '2,5'],
  ['', '25/01/2024'],
  ['a', 'b'],
])('says nothing of "%s" and %s', async (jan, feb) => {
  expect(await differences(jan, feb)).toEqual([]);
});

it.each(['load jan.csv feb.csv', 'bcodmo.load jan.csv,feb.csv --infer_strategy=full'])(
  'compares the files of %s',
  async (command) => {
    expect(await differences('1,5', '1.5', command)).toHaveLength(1);
  },
);
