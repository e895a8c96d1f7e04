import { describe, expect, it } from 'vitest';
import { grid } from '../../support/grid.js';

const MANY = 'nut,3\n'.repeat(2500);

/** The options that the notes suggest: the one with this name, to the end of its word. */
function suggested(notes: string, name: string) {
  return new RegExp(`--${name}(?:='[^']*'|=[^ )]*(?<!,))?`).exec(notes)?.[0] ?? 'nothing';
}

describe('rows that are no data', () => {
  it.each([
    ['a unit', 'item,mass\n,kg\nbolt,2\nnut,3', 'skip_rows', 'bolt,2\nnut,3'],
    ['a unit with a label', 'item,mass\nunit,kg\nbolt,2\nnut,3', 'headers', 'bolt,2\nnut,3'],
    ['units that are alike', 'in,out\nkg,kg\n1,2\n3,4', 'skip_rows', '1,2\n3,4'],
    [
      'the header again',
      'item,mass\nbolt,2\nitem,mass\nnut,3',
      'skip_repeated_headers',
      'bolt,2\nnut,3',
    ],
    [
      'the header again, far down',
      `item,mass\n${MANY}\ufeffitem,mass\nnut,3`,
      'skip_repeated_headers',
      `${MANY}nut,3`,
    ],
    ['the header twice', 'in,out\nin,out\n1,2\n3,4', 'skip_repeated_headers', '1,2\n3,4'],
    ['a total among years', 'year,n\n2020,1\n2021,2\nTotal (all),3', 'skip_rows', '2020,1\n2021,2'],
    ['a mean, far down', `item,mass\n${MANY}Mean,3`, 'skip_rows', MANY.trim()],
    ['a total', 'item,mass\nbolt,2\nTOTAL:,2\n,\n', 'skip_rows', 'bolt,2'],
    ['subtotals', 'item,mass\n"a\nb",2\nSubtotal,2\nnut,3\nTotal,5', 'skip_rows', 'a\nb,2\nnut,3'],
    [
      'many totals',
      `item,mass\n${'nut,3\nTotal,3\n'.repeat(12)}Total fat,1`,
      'skip_rows',
      `${'nut,3\n'.repeat(12)}Total fat,1`,
    ],
    ['a second table', `item,mass\n${MANY}\nPrices\nitem,cost\nbolt,9`, 'limit_rows', MANY.trim()],
    ['a first table', 'item,mass\nbolt,2\nnut,3\n\ntool,cost\nsaw,9', 'headers', 'saw,9'],
    ['footnotes', 'year,mass\n1,2\n2,3\n3,4\n\nEstimated', 'limit_rows', '1,2\n2,3\n3,4'],
  ])('gives a hint that works for %s', async (_, text, option, rows) => {
    const { notes } = await grid(text);
    expect(notes).not.toContain('--missing_values');
    const mended = await grid(text, suggested(notes, option));
    expect(mended.text.slice(mended.text.indexOf('\n') + 1)).toBe(rows);
  });

  it('takes no measured total for a footer', async () => {
    expect((await grid('name,mass\nTotal fat,1\nSalt,2\nTotal sugar,3')).notes).toBe('');
  });

  it('tells of units under a header that was named', async () => {
    expect((await grid('Parts\nitem,mass\n,kg\nbolt,2\nnut,3', '--headers=2')).notes).toBe(
      'a.csv: kept 1 row of what may be units under the header (--headers=2,3 or --skip_rows=3)',
    );
  });

  it.each(['A,nd,bdl\nB,1,2\nC,3,4', 'A,lost,2\nB,1,2\nC,3,4', 'A,1,2\nB,3,4\n\nC,nd,bdl'])(
    'still takes the words in %j for markers',
    async (rows) => {
      const { notes } = await grid(`site,a,b\n${rows}`);
      expect(notes).toContain('--missing_values');
      expect(notes).not.toMatch(/units|second table/);
    },
  );

  it('names a second table that is too wide to load', async () => {
    await expect(grid(`item,mass\n${MANY}\ntool,cost,tax\nsaw,9,1`)).rejects.toMatchObject({
      hint: expect.stringContaining('--limit_rows=2500 loads the first, --headers=2503 the second'),
    });
  });
});
