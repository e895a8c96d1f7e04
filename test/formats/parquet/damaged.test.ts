import * as zlib from 'node:zlib';
import { parquetMetadata } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';

const TEXTS = { type: 'STRING', data: ['pear', 'plum'], encoding: 'PLAIN' };
const NUMBERS = { type: 'INT32', data: [7, 8], encoding: 'PLAIN' };
const CODED = { type: 'STRING', data: ['a', 'b', 'c', 'a'], encoding: 'RLE_DICTIONARY' };
/** Only the slowest reader takes integers in this encoding. */
const RARE = { type: 'INT32', data: [7, 8], encoding: 'BYTE_STREAM_SPLIT' };

/** Writes a file of one column, and lets `alter` change its page of values and its footer. */
function altered(column, alter) {
  const columnData = [{ name: 'a', nullable: false, ...column }];
  const whole = parquetWriteBuffer({ columnData, codec: 'UNCOMPRESSED', statistics: false });
  const footer: any = parquetMetadata(whole);
  const [group] = footer.row_groups;
  const chunk = group.columns[0].meta_data;
  const start = Number(chunk.data_page_offset);
  const reader = { view: new DataView(whole), offset: start };
  const header: any = parquetHeader(reader);
  const body = Buffer.from(whole, reader.offset, header.compressed_page_size);
  alter({ footer, group, chunk, header, page: header.data_page_header_v2, body });

  const file = new ByteWriter();
  file.appendBuffer(whole.slice(0, start));
  writePageHeader(file, header);
  chunk.total_compressed_size += BigInt(file.offset - reader.offset);
  file.appendBytes(body);
  writeMetadata(file, footer);
  return Buffer.concat([file.getBytes(), Buffer.from('PAR1')]);
}

const UNREADABLE = 'cannot read the cells of the Parquet file: ';
const DAMAGED = 'the Parquet file is damaged';

function claimRows(count: number) {
  return ({ footer, group }) => (footer.num_rows = group.num_rows = BigInt(count));
}

function claimValues(parts) {
  claimRows(99)(parts);
  parts.page.num_values = parts.page.num_rows = 99;
  parts.chunk.num_values = 99n;
}

it.each([TEXTS, NUMBERS, CODED, RARE])(
  'loads $type in $encoding if it is whole',
  async (column) => {
    const { rows } = await loaded(
      'a.parquet',
      altered(column, () => {}),
    );
    expect(rows.flat()).toEqual(column.data.map(String));
  },
);

// What the fastest reader gives up on goes to a slower one, whose reason the user then sees.
it.each<[string, object, (parts: any) => unknown, string]>([
  [
    'a text that runs past its page',
    TEXTS,
    ({ body }) => (body[0] = 99),
    `${UNREADABLE}Out of buffer`,
  ],
  ['a text that is not UTF-8', TEXTS, ({ body }) => (body[5] = 255), `${UNREADABLE}Invalid string`],
  [
    'a page that runs past the file',
    NUMBERS,
    ({ header }) => (header.compressed_page_size = header.uncompressed_page_size = 999),
    `${UNREADABLE}Could not read enough bytes from file "a.parquet"`,
  ],
  ['a page with too few values', NUMBERS, claimValues, `${UNREADABLE}Out of buffer`],
  [
    'a value past the dictionary',
    CODED,
    ({ body }) => body.fill(255, 2),
    `${UNREADABLE}Parquet file is likely corrupted, dictionary offset`,
  ],
  [
    'an encoding that values cannot have',
    NUMBERS,
    ({ page }) => (page.encoding = 'BIT_PACKED'),
    `${UNREADABLE}parquet unsupported encoding: BIT_PACKED`,
  ],
  [
    'a page of another kind',
    NUMBERS,
    ({ header }) => Object.assign(header, { type: 'INDEX_PAGE', data_page_header_v2: undefined }),
    UNREADABLE,
  ],
  ['more rows than values', NUMBERS, claimRows(3), UNREADABLE],
  [
    'more rows than rare values',
    RARE,
    claimRows(3),
    `${UNREADABLE}a row group has 2 of its 3 values`,
  ],
  [
    'fewer rows than values',
    NUMBERS,
    claimRows(1),
    `${DAMAGED}: a row group has 2 values in a column, but gives its count of rows as 1`,
  ],
  [
    'a VARIANT in a rare encoding',
    RARE,
    ({ footer }) => (footer.schema[1].logical_type = { type: 'VARIANT' }),
    'field "a" is a VARIANT in an encoding that dfs cannot read',
  ],
])('refuses %s', async (_, column, alter, message) => {
  expect(await refusal('a.parquet', altered(column, alter))).toContain(`a.parquet: ${message}`);
});

it('refuses a file without its end', async () => {
  const file = altered(NUMBERS, () => {}).subarray(0, -9);
  expect(await refusal('a.parquet', file)).toContain(`a.parquet: ${DAMAGED} or cut short`);
});

it('refuses a column that is encrypted under a plain footer', async () => {
  const file = altered(NUMBERS, ({ group }) => (group.columns[0].column_index_length = 63));
  // The writer cannot write field 8, which marks encryption, so its field 7 is made into that.
  const at = file.lastIndexOf(2 * 63);
  file.set([(file[at - 1] & 0xf0) + 0x1c, 0], at - 1);
  expect(await refusal('a.parquet', file)).toContain('a.parquet: the Parquet file is encrypted');
});

it('keeps a date past the year 9999 as text, and says so', async () => {
  const days = { ...NUMBERS, data: [3_000_000, 1] };
  const file = altered(days, ({ footer }) => (footer.schema[1].converted_type = 'DATE'));
  expect(await loaded('a.parquet', file)).toEqual({
    fields: ['a:string'],
    rows: [['10183-09-21'], ['1970-01-02']],
    note: expect.stringContaining('field "a" is text'),
  });
});

it.runIf('crc32' in zlib)('refuses a page with a wrong checksum', async () => {
  const file = altered(NUMBERS, ({ header }) => (header.crc = 1));
  expect(await refusal('a.parquet', file)).toContain(`${DAMAGED}: a page fails its checksum`);
});
