import fc from 'fast-check';
import { expect, it } from 'vitest';
import { csvWriter } from '../../../src/formats/out/csv.js';
import { jsonLinesWriter, jsonWriter } from '../../../src/formats/out/json.js';
import type { TextWriter } from '../../../src/formats/writer.js';
import { inFileOrder } from '../../../src/table/row-maps/file-order.js';
import type { Resource } from '../../../src/table/resource.js';
import { withoutKernels } from '../../support/kernels.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';
import { inPieces } from '../../support/threads.js';

function written(writer: TextWriter, resource: Resource, markers = false) {
  const parts: Buffer[] = [];
  const ignore = () => undefined;
  const options = { markers, lineEnd: '\n', note: ignore, onRows: ignore } as const;
  writer.write(resource, (data) => parts.push(Buffer.from(data)), options);
  return Buffer.concat(parts).toString();
}

const orNull = (cell: fc.Arbitrary<string>) =>
  fc.oneof(cell, cell, cell, fc.constantFrom(null, { missing: 'n"d' }));
const text = fc.string({
  unit: fc.constantFrom(...'a"\\/\0\b\t\n\v\f\r\x1f\x7f é\u2028😀'),
  maxLength: 40,
});
const number = fc.constantFrom(
  ...['0', '-0', '1.50', '-12345678901234567890.5', '1e5', '1E+1234567890'],
  ...['007', '+1', '.5', '1.', '-', 'NaN', '-INF', '1e', ''],
);
const row = fc.tuple(
  ...[text, number, fc.constantFrom('true', 'False'), fc.constant('[1, "a"]')].map(orNull),
);

it('writes the same bytes by the kernels, plainly, and in several threads', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(row, { maxLength: 12 }),
      fc.constantFrom(jsonWriter, jsonLinesWriter, csvWriter),
      fc.boolean(),
      async (rows, writer, markers) => {
        const resource = table('t', ['a "b"', 'n:number', 'ok:boolean', 'list:array'], rows);
        const write = () => written(writer, resource, markers);
        const plain = withoutKernels(write);
        expect(write()).toBe(plain);
        expect(await inPieces(2, 3, write)).toBe(plain);
      },
    ),
    { numRuns: 80 },
  ));

it('writes every digit, and numbers in the spelling of JSON', () => {
  const resource = table('t', ['n:number'], [['1.50'], ['+.5'], ['NaN'], [null]]);
  expect(written(jsonWriter, resource)).toBe(
    '[\n{"n":1.50},\n{"n":0.5},\n{"n":"NaN"},\n{"n":null}\n]\n',
  );
});

it('writes filtered and sorted rows of dictionaries alike in every way', async () => {
  const sites = ['a', 'b,"c"', null, { missing: 'nd' }];
  const rows = Array.from({ length: 90 }, (_, i) => [
    i,
    sites[i % 4],
    ['1.50', '+1'][i % 2],
    'é'.repeat(2 * i),
  ]);
  const given = table('t', ['id:integer', 'site', 'n:number', 'note'], rows);
  const filter = `filter_rows 'lambda row: row["id"] % 3'`;
  const computed = `add_field twice --default='lambda row: row["id"] * 2'`;
  for (const lines of [[filter], ['sort_rows site'], [filter, computed, 'sort_rows site']]) {
    const { last } = await steps(given, lines);
    const isReordered = inFileOrder(last.columns.map(({ data }) => data)) !== undefined;
    expect(isReordered).toBe(lines.includes('sort_rows site'));
    for (const writer of [jsonLinesWriter, csvWriter]) {
      const write = () => written(writer, last, true);
      const plain = withoutKernels(write);
      expect(await inPieces(8, 1, write)).toBe(plain);
      expect(await inPieces(8, 3, write)).toBe(plain);
      expect(await inPieces(8, 1, () => withoutKernels(write))).toBe(plain);
    }
  }
});
