import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { Grid } from '../../../src/formats/grid/grid.js';
import { loadText } from '../../support/loading.js';
import { inPieces, outcomeOf } from '../../support/threads.js';

/** More rows than the header is guessed from, so that the pieces start after them. */
const HEAD = `id,name,depth\n${Array.from({ length: 255 }, (_, i) => `${i},n${i},1.50\n`).join('')}`;

const loaded = (text: string, options = '') =>
  outcomeOf(async () => {
    const { fields, rows, notes, pkg } = await loadText(text, options);
    return { fields, rows: rows.slice(250), notes, resources: pkg.resources.length };
  });

async function expectSameInPieces(text: string, options: string, rows: number, threads: number) {
  const whole = await loaded(text, options);
  expect(await inPieces(rows, threads, () => loaded(text, options))).toEqual(whole);
  return whole;
}

const cell = fc.constantFrom(
  ...['7', '2.50', '', 'a', ' a ', '\u00a0é\u00a0', '5" pipe', 'a text longer than one vector'],
  ...['"a,b"', '""', '" a ""b"" "', ' "a"', '""""', `"${'long, '.repeat(60)}"`],
);
const plainLine = fc.tuple(cell, cell, cell).map((cells) => cells.join());
const oddLine = fc.constantFrom(
  ...['', ',,', ' , ,', '1,2', '1,2,3,', '1,2,3,4', 'id,name,depth', 'Total,,9', ',sum,9'],
  ...[
    '1,"a\n2,b,3\n4,c",5',
    '1,"open,2',
    '1,"a"b,2',
    '1,a\r2,b,3',
    '# note',
    '5"a,b",1',
    '1,a\\,b,2',
  ],
);
const line = fc.oneof({ weight: 8, arbitrary: plainLine }, { weight: 1, arbitrary: oddLine });
const OPTIONS = [
  ...['', '', '--strip=no', '--on_error=reject', '--keep_blank_rows', '--skip_rows=260,262'],
  ...['--quoting=none --on_error=reject', '--skip_rows=-1', '--headers=0'],
  ...['--skip_repeated_headers', "--commentchar='#'", "--escapechar='\\'"],
];

describe('a CSV file that is read in pieces', () => {
  it('gives the rows, notes and errors of one that is read row by row', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(line, { minLength: 8, maxLength: 30 }),
        fc.constantFrom('\n', '\r\n'),
        fc.constantFrom('', '\n', '\n\n'),
        fc.constantFrom(...OPTIONS),
        fc.integer({ min: 1, max: 4 }),
        fc.constantFrom(1, 3),
        async (lines, lineEnd, ending, options, rows, threads) => {
          await expectSameInPieces(HEAD + lines.join(lineEnd) + ending, options, rows, threads);
        },
      ),
      { numRuns: 40 },
    ));

  it('is not fooled by quoted lines that look like whole rows, and takes pieces again after them', async () => {
    const inner = '7,x,1\n'.repeat(12);
    const addPlain = vi.spyOn(Grid.prototype, 'addPlain');
    const text = `${HEAD}1,"a\n${inner}b",2\n${'8,y,3\n'.repeat(9)}`;
    const { rows } = (await expectSameInPieces(text, '', 2, 2)) as { rows: unknown[] };
    expect(rows.slice(5, 7)).toEqual([
      ['1', `a\n${inner}b`, '2'],
      ['8', 'y', '3'],
    ]);
    expect(addPlain).toHaveLastReturnedWith(true);
    addPlain.mockRestore();
  });

  it('stops at limit_rows in the middle of a piece', async () => {
    const text = `${HEAD}${'1,a,2\n'.repeat(20)}`;
    const { rows } = (await expectSameInPieces(text, '--limit_rows=262', 4, 2)) as {
      rows: unknown[];
    };
    expect(rows).toHaveLength(12);
  });

  it('reports the first bad row, by its line', async () => {
    const text = `${HEAD}${'1,a,2\n'.repeat(20)}1,2,3,4\n${'1,a,2\n'.repeat(5)}1,2,3,4,5\n`;
    const { failure } = (await expectSameInPieces(text, '', 2, 3)) as { failure: string };
    expect(failure).toContain('line 277: the row has 4 cells');
  });
});
