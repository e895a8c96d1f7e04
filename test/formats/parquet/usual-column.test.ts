import { readFileSync } from 'node:fs';
import * as zlib from 'node:zlib';
import fc from 'fast-check';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it, vi } from 'vitest';
import { floatRepr } from '../../../src/expressions/format/float.js';
import { withDuckDb } from '../../../src/formats/duckdb/connection.js';
import { profileNumbers } from '../../../src/formats/duckdb/number-profile.js';
import { NumberText } from '../../../src/formats/parquet/number-text.js';
import { pagesOf } from '../../../src/formats/parquet/pages.js';
import { plainEncoder } from '../../../src/formats/parquet/plain-values.js';
import { storedTypeNamed } from '../../../src/formats/parquet/stored-types.js';
import * as usual from '../../../src/formats/parquet/usual-column.js';
import { limitPieceRows } from '../../../src/table/pieces/row-ranges.js';
import { Decimal } from '../../../src/values/decimal.js';
import { withoutKernels } from '../../support/kernels.js';
import { loaded, refusal } from '../../support/loaded.js';
import { sandbox } from '../../support/sandbox.js';
import { steps } from '../../support/steps.js';
import { table } from '../../support/tables.js';

const SEEDED = { seed: 14, numRuns: 2000 };

const duckDb = (query: string) =>
  withDuckDb({ memory: 0 }, async (connection) =>
    (await connection.runAndReadAll(query)).getRows(),
  );

it('spells a double as its shortest text, or leaves it', () => {
  const out = new NumberText(Buffer.alloc(32));
  const whole = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.integer({ min: -99, max: 99 }));
  const decimal = fc.tuple(whole, fc.nat(18)).map(([w, places]) => Number(`${w}e-${places}`));
  let spelt = 0;
  const agrees = (value: number) => {
    out.end = 0;
    if (!out.double(value)) return;
    spelt++;
    expect(out.bytes.toString('latin1', 0, out.end)).toBe(floatRepr(value));
  };
  fc.assert(fc.property(fc.oneof(decimal, fc.double(), fc.constantFrom(0, -0)), agrees), SEEDED);
  expect(spelt).toBeGreaterThan(400);
});

it('spells a scaled whole number as a decimal does', () => {
  const agrees = (whole: number, places: number) => {
    const out = new NumberText(Buffer.alloc(24));
    out.scaled(whole, places, places);
    expect(out.bytes.toString('latin1', 0, out.end)).toBe(new Decimal(whole, -places).toFixed());
  };
  fc.assert(fc.property(fc.oneof(fc.integer(), fc.maxSafeInteger()), fc.nat(18), agrees), SEEDED);
});

it.each(['snappy', 'gzip', 'zstd', 'uncompressed'])('reads %s as DuckDB does', async (codec) => {
  sandbox();
  const columns = [
    '(hash(i) >> 1)::BIGINT - 4611686018427387904',
    '(i % 7 - 3)::TINYINT',
    'i / 8 - 20',
    'i::DOUBLE * 1e13',
    '(i / 4 - 9)::DECIMAL(9,3)',
    '(i * 1234567890123.25)::DECIMAL(18,2)',
    "DATE '0987-01-01' + (i * 999)::INT",
    'i % 3 = 0',
    "'é' || i",
    "repeat('x', i % 3)",
  ].map((value, at) => `CASE WHEN i % 11 <> ${at} THEN ${value} END AS c${at}`);
  await duckDb(
    `COPY (SELECT ${columns}, NULL::INT AS nothing FROM range(300) t(i)) TO 'a.parquet' (compression ${codec})`,
  );
  const reader = vi.spyOn(usual, 'readUsualColumn');
  const { fields, rows } = await steps(null, 'load a.parquet');
  expect(reader.mock.results.filter(({ value }) => value)).toHaveLength(11);
  expect((await steps(null, 'load a.parquet --limit_rows=7')).rows).toEqual(rows.slice(0, 7));
  reader.mockReturnValue(undefined);
  expect(await steps(null, 'load a.parquet')).toMatchObject({ fields, rows });
  reader.mockRestore();
});

