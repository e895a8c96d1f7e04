import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { findCell } from '../../../src/shell/explore/find-cell.js';
import { press } from '../../../src/shell/explore/keys.js';
import { Matches } from '../../../src/shell/explore/matches.js';
import { newResource } from '../../../src/table/resource.js';
import { takeColumns } from '../../../src/table/row-maps/take.js';
import { exploring, measure, textTable } from '../../support/exploring.js';
import { rowsOf, table } from '../../support/tables.js';

const numbered = (length: number, prefix = '') =>
  Array.from({ length }, (_, i) => `${prefix}${i + 1}`);
const long = () => textTable({ id: numbered(100), site: numbered(100, 'Site') });
const wide = () =>
  textTable(Object.fromEntries(numbered(30, 'field').map((name) => [name, [`in ${name}`]])));

it('keeps the header while the rows scroll, and stops at both ends', () => {
  const { keys } = exploring(long());
  expect(keys('up')).toMatch(/^casts\n +id +site\n +string +string\n +1 +1 +Site1\n/);
  expect(keys('pagedown down')).toMatch(/id +site\n.*\n +8 +8 [^]*row 9 of 100 · id: 9 /);
  expect(keys('G down right right')).toMatch(/100 +100 +Site100\nrow 100 of 100 · site: Site100/);
  expect(keys('g')).toContain('row 1 of 100');
});

it('scrolls sideways, and says on which side more fields are', () => {
  const { keys } = exploring(wide());
  expect(keys()).toMatch(/\n +field1 .*>\n/);
  expect(keys('end')).toMatch(/\n< .* field30\n[^]*field 30 of 30/);
  expect(keys('home')).toMatch(/\n +field1 /);
});

it('goes to a row or a field, and stays where there is none', () => {
  const { keys } = exploring(long());
  expect(keys('5 0 enter')).toMatch(/\n +47 [^]*row 50 of 100/);
  expect(keys(': 1 , 0 0 0 enter')).toMatch(
    /row 50 .*\nThere is no row 1,000: the table has 100 rows/,
  );
  expect(keys(': S I x backspace enter')).toContain('site: Site50');
  expect(keys(': z enter')).toContain('No field has "z" in its name');
  expect(keys(': 7 escape')).toContain('row 50 of 100');
});

it('searches in both directions and round the ends', () => {
  const { keys } = exploring(long());
  expect(keys('n')).toContain('Press / to search');
  expect(keys('/ E 1 0 enter')).toContain('row 10 of 100 · site');
  expect(keys('n')).toContain('row 100 of 100');
  expect(keys('n')).toMatch(/row 10 of 100.*\nThe search went round/);
  expect(keys('N')).toContain('row 100 of 100');
  expect(keys('/ . enter')).toMatch(/row 100 of 100.*\nNo cell has "\."/);
});

it('finds the cell that trying each in turn finds, also through a row map', () => {
  const row = fc.array(fc.constantFrom(...'abcdefgx'), { minLength: 3, maxLength: 3 });
  const rows = fc.array(row, { minLength: 9, maxLength: 9 });
  const map = fc.option(fc.array(fc.integer({ min: -1, max: 8 }), { minLength: 1 }));
  const directions = fc.constantFrom(1 as const, -1 as const);
  const property = fc.property(rows, map, fc.nat(), directions, (cells, taken, from, direction) => {
    let casts = table('casts', ['a', 'b', 'c'], cells);
    if (taken !== null) {
      const data = takeColumns(
        casts.columns.map((each) => each.data),
        Int32Array.from(taken),
        { width: 3, memory: Infinity },
      );
      casts = newResource(
        'casts',
        casts.columns.map(({ field }, i) => ({ field, data: data[i] })),
      );
    }
    const all = rowsOf(casts).flat();
    const order = all.map((_, i) => (from + all.length + direction * i) % all.length);
    const place = (i) => ({ row: Math.floor(i / 3), column: i % 3 });
    const search = findCell(casts, new Matches('x'), place(order[0]), direction);
    let step = search.next();
    while (!step.done) step = search.next();
    const hit = order.find((i) => all[i] === 'x');
    if (hit === undefined) expect(step.value).toBeUndefined();
    else expect(step.value).toMatchObject(place(hit));
  });
  fc.assert(property, { seed: 1 });
});

