import { expect, it } from 'vitest';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const letters = table(
  't',
  ['x'],
  [...'abcdefghijkl'].map((letter) => [letter]),
);
const kept = async (line: string) => (await steps(letters, line)).rows.join('');

it.each([
  ['head', 'abcdefghij'],
  ['head 0', ''],
  ['head --n=99', 'abcdefghijkl'],
  ['tail 2', 'kl'],
  ['tail 0', ''],
  ['tail 99', 'abcdefghijkl'],
  ['sample 0', ''],
  ['sample 99', 'abcdefghijkl'],
])('%s keeps %j', async (line, rows) => {
  expect(await kept(line)).toBe(rows);
});

it('samples the same rows for a seed, and every row about as often over many', async () => {
  const lines = Array.from({ length: 400 }, (_, seed) => `sample 3 --seed=${seed}`);
  const samples = await Promise.all(lines.map(kept));
  expect(await kept(lines[5])).toBe(samples[5]);
  expect(samples.every((sample) => sample.length === 3)).toBe(true);
  for (const letter of 'abcdefghijkl') {
    expect(Math.abs(samples.filter((sample) => sample.includes(letter)).length - 100)).toBeLessThan(
      35,
    );
  }
});
