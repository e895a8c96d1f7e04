import { expect, it } from 'vitest';
import { FRAMES } from '../../src/terminal/frames.js';
import { PLAIN_SCREEN } from '../../src/terminal/screen.js';
import { drawTable } from '../../src/terminal/table.js';

const columns = [{ header: ['name', '(text)'] }, { header: 'n', align: 'right' as const }];
const linesOf = async (rows: string[][], frame: keyof typeof FRAMES, screen = PLAIN_SCREEN) =>
  (await drawTable({ columns, rows, frame: FRAMES[frame] }, screen)).split('\n');

it('draws a grid around any text, a short row included', async () => {
  expect(await linesOf([['🫠海$&', '1'], ['xx\0']], 'grid')).toEqual([
    '+--------+---+',
    '| name   | n |',
    '| (text) |   |',
    '+========+===+',
    '| 🫠海$& | 1 |',
    '+--------+---+',
    '| xx\\x00 |   |',
    '+--------+---+',
  ]);
});

it('closes the header of a table without rows', async () => {
  expect((await linesOf([], 'fancy_outline')).slice(2)).toEqual([
    '│ (text) │   │',
    '╞════════╪═══╡',
    '╘════════╧═══╛',
  ]);
});

it('shows no seam between the pieces of a long table', async () => {
  const rows = Array.from({ length: 100 }, (_, i) => ['a', String(i)]);
  const drawn = rows.map(([, n]) => `│ a      │ ${n.padStart(2)} │`);
  expect((await linesOf(rows, 'simple_outline')).slice(4, -1)).toEqual(drawn);
  expect((await linesOf(rows, 'simple_grid')).slice(3, -1)).toEqual(
    drawn.flatMap((line) => ['├────────┼────┤', line]),
  );
});

it('dims the horizontal lines on a colour screen', async () => {
  const lines = await linesOf([], 'psql', { width: 80, color: true });
  expect(lines.slice(0, 2)).toEqual(['\x1b[2m+--------+---+\x1b[22m', '| name   | n |']);
});