it.each(['escape', 'ctrl-c'])('%s stops a search, and leaves the cursor where it was', (name) => {
  const { explorer, keys } = exploring(textTable({ id: numbered(70_000) }));
  explorer.find(1, '70000');
  for (let i = 0; i < 3; i++) explorer.continueSearch();
  expect(keys()).toContain('Searching for "70000": 50%');
  expect(press(explorer, { name })).toBeUndefined();
  expect(keys()).toMatch(/row 1 of 70,000.*\nThe search was stopped/);
  expect(keys('n')).toContain('row 70,000 of 70,000');
});

it('reads only the columns on the screen, and leaves those it has no time for', () => {
  const table = wide();
  const read = vi.spyOn(table.columns[29].data, 'readCoded');
  const { painter, size, explorer } = exploring(table);
  expect(read).not.toHaveBeenCalled();
  explorer.toColumn(29);
  expect(painter.draw(size, () => false)[3]).toContain('…');
  expect(painter.isUnfinished).toBe(true);
  expect(painter.draw(size)[3]).toContain('in field29');
  expect(painter.isUnfinished).toBe(false);
});

it('shows a row as a record, and a cell whole', () => {
  const note = `${'word '.repeat(200)}\nend`;
  const { keys } = exploring(textTable({ id: ['1', '2'], note: [null, note] }));
  expect(keys('enter down')).toMatch(/\nid +1\nnote +·\n[^]*note: null/);
  expect(keys('right')).toMatch(/\nid +2\nnote +word word[^]*…\nrow 2 of 2/);
  expect(keys('v G')).toMatch(/^Row 2, field "note"\n[^]*\nend\n/);
  expect(keys('q q')).toMatch(/id +note/);
});

it('lists the keys, and quits only from the table', () => {
  const { keys, explorer } = exploring(long());
  expect(keys('? G')).toMatch(/^Keys\n[^]*changed this cell/);
  expect(press(explorer, { name: 'q', text: 'q' })).toBeUndefined();
  expect(press(explorer, { name: 'q', text: 'q' })).toBe('quit');
});

it('goes from table to table, and back to the same row', () => {
  const { keys } = exploring(textTable({ a: [] }, 'empty'), long());
  expect(keys('down tab')).toMatch(/^empty, table 1 of 2\n +a\n.*\n\(no rows\)[^]*0 rows, 1 field/);
  expect(keys('b')).toContain('The cursor is not on a cell');
  expect(keys('shift-tab')).toContain('row 2 of 100');
  expect(exploring(long()).keys('tab')).toContain('There is no other table');
});

it('lines up wide characters, and spells out control characters', () => {
  const { keys } = exploring(textTable({ a: ['東京都庁', 'x\x1b[2J\n'], b: ['1', '2'] }));
  expect(keys()).toContain('1  東京都庁    1\n2  x\\x1b[2J\\n  2');
});

it('fills any window exactly and harmlessly, whatever is pressed', () => {
  const odd = ['東京'.repeat(30), '\x1b]0;x\x07\u202e\r', '👩‍👩‍👧e\u0301', '', null];
  const tables = [
    textTable({}, 'none'),
    textTable({ a: [] }, 'empty'),
    textTable({ '\x1b[H名前': odd, b: odd.toReversed(), c: odd }, 'odd\x9b'),
  ];
  const names = 'up down left right end G pagedown enter v ? / : n tab escape [ 2 東'.split(' ');
  const size = fc.record({
    width: fc.integer({ min: 1, max: 60 }),
    height: fc.integer({ min: 1, max: 10 }),
  });
  const moves = fc.array(fc.tuple(fc.constantFrom(...names), size), { maxLength: 8 });
  const property = fc.property(moves, (all) => {
    const view = exploring(...tables);
    for (const [name, { width, height }] of all) {
      Object.assign(view.size, { width, height });
      view.keys(name);
      const lines = view.painter.draw(view.size);
      expect(lines).toHaveLength(height);
      for (const line of lines) {
        // eslint-disable-next-line no-control-regex -- the styles are the only escape codes allowed
        expect(line.replace(/\x1b\[\d+m/g, '')).not.toMatch(/[\p{Cc}\u202e]/u);
        expect(measure(stripVTControlCharacters(line))).toBeLessThanOrEqual(width);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});
