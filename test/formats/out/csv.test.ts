import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvWriter, tsvWriter } from '../../../src/formats/out/csv.js';
import type { WriteOptions } from '../../../src/formats/writer.js';
import type { Resource } from '../../../src/table/resource.js';
import { awkwardText } from '../../support/any-table.js';
import { bothWays } from '../../support/kernels.js';
import { type Cell, columnOf, table } from '../../support/tables.js';

function written(resource: Resource, options: Partial<WriteOptions> = {}, writer = csvWriter) {
  const usual = { markers: false, lineEnd: '\n', note: () => {}, onRows: () => {} } as const;
  const [byKernel, plainly] = bothWays(() => {
    const chunks: Buffer[] = [];
    writer.write(resource, (data) => chunks.push(Buffer.from(data)), { ...usual, ...options });
    return Buffer.concat(chunks).toString();
  });
  expect(plainly === byKernel).toBe(true);
  return byKernel;
}

it('writes the same by the kernel as by csv-stringify', () => {
  const long = fc.tuple(fc.nat(40), awkwardText).map(([n, text]) => 'x'.repeat(n) + text);
  const cell = fc.oneof(awkwardText, long, fc.record({ missing: awkwardText }));
  const rows = fc.array(fc.tuple(cell, cell, cell));
  const lineEnds = fc.constantFrom('\n' as const, '\r\n' as const);
  const names = ['a', 'b,\t', '"c"'];
  fc.assert(
    fc.property(rows, fc.boolean(), fc.boolean(), lineEnds, (rows, markers, tabs, lineEnd) => {
      const text = (cell: Cell) =>
        typeof cell === 'object' ? (markers ? cell?.missing : '') : cell;
      const expected = stringify([names, ...rows.map((row) => row.map(text))], {
        delimiter: tabs ? '\t' : ',',
        record_delimiter: lineEnd,
        quoted_match: /[\r\n]/,
      });
      const writer = tabs ? tsvWriter : csvWriter;
      expect(written(table('t', names, rows), { markers, lineEnd }, writer)).toBe(expected);
    }),
  );
});

it('quotes an empty cell that is alone in its row, lest the row be a blank line', () => {
  expect(written(table('t', ['a'], [[1], [null]]))).toBe('a\n1\n""\n');
});

it('writes columns whose batches differ, and cells larger than its buffer', () => {
  const cells = Array.from({ length: 3000 }, (_, i) =>
    i === 1500 ? '"'.repeat(200_000) : `c${i}`,
  );
  const resource = table(
    't',
    ['a', 'b'],
    cells.map((cell) => [cell, cell]),
  );
  const columns = [resource.columns[0], { ...resource.columns[1], data: columnOf(cells, 2000) }];
  const expected = stringify([['a', 'b'], ...cells.map((cell) => [cell, cell])]);
  expect(written({ ...resource, columns }) === expected).toBe(true);
});

it('writes a block too large to take at once', () => {
  const names = ['a', 'b', 'c'];
  const rows = [1, 2, 3].map((row) => names.map((name) => `${name},${row}`.repeat(340_000)));
  expect(written(table('t', names, rows)) === stringify([names, ...rows])).toBe(true);
});
