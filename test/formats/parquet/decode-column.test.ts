import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it } from 'vitest';
import { loaded, refusal } from '../../support/loaded.js';

const node = (name: string, rest: object, repetition_type = 'OPTIONAL') => ({
  name,
  repetition_type,
  ...rest,
});
const group = (name: string, num_children: number, converted_type?: string) =>
  node(name, { num_children, converted_type });
const listOf = (item: object) => [
  group('v', 1, 'LIST'),
  node('list', { num_children: 1 }, 'REPEATED'),
  node('element', item),
];
const mapOf = (key: object, value: object) => [
  group('v', 1, 'MAP'),
  node('key_value', { num_children: 2 }, 'REPEATED'),
  node('key', key, 'REQUIRED'),
  node('value', value),
];

const INT = { type: 'INT32' };
const BYTES = { type: 'BYTE_ARRAY' };
const fixed = (type_length: number) => ({ type: 'FIXED_LEN_BYTE_ARRAY', type_length });
const decimal = (stored: object, precision: number) => ({
  ...stored,
  converted_type: 'DECIMAL',
  precision,
  scale: 2,
});
const timestamp = (unit: string, isAdjustedToUTC: boolean) => ({
  type: 'INT64',
  logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC },
});
const WIDE = decimal(fixed(21), 50);

/** A file with the column `v`, and then a plain one that numbers the rows. */
function parquet(nodes: object[], data: unknown[], { encoding, ...options }: any = {}) {
  const schema = [{ name: 'root', num_children: 2 }, ...nodes, node('id', INT)];
  const columnData = [
    { name: 'v', data, encoding },
    { name: 'id', data: data.map((_, i) => i) },
  ];
  return Buffer.from(parquetWriteBuffer({ schema, columnData, statistics: false, ...options }));
}

async function firstColumn(file: Buffer) {
  const { fields, rows } = await loaded('a.parquet', file);
  return [fields[0].replace('v:', ''), ...rows.map(([cell]) => cell)];
}

it.each([
  [
    WIDE,
    [110n, -5n, null, 10n ** 49n + 1n],
    ['number', '1.10', '-0.05', null, `1${'0'.repeat(47)}.01`],
  ],
  [decimal(BYTES, 60), [-110n, 0n], ['number', '-1.10', '0.00']],
  [
    timestamp('NANOS', true),
    [1625414730123456789n, -1n],
    ['datetime', '2021-07-04T16:05:30.123456789Z', '1969-12-31T23:59:59.999999999Z'],
  ],
])('keeps every digit of %j', async (type, data, expected) => {
  expect(await firstColumn(parquet([node('v', type)], data))).toEqual(expected);
});

it.each([
  [{ ...INT, converted_type: 'UINT_32' }, [4294967295, null], ['integer', '4294967295', null]],
  [{ type: 'INT64' }, [-(2n ** 63n)], ['integer', '-9223372036854775808']],
  [decimal({ type: 'INT64' }, 18), [110n], ['number', '1.10']],
  [{ ...INT, converted_type: 'DATE' }, [-1], ['date', '1969-12-31']],
  [
    { ...INT, converted_type: 'TIME_MILLIS' },
    [60_250, 10_000],
    ['time', '00:01:00.25', '00:00:10'],
  ],
  [timestamp('MICROS', false), [1n], ['datetime', '1970-01-01T00:00:00.000001']],
  [fixed(2), [Uint8Array.of(0, 255)], ['string', 'AP8=']],
])('reads %j the same, whether plain or split into byte streams', async (type, data, expected) => {
  for (const encoding of ['PLAIN', 'BYTE_STREAM_SPLIT'])
    expect(await firstColumn(parquet([node('v', type)], data, { encoding }))).toEqual(expected);
});

it.each([
  [
    'bytes',
    listOf(BYTES),
    [[Uint8Array.of(0, 255), null], [], null],
    ['array', '["AP8=",null]', '[]', null],
  ],
  [
    'NaN',
    listOf({ type: 'DOUBLE' }),
    [[NaN, -Infinity, 1, -0, 1e-5, 1e21]],
    ['array', '["NaN","-INF",1.0,-0.0,0.00001,1e21]'],
  ],
  ['floats', listOf({ type: 'FLOAT' }), [[0.1]], ['array', '[0.1]']],
  ['decimals', listOf(WIDE), [[110n]], ['array', '[1.10]']],
  [
    'keys',
    [group('v', 3), node('a', INT), node('A', INT), node('1', INT)],
    [{ a: 1, A: 2, 1: null }],
    ['object', '{"a":1,"A":2,"1":null}'],
  ],
  [
    'maps',
    mapOf(INT, { type: 'DOUBLE' }),
    [
      new Map([
        [2, 0.5],
        [1, NaN],
      ]),
    ],
    ['object', '{"2":0.5,"1":"NaN"}'],
  ],
])('keeps nested %s', async (_, nodes, data, expected) => {
  expect(await firstColumn(parquet(nodes, data))).toEqual(expected);
});

it('reads INT96 to the nanosecond, and a date that Spark let overflow', async () => {
  const int96 = (micros: bigint, nanos: bigint) => {
    const julian = BigInt.asIntN(64, micros + 2_440_588n * 86_400_000_000n);
    const bytes = Buffer.alloc(12);
    bytes.writeBigInt64LE((julian % 86_400_000_000n) * 1000n + nanos);
    bytes.writeInt32LE(Number(julian / 86_400_000_000n), 8);
    return bytes;
  };
  const read = (value: Buffer) => {
    // The writer lacks INT96, so its type for twelve bytes (7) is changed into that one (3).
    const text = parquet([node('v', fixed(12))], [value]).toString('latin1');
    // eslint-disable-next-line no-control-regex
    const changed = text.replace(/\x15\x0e(?=\x15\x18\x15\x02\x18|\x19)/g, '\x15\x06');
    return firstColumn(Buffer.from(changed, 'latin1'));
  };
  expect(await read(int96(1n, 7n))).toEqual(['datetime', '1970-01-01T00:00:00.000001007']);
  expect(await read(int96(9089380393200000000n, 0n))).toEqual(['string', '290000-12-30T23:00:00']);
});

it('keeps the columns of both readers in step across row groups, up to a limit', async () => {
  const file = parquet([node('v', WIDE)], [0n, 1n, 2n, 3n, 4n], { rowGroupSize: 2 });
  expect(await loaded('a.parquet', file, '--limit_rows=3')).toEqual({
    fields: ['v:number', 'id:integer'],
    rows: [
      ['0.00', '0'],
      ['0.01', '1'],
      ['0.02', '2'],
    ],
    note: '',
  });
});

/** An LZ4 block that holds up to 269 bytes as they are. */
const lz4 = (bytes: Uint8Array) =>
  Uint8Array.of(...(bytes.length < 15 ? [bytes.length << 4] : [0xf0, bytes.length - 15]), ...bytes);

it('reads the older LZ4 compression', async () => {
  const text = node('v', { ...BYTES, converted_type: 'UTF8' });
  const file = parquet([text], ['Tromsø', null], { codec: 'LZ4', compressors: { LZ4: lz4 } });
  expect(await firstColumn(file)).toEqual(['string', 'Tromsø', null]);
});

it('does not call a file damaged for what dfs lacks', async () => {
  const file = parquet([node('v', INT)], [1], { codec: 'LZO', compressors: { LZO: lz4 } });
  expect(await refusal('a.parquet', file)).toMatch(/^a.parquet: cannot read the cells.*LZO/);
  expect(await refusal('a.parquet', 'PARE\x01PARE')).toContain('is encrypted');
});
