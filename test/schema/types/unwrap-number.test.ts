import { expect, it } from 'vitest';
import { cellCaster } from '../../../src/schema/caster.js';
import { loadText } from '../../support/loading.js';
import { steps } from '../../support/steps.js';

const cast = cellCaster({ name: 'n', type: 'number', bareNumber: false });

it.each([
  ...['-7.5', '−7.5', '–7.5', '—7.5', '‐7.5', '－7.5', '﹣7.5', '－７．５', 'minus 7.5'],
  ...['ー7.5', 'negative 7.5'],
  ...['-$7.5', '$-7.5', 'EUR -$7.5', 'USD-7.5', '– 7.5 °C', '-7.5 m s⁻¹'],
  ...['7.5-', '7.5−', '7.5- €', '7.5 €-', '7.5 - EUR', '7.5- kg'],
  ...['(7.5)', '($7.5)', '$(7.5)', '(US$7.5)', '(7.5 kg)', '(7.5%)', '（7.5）', '(-7.5)'],
])('reads %s as negative', (text) => {
  expect(cast(text)).toBe('-7.5');
});

it.each([
  ...['+12', '$12', '12%', '12 m', '12 m²', '12 K', '12 kg', '12km', '12 min', 'CO₂ 12', '~12'],
  ...['12 メートル', '12MB', '12 M', '12 S/m', 'S$12', '12 miles', '12 millimetres', '12 s'],
  ...['12.-', '12,– €', '12-year', '12 ft-lb', 'sub-total 12', '(net) 12 (kg)', '12 W', '12°N'],
])('reads %s as positive', (text) => {
  expect(cast(text)).toBe('12');
});

it.each([
  ['a fraction', ['1½ in', '½', '1 1/2', '1⁄2', '5 and a half']],
  ['a power', ['10²', '10⁻³', '10^3', '1.5×10³', '√2']],
  ['a second number', ['5-10', '5 to 10', '5–10', '3 ± 1', '5\'10"', '5 (３)']],
  [
    'a multiplier',
    ['5k', '$5M', '€1.2 bn', '3 million', '5万', '850K', '1.2M', '5 Millionen', '5 millones'],
  ],
  ['a bound', ['<0.05', '≥ 3', '＜5', '65+', 'less than 5', 'up to 5', '5 or more', '5 max']],
  ['a sign in doubt', ['±5', '--5', '-5-', '+-5', 'ST-12', '5 - good', '(n=12)', '[12]', '(12']],
  [
    'a sign in letters',
    ['12.5°S', '70° W', '100 DR', '12.5 S', '70.52W', 'W 70.5', '44 BC', '5 below zero'],
  ],
])('refuses %s', (_, texts) => {
  expect(texts.filter((text) => cast(text) !== undefined)).toEqual([]);
});

it('keeps a trailing minus beside decimal commas', () => {
  const marks = { decimalChar: ',', groupChar: '.' };
  const german = cellCaster({ name: 'n', type: 'number', bareNumber: false, ...marks });
  expect(['50,00- €', '1.200,20 €', '50,00+'].map(german)).toEqual(['-50.00', '1200.20', '50.00']);
});

it.each(['', '--bareNumber=false'])('points a bound to extract_nonnumeric %s', async (option) => {
  const { pkg, notes } = await loadText('no3\n<0.05\n1.20\n');
  expect(notes).toEqual([expect.stringMatching(/is a limit.*: extract_nonnumeric no3$/)]);
  await expect(steps(pkg, `set_type no3 number ${option}`)).rejects.toMatchObject({
    hint: expect.stringMatching(/extract_nonnumeric no3$/),
  });
  const { rows } = await steps(pkg, ['extract_nonnumeric no3', 'set_type no3 number']);
  expect(rows).toEqual([
    [null, '<0.05'],
    ['1.20', null],
  ]);
});

it('hints at a cast that reads typographic and bracketed negatives', async () => {
  const { pkg, notes } = await loadText('n\n–0.75\n(2)\n3-\n４\n1.20\n');
  const { rows } = await steps(pkg, notes[0].slice(notes[0].indexOf('set_type')));
  expect(rows.flat()).toEqual(['-0.75', '-2', '-3', '4', '1.20']);
});
