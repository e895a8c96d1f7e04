import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';

const AS_TEXT = '--infer_strategy=strings --headers=1';

describe('long delimiters, and rows with an end of their own', () => {
  it('reads back the cells that were written', async () => {
    const unit = fc.constantFrom('a', ':', '§', '"', '~', ',', '\t', '\n', ' ');
    const cell = fc.string({ unit, maxLength: 4 }).map((text) => `a${text}z`);
    const table = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 4 });
    const dialect = fc.constantFrom(['::', '\n'], ['§', '\r\n'], [' : ', '~'], [',', '~~']);
    await fc.assert(
      fc.asyncProperty(table, dialect, async (rows, [delimiter, end]) => {
        const write = (text: string) =>
          /\W/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = [['x', 'y'], ...rows].map((cells) => cells.map(write).join(delimiter) + end);
        const ending = end.startsWith('~') ? `--lineterminator='${end}'` : '';
        const options = `${AS_TEXT} --delimiter='${delimiter}' ${ending}`;
        expect((await loaded('a.csv', text.join(''), options)).rows).toEqual(rows);
      }),
      { numRuns: 40 },
    );
  });

  it.each([
    ['a;b~x;1~y;2~\n', "--lineterminator='~'"],
    ['#"c\na::b\n\nx::1\n#d\ny::2', "--delimiter=:: --commentchar='#'"],
    ['a::b\n"\\x"::1\ny::2\n', "--delimiter=:: --escapechar='\\'"],
  ])('reads %j with %s', async (text, options) => {
    expect((await loaded('a.csv', text, options)).rows.join(' ')).toBe('x,1 y,2');
  });

  it.each([
    ['a::b\n#c\n"x\ny"::1\n\nz::2::3\n', "--commentchar='#'", 'line 6: the row has 3 cells'],
    ['a::b\nx\\::y::1\n', "--escapechar='\\'", 'line 2: an escape outside quotes'],
  ])('refuses %j', async (text, options, message) => {
    expect(await refusal('a.csv', text, `--delimiter=:: ${options}`)).toContain(message);
  });
});
