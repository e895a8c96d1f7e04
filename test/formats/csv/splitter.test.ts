import { writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { NO_PROGRESS } from '../../../src/base/host.js';
import { BlockReader } from '../../../src/formats/csv/blocks.js';
import { type Syntax, syntaxOf } from '../../../src/formats/csv/dialect.js';
import { Splitter } from '../../../src/formats/csv/splitter.js';
import type { RawRow } from '../../../src/formats/grid/options.js';
import { scratchPath } from '../../../src/table/scratch.js';
import { withoutKernels } from '../../support/kernels.js';

function fileOf(text: string) {
  const path = scratchPath();
  writeFileSync(path, text);
  return { path, start: 0, end: Buffer.byteLength(text) };
}

function split(text: string, syntax: Syntax, blockSize?: number) {
  const rows: RawRow<string>[] = [];
  const splitter = new Splitter(syntax);
  for (const block of new BlockReader(fileOf(text), splitter, NO_PROGRESS, blockSize).upTo())
    rows.push(...block);
  return { rows, strays: splitter.strayQuotes.total };
}

const EXACT = syntaxOf({ strip: false }, ',');
const textOf = (units: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), maxLength });
const noise = textOf(['a', 'é', ',', ',', '"', '"', '""', '\n', '\r', '\r\n', ' ', ';'], 30);
const blockSize = fc.integer({ min: 1, max: 40 });

const wellFormed = fc
  .tuple(
    fc.constantFrom(',', ';', '\t', '|', ':'),
    fc.array(
      fc.array(textOf(['a', '雪', ',', ';', '\t', '"', '\n', '\r', ' '], 5), { minLength: 1 }),
    ),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
  )
  .map(([delimiter, rows, end, isEnded]) => {
    const quoted = (cell: string) =>
      /^[a雪 ]+$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`;
    const lines = rows.map((cells) => cells.map(quoted).join(delimiter));
    return { delimiter, rows, text: lines.join(end) + (isEnded && rows.length > 0 ? end : '') };
  });

describe('the CSV splitter', () => {
  it('gives the cells and lines that were written, wherever blocks end', () => {
    fc.assert(
      fc.property(wellFormed, blockSize, ({ delimiter, rows, text }, size) => {
        const found = split(text, syntaxOf({ strip: false }, delimiter), size).rows;
        expect(found.map(({ cells }) => cells)).toEqual(rows);
        const heights = rows.map((cells) => cells.join().split(/\r\n?|\n/).length);
        expect(found.map(({ line }) => line)).toEqual(
          heights.map((_, i) => heights.slice(0, i).reduce((a, b) => a + b, 1)),
        );
      }),
    );
  });

  it('reads what is written with escapes', () => {
    const cell = textOf(['a', ':', '§', '"', '«', '\\', '¬', '~', '\n'], 5).map(
      (text) => `a${text}`,
    );
    const dialect = fc.record({
      delimiter: fc.constantFrom(':', '~'),
      quotechar: fc.constantFrom('"', '«'),
      escapechar: fc.constantFrom('\\', '¬'),
    });
    const table = fc.array(fc.array(cell, { minLength: 1 }));
    fc.assert(
      fc.property(table, dialect, fc.boolean(), blockSize, (rows, given, isQuoted, size) => {
        const quote = isQuoted ? given.quotechar : '';
        const write = (text: string) =>
          quote + text.replace(/[^a]/g, `${given.escapechar}$&`) + quote;
        const text = rows.map((cells) => cells.map(write).join(given.delimiter) + '\n');
        const found = split(text.join(''), syntaxOf(given, given.delimiter), size).rows;
        expect(found.map(({ cells }) => cells)).toEqual(rows);
      }),
      { numRuns: 300 },
    );
  });

  it('agrees with csv-parse on any text in which it finds no fault', () => {
    const options = {
      relax_column_count: true,
      relax_quotes: true,
      record_delimiter: ['\r\n', '\n', '\r'],
    };
    fc.assert(
      fc.property(noise, blockSize, (text, size) => {
        const { rows, strays } = split(text, EXACT, size);
        if (strays > 0 || rows.some(({ fault }) => fault)) {
          expect(() => parse(text, { ...options, relax_quotes: false })).toThrow();
        } else {
          expect(rows.map(({ cells }) => (cells.length > 0 ? cells : ['']))).toEqual(
            parse(text, options),
          );
        }
      }),
      { numRuns: 600 },
    );
  });

  it('reads broken text the same in blocks of any size', () => {
    fc.assert(
      fc.property(noise, blockSize, fc.boolean(), (text, size, strip) => {
        const syntax = syntaxOf({ strip }, ',');
        expect(split(text, syntax, size)).toEqual(split(text, syntax));
      }),
      { numRuns: 400 },
    );
  });

  it('splits any text the same with the kernel as without, in any dialect', () => {
    const cell = fc.oneof(
      textOf(['a', 'é', ' ', 'fifteen letters'], 4),
      textOf(['a', ',', ';', ' ', '""', "''", 'fifteen letters'], 5).map((text) => `"${text}"`),
      textOf(['a', '"', "'", ' ', '\t', '\n', '\r'], 4),
    );
    const ending = fc.constantFrom(',', ',', ';', ' ', ', ', '\n', '\n', '\r\n', '\r');
    const text = fc
      .array(fc.tuple(cell, ending), { size: 'medium' })
      .map((all) => all.flat().join(''));
    const dialect = fc.record({
      strip: fc.boolean(),
      skipinitialspace: fc.boolean(),
      quotechar: fc.constantFrom('"', '"', "'", ''),
    });
    const [delimiter, sizes] = [
      fc.constantFrom(',', ',', ';', ' '),
      fc.integer({ min: 1, max: 999 }),
    ];
    fc.assert(
      fc.property(text, dialect, delimiter, sizes, (text, dialect, delimiter, size) => {
        const work = () => split(text, syntaxOf(dialect, delimiter), size);
        expect(work()).toEqual(withoutKernels(work));
      }),
      { numRuns: 500 },
    );
  });

  it.each([',', '\n', 'a\n', '"""",'])('has room for a block of nothing but %j', (unit) => {
    const work = () => split(`${unit.repeat(40_000)}\nend\n`.repeat(3), EXACT).rows;
    expect(JSON.stringify(work()) === JSON.stringify(withoutKernels(work))).toBe(true);
  });

  it('keeps a cell with text after its closing quote as it was written', () => {
    expect(split('"Big" Joe,"a ""b"" c"d\n', EXACT).rows[0].cells).toEqual([
      '"Big" Joe',
      '"a ""b"" c"d',
    ]);
  });

  it('does not let a later cell close a quote, and goes on with the next line', () => {
    const { rows } = split('1,"5 inch\n2,b\n3,"c"\n', EXACT);
    expect(rows.map(({ line, cells, fault }) => [line, cells, fault !== undefined])).toEqual([
      [1, ['1,"5 inch'], true],
      [2, ['2', 'b'], false],
      [3, ['3', 'c'], false],
    ]);
  });
});
