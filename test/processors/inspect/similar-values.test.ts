import { expect, it } from 'vitest';
import { similarValues } from '../../../src/ops/similar/groups.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

/** Earlier texts are commoner. */
function groups(texts: string[], edits = 1, note = (_: string) => {}) {
  const spellings = texts.map((text, i) => ({ text, count: texts.length - i }));
  return similarValues(spellings, edits, note).map(({ kept, variants }) => [
    kept.text,
    ...variants.map(({ text, difference }) => `${text}: ${difference}`),
  ]);
}

const sites = (...texts: string[]) =>
  table(
    't',
    ['site'],
    texts.map((text) => [text]),
  );

it.each([
  ['Tromsø', 'TROMSØ', 'case'],
  ['Tromsø', 'Tromso', 'accents'],
  ['Zürich', 'Zu\u0308rich', 'accents'],
  ['North Bay', 'North  Bay', 'spaces'],
  ["St. John's", 'St Johns', 'punctuation'],
  ['Site 1', 'Site-1', 'punctuation'],
  ['North Bay', 'N. Bay', 'abbreviation'],
  ['Bergen', 'Begren', 'letters'],
  ['Bergen', 'Bergn', 'letters'],
])('unites %s and %s', (kept, other, difference) => {
  expect(groups([kept, other])).toEqual([[kept, `${other}: ${difference}`]]);
});

it.each([
  ['North Bay', 'South Bay'],
  ['Station 11', 'Station 12'],
  ['Station A', 'Station B'],
  ['Type VII', 'Type VIII'],
  ['1.5 m', '15 m'],
  ['1-2', '12'],
  ['-5', '5'],
  ['<5', '5'],
  ['A+', 'A-', 'A'],
  ['C', 'C#', 'C++'],
  ['Iran', 'Iraq'],
  ['かき', 'かぎ'],
  ['?', '-', ''],
  ['North Bay', 'New Bay', 'N. Bay'],
])('keeps %s and %s apart', (...texts) => expect(groups(texts)).toEqual([]));

it('does not go from one near spelling to the next, and takes a distance', () => {
  const texts = ['Southampton', 'Southamton', 'Sothamton'];
  expect(groups(texts)).toEqual([['Southampton', 'Southamton: letters']]);
  expect(groups(texts, 2)[0]).toHaveLength(3);
  expect(groups(texts, 0)).toEqual([]);
});

it('keeps a spelling without stray spaces, though it is rarer', () => {
  expect(groups(['Oslo ', 'Oslo'])).toEqual([['Oslo', 'Oslo : spaces']]);
});

it('says so if there are too many values to look for typing errors', () => {
  const notes: string[] = [];
  const texts = Array.from({ length: 1500 }, (_, i) => `${'a'.repeat(60)} ${i}`);
  groups(texts, 2, (note) => void notes.push(note));
  expect(notes).toEqual([expect.stringContaining('too many values')]);
});

it('writes the pairs as data, and refuses a field that is not text', async () => {
  const { output } = await steps(sites('Oslo', 'OSLO'), 'similar_values site', { format: 'csv' });
  expect(output).toBe('from,to,count,difference\nOSLO,Oslo,1,case\n');
  const numbers = table('t', ['n:integer'], [[1]]);
  await expect(steps(numbers, 'similar_values n')).rejects.toThrow('only text has spellings');
});

it.each([
  ['North Bay', 'north bay '],
  ["St. John's, NL", 'St Johns NL'],
  ['a=b $(x)', 'A=B $(x)'],
  ['--all', '--ALL'],
  ['[x]', '[X]'],
  ['Oslo', 'Oslo\n'],
  ['Oslo', 'Os\u202elo\x1b'],
])('prints a recode that turns all into %j', async (kept, other) => {
  const input = sites(kept, kept, other);
  const command = (await steps(input, 'similar_values site')).printed.trimEnd().split('\n').at(-1);
  expect((await steps(input, command)).rows).toEqual([[kept], [kept], [kept]]);
});

it('writes a table that recode reads back, stray spaces included', async () => {
  const input = sites('Oslo', 'Oslo ', ' Oslo', 'NA', 'na');
  sandbox({ 'map.csv': (await steps(input, 'similar_values site', { format: 'csv' })).output });
  const { rows } = await steps(input, 'recode site --from=map.csv');
  expect(rows.flat()).toEqual(['Oslo', 'Oslo', 'Oslo', 'NA', 'NA']);
});
