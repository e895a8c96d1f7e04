import { expect, it } from 'vitest';
import { inferResource } from '../../../src/schema/infer.js';
import { fieldsOf, rowsOf, table } from '../../support/tables.js';

const inferred = (name, cells) =>
  inferResource(
    table(
      't',
      [name],
      cells.map((cell) => [cell]),
    ),
  );

it('reads elapsed times as durations, and says so', () => {
  const { resource, notes } = inferred('away', ['2:00:00', null, '37:05:24']);
  expect(rowsOf(resource).flat()).toEqual(['PT2H', null, 'P1DT13H5M24S']);
  expect(notes).toEqual(['t: "away" was read as duration ("37:05:24" is P1DT13H5M24S)']);
});

it.each([
  ['away', ['-0:30:00', '1:00:00.5'], 'duration'],
  ['latency', ['37:05:24'], 'duration'],
  ['at', ['02:00:00', '23:00:00'], 'time'],
  ['at', ['02:00:00', '24:00:00'], 'string'],
  ['at', ['37:05', '2:30'], 'string'],
  ['at', ['37:05:24', 'soon'], 'string'],
  ['start_lat', ['41:31:30'], 'string'],
  ['startLon', ['-70:40:15'], 'string'],
])('%s with %j is a %s', (name, cells, type) => {
  expect(fieldsOf(inferred(name, cells).resource)).toEqual([`${name}:${type}`]);
});
