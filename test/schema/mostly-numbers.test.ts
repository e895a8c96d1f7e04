import { expect, it } from 'vitest';
import { describeStrays, findMostlyNumbers } from '../../src/schema/mostly-numbers.js';
import { type Cell, columnOf } from '../support/tables.js';

const find = (...cells: Cell[]) => findMostlyNumbers(columnOf(cells));

it('names the stray cells among numbers, each text once', () => {
  const found = find(10, 'NA', null, 100, 'NA', '1O', 25);
  expect(found).toMatchObject({ numberCount: 3, strayCount: 3, listsAllStrays: true });
  expect(found && describeStrays(found)).toBe(
    'holds numbers but for 3 cells: "NA" in row 2, "1O" in row 6, ...',
  );
});

it('takes grouped digits, decimal commas and padded cells for numbers', () => {
  expect(find('1,200', '1 200 000', '3,5', ' 7 ', '1e3')).toMatchObject({ strayCount: 0 });
});

it('does not count markers and bounds as words', () => {
  expect(find('nd', 'nd', '<0.05', '<0.05', 4)).toMatchObject({ numberCount: 1, strayCount: 4 });
});

it('passes over text with a few numbers in it, and text with none', () => {
  expect(find('Tern', 'Skua', 7)).toBeUndefined();
  expect(find('NA', null)).toBeUndefined();
});

it('knows codes of one width', () => {
  expect(find('00501', null, '10001')?.isFixedWidthCode).toBe(true);
  expect(find('501', '10001')?.isFixedWidthCode).toBe(false);
});
