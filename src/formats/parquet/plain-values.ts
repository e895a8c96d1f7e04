/** From cells to values in Parquet's plain encoding. The type is known to hold every cell exactly. */
import type { Statistics } from 'hyparquet';
import { withKernels } from '../../base/kernels.js';
import { BOOLEANS } from '../../schema/types/boolean.js';
import { type Cells, viewOf } from '../../table/cells/cells.js';
import { putCells, roomFor } from '../../table/cells/kernel-cells.js';
import { Decimal } from '../../values/decimal.js';
import { type Coefficient, TENS } from '../../values/digits.js';
import { ShortDecimal } from '../../values/short-decimal.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import { type StoredType, WIDE_DECIMAL_BYTES } from './stored-types.js';

export interface PlainValues {
  readonly bytes: Buffer;
  /** Lets a reader pass over the row groups that a query does not need. */
  readonly bounds?: Pick<Statistics, 'min_value' | 'max_value'>;
}

/** Encodes the cells at `rows`, none of which is null. */
export type PlainEncoder = (cells: Cells, rows: Int32Array) => PlainValues;

function isBefore({ bytes, offsets }: Cells, row: number, other: number): boolean {
  let [a, b] = [offsets[row], offsets[other]];
  for (; a < offsets[row + 1] && b < offsets[other + 1]; a++, b++)
    if (bytes[a] !== bytes[b]) return bytes[a] < bytes[b];
  return b < offsets[other + 1];
}

/** From this length on, the call into native code beats a loop. */
const LONG_TEXT = 48;

const encodeTexts: PlainEncoder = (cells, rows) => {
  const { bytes: source, offsets } = cells;
  const bytes = Buffer.allocUnsafe(offsets[cells.length] - offsets[0] + 4 * rows.length);
  let [at, least, greatest] = [0, rows[0], rows[0]];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const end = offsets[row + 1];
    at = bytes.writeInt32LE(end - offsets[row], at);
    if (end - offsets[row] >= LONG_TEXT) at += source.copy(bytes, at, offsets[row], end);
    else for (let from = offsets[row]; from < end; from++) bytes[at++] = source[from];
    if (isBefore(cells, row, least)) least = row;
    else if (isBefore(cells, greatest, row)) greatest = row;
  }
  if (rows.length === 0) return { bytes: bytes.subarray(0, 0) };
  const bounds = { min_value: cells.text(least), max_value: cells.text(greatest) };
  return { bytes: bytes.subarray(0, at), bounds };
};

const encodeBooleans: PlainEncoder = (cells, rows) => {
  const bytes = Buffer.alloc(Math.ceil(rows.length / 8));
  for (let i = 0; i < rows.length; i++)
    if (BOOLEANS.get(cells.text(rows[i])) === true) bytes[i >> 3] |= 1 << (i & 7);
  return { bytes };
};

const encodeDoubles: PlainEncoder = (cells, rows) => {
  const bytes = Buffer.allocUnsafe(8 * rows.length);
  for (let i = 0; i < rows.length; i++)
    bytes.writeDoubleLE((Decimal.parse(cells.text(rows[i])) as Decimal).toNumber(), 8 * i);
  return { bytes };
};

/** Parquet stores decimals, dates and times as whole numbers. */
type WholeOf = (cells: Cells, row: number) => Coefficient;

function putWhole(view: DataView, at: number, size: number, whole: Coefficient): void {
  if (size === 4) view.setInt32(at, Number(whole), true);
  else if (size === WIDE_DECIMAL_BYTES) {
    view.setBigInt64(at, BigInt(whole) >> 64n);
    view.setBigUint64(at + 8, BigInt(whole));
  } else if (typeof whole === 'bigint') view.setBigInt64(at, whole, true);
  else {
    view.setUint32(at, whole >>> 0, true);
    view.setInt32(at + 4, Math.floor(whole / 2 ** 32), true);
  }
}

