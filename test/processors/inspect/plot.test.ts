import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const casts = table(
  'casts',
  ['station', 'day:date', 'n:integer', 'temp:number'],
  [
    ['<K1>\x07\uffff', '2019-06-01', 1, '14.25'],
    ['K2', '2019-06-15', 3, '-1.5'],
    ['K2', '2019-09-04', 3, '0.5'],
    ['K3', null, 2, { missing: 'nd' }],
  ],
);

it.each([
  ['station', { kind: 'bar', bars: [{ label: 'K2', value: 2 }, { value: 1 }, { value: 1 }] }],
  ['n', { kind: 'histogram', counts: [1, 1, 2] }],
  ['day --bins=4', { kind: 'histogram', counts: [2, 0, 0, 1] }],
  [
    'temp station',
    { kind: 'bar', names: ['station', 'mean temp'], bars: [{ value: 14.25 }, { value: -0.5 }] },
  ],
  ['day temp', { kind: 'line', x: { name: 'day' } }],
  ['n temp', { kind: 'scatter', y: { name: 'temp' } }],
])('chooses a chart for %s, and saves it as well-formed SVG', async (fields, chart) => {
  const box = sandbox();
  const { output } = await steps(casts, [`plot ${fields}`, `plot ${fields} --out=a.svg`], {
    format: 'json',
  });
  expect(JSON.parse(output)).toMatchObject(chart);
  expect(() => new SaxesParser().write(box.read('a.svg')).close()).not.toThrow();
});

it('labels both axes and counts the rows left out', async () => {
  const { printed, notes } = await steps(casts, 'plot n temp');
  expect(printed).toMatch(/^temp\n15 ┤[^]*\n-5 ┤\n +└┬.*\n +1 +2 +3\n +n\n$/);
  expect(notes).toEqual(['left out 1 row with a null or no finite value']);
});

it.each([
  ['station station', 'this chart needs numbers, and "station" is of type string'],
  ['temp --kind=line', '--kind=line takes two fields'],
  ['temp --out=a.png', 'ends in .svg'],
])('refuses %s', async (fields, message) => {
  await expect(steps(casts, `plot ${fields}`)).rejects.toThrow(message);
});

it('fits any numbers on the screen', async () => {
  const number = fc.double({ noNaN: true, min: -1e306, max: 1e306 }).map(String);
  const rows = fc.array(fc.tuple(fc.constantFrom('a', 'b'), number, number), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(rows, async (cells) => {
      const points = table('t', ['s', 'x:number', 'y:number'], cells);
      const { printed } = await steps(points, [
        'plot x',
        'plot x y',
        'plot s y',
        'plot x y --kind=line',
      ]);
      expect(printed).not.toMatch(/NaN|Infinity|.{81}/);
    }),
  );
});