it('writes row groups, dictionaries and bounds that DuckDB reads', async () => {
  const kinds = {
    'id:integer': (i: number) => String((i - 50) * 2 ** 31),
    'long:number': (i: number) => `${i - 50}1234567890123.50`,
    'wide:number': (i: number) => `${i - 50}12345678901234567890.25`,
    'few:number': (i: number) => ['-1.25', '0.50'][i % 2],
    'day:date': (i: number) => `${1920 + i}-02-28`,
    'ok:boolean': (i: number) => String(i % 3 === 0),
    'text:string': (i: number) => ['', 'é', 'z'.repeat(100)][i % 3],
    'none:string': () => null,
  };
  const rows = Array.from({ length: 161 }, (_, i) =>
    Object.values(kinds).map((cell, at) => (i % 13 === at || i === 50 ? null : cell(i))),
  );
  sandbox();
  limitPieceRows(80);
  await steps(table('t', Object.keys(kinds), rows), 'save a.parquet').finally(() =>
    limitPieceRows(Infinity),
  );
  expect(await duckDb("SELECT COLUMNS(*)::VARCHAR FROM 'a.parquet'")).toEqual(rows);
  expect((await steps(null, 'load a.parquet')).rows).toEqual(rows);
  const bounds = await duckDb(`SELECT stats_min_value, stats_max_value
    FROM parquet_metadata('a.parquet') WHERE row_group_id = 0 AND column_id IN (2, 3, 4, 6)`);
  expect(bounds).toEqual([
    [rows[0][2], rows[79][2]],
    ['-1.25', '0.50'],
    ['1920-02-28', '1999-02-28'],
    ['', 'é'],
  ]);
});

it('writes the same numbers with and without the kernels', () => {
  const numeral = fc.stringMatching(/^[-+]?\d{1,9}(\.\d{1,4})?(e[01])?$/);
  const usualNumeral = fc.stringMatching(/^-?(0|[1-9]\d{0,13})(\.\d{1,4})?$/);
  const lists = [numeral, usualNumeral].map((cell) => fc.array(fc.option(cell), { minLength: 1 }));
  for (const cells of fc.sample(fc.oneof(...lists), { seed: 14, numRuns: 200 })) {
    const rows = cells.map((cell) => [cell]);
    const resource = table('t', ['n:number'], rows);
    const [{ data }] = resource.columns;
    expect(profileNumbers(data)).toEqual(withoutKernels(() => profileNumbers(data)));
    const encode = plainEncoder(storedTypeNamed('DECIMAL(18,4)'));
    const filled = Int32Array.from([...cells.keys()].filter((row) => cells[row] !== null));
    const batch = data.read(0);
    expect(encode(batch, filled)).toEqual(withoutKernels(() => encode(batch, filled)));
  }
});

it('reads the same cells whether or not row groups are shared out', async () => {
  const rows = Array.from({ length: 700 }, (_, i) => [i % 9 ? String(i) : null, `s${i % 3}`]);
  sandbox();
  limitPieceRows(300);
  try {
    await steps(table('t', ['a:integer', 'b'], rows), 'save a.parquet');
    limitPieceRows(128);
    expect((await steps(null, 'load a.parquet')).rows).toEqual(rows);
    expect((await steps(null, 'load a.parquet --limit_rows=333')).rows).toEqual(rows.slice(0, 333));
  } finally {
    limitPieceRows(Infinity);
  }
  expect((await steps(null, 'load a.parquet')).rows).toEqual(rows);
});

it('puts in a dictionary only what the rows still hold', async () => {
  const rows = Array.from({ length: 400 }, (_, i) => [[null, '1', '2', 'x'][i % 4]]);
  sandbox();
  await steps(table('t', ['a:integer'], rows), [
    `filter_rows 'row => row.a !== "x"'`,
    'save a.parquet',
  ]);
  expect(await duckDb("SELECT count(*), sum(a) FROM 'a.parquet'")).toEqual([[300n, 300n]]);
});

it('writes a table without rows', async () => {
  sandbox();
  await steps(table('t', ['a:integer'], []), 'save a.parquet');
  expect(await duckDb("FROM 'a.parquet'")).toEqual([]);
  expect(await loaded('b.parquet', readFileSync('a.parquet'))).toMatchObject({
    fields: ['a:integer'],
    rows: [],
  });
});

it('refuses text that is not UTF-8', async () => {
  const columnData = [{ name: 'a', data: ['pear'], type: 'STRING' as const }];
  const file = Buffer.from(parquetWriteBuffer({ columnData, codec: 'UNCOMPRESSED' }));
  file[file.indexOf('pear')] = 0xff;
  expect(await refusal('a.parquet', file)).toContain('cannot read the cells');
});

it.runIf('crc32' in zlib)('checks the checksum of a page', () => {
  const body = Buffer.of(7, 0, 0, 0);
  const read = (crc: number) => {
    const page = new ByteWriter();
    const sizes = { compressed_page_size: 4, uncompressed_page_size: 4 };
    const dictionary_page_header = { num_values: 1, encoding: 'PLAIN' as const };
    writePageHeader(page, { type: 'DICTIONARY_PAGE', ...sizes, crc, dictionary_page_header });
    return [...pagesOf(Buffer.concat([page.getBytes(), body]), 'UNCOMPRESSED', false)];
  };
  expect(read((zlib as any).crc32(body) | 0)).toHaveLength(1);
  expect(() => read(1)).toThrow('fails its checksum');
});