function wholeEncoder(size: number, wholeOf: WholeOf): PlainEncoder {
  return (cells, rows) => {
    const bytes = Buffer.allocUnsafe(size * rows.length);
    const view = viewOf(bytes);
    let least: Coefficient = Infinity;
    let greatest: Coefficient = -Infinity;
    for (let i = 0; i < rows.length; i++) {
      const whole = wholeOf(cells, rows[i]);
      putWhole(view, size * i, size, whole);
      if (whole < least) least = whole;
      if (whole > greatest) greatest = whole;
    }
    if (rows.length === 0) return { bytes };
    const asStored = size === 4 ? Number : BigInt;
    return { bytes, bounds: { min_value: asStored(least), max_value: asStored(greatest) } };
  };
}

function scaledBy(scale: number): WholeOf {
  const short = new ShortDecimal();
  return (cells, row) => {
    if (short.read(cells.bytes, cells.offsets[row], cells.offsets[row + 1])) {
      const whole = short.coefficient * (TENS[scale - short.places] ?? Infinity);
      if (Number.isSafeInteger(whole)) return whole;
    }
    return (Decimal.parse(cells.text(row)) as Decimal).rescaled(-scale).coefficient;
  };
}

/** Returns undefined if there are no kernels, or if a number is spelt unusually. */
function scaledByKernel(cells: Cells, rows: Int32Array, scale: number): PlainValues | undefined {
  const size = 8 * rows.length;
  return withKernels(size, roomFor(cells) + rows.byteLength + size, (space) => {
    if (space === undefined || size === 0) return undefined;
    const [from, out] = [putCells(space, [cells]), space.reserve(size + 16)];
    if (!space.kernels.scaleNumbers(from, space.put(rows), rows.length, scale, out)) return;
    const [min_value, max_value] = [0, 8].map((at) =>
      space.bytes(out + size + at, 8).readBigInt64LE(),
    );
    return { bytes: Buffer.from(space.bytes(out, size)), bounds: { min_value, max_value } };
  });
}

const dayOf: WholeOf = (cells, row) => (PlainDate.parse(cells.text(row)) as PlainDate).epochDay;

const microsecondOfDay: WholeOf = (cells, row) => {
  const { utcSecond, microsecond } = PlainTime.parse(cells.text(row)) as PlainTime;
  return utcSecond * 1e6 + microsecond;
};

const epochMicrosecond: WholeOf = (cells, row) => {
  const { epochSecond, time } = DateTime.parse(cells.text(row)) as DateTime;
  return BigInt(epochSecond) * 1_000_000n + BigInt(time.microsecond);
};

const epochNanosecond: WholeOf = (cells, row) => {
  const text = cells.text(row);
  const nanoseconds = (/\.(\d{1,9})/.exec(text)?.[1] ?? '').padEnd(9, '0');
  const { epochSecond } = DateTime.parse(text) as DateTime;
  return BigInt(epochSecond) * 1_000_000_000n + BigInt(nanoseconds);
};

export function plainEncoder(stored: StoredType): PlainEncoder {
  const { type, logical_type: logical, type_length = 8, scale = 0 } = stored;
  if (type === 'BYTE_ARRAY') return encodeTexts;
  if (type === 'BOOLEAN') return encodeBooleans;
  if (type === 'DOUBLE') return encodeDoubles;
  if (logical?.type === 'DATE') return wholeEncoder(4, dayOf);
  if (logical?.type === 'TIME') return wholeEncoder(8, microsecondOfDay);
  if (logical?.type === 'TIMESTAMP')
    return wholeEncoder(8, logical.unit === 'NANOS' ? epochNanosecond : epochMicrosecond);
  const plainly = wholeEncoder(type_length, scaledBy(scale));
  if (type !== 'INT64') return plainly;
  return (cells, rows) => scaledByKernel(cells, rows, scale) ?? plainly(cells, rows);
}
