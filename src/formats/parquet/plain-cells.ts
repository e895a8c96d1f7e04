/** From values in Parquet's plain encoding to cells, for the types that most columns have. */
import { isUtf8 } from 'node:buffer';
import type { SchemaElement } from 'hyparquet';
import { CellsBuilder } from '../../table/cells/cells-builder.js';
import { Cells, viewOf } from '../../table/cells/cells.js';
import { toEpochDay } from '../../values/calendar.js';
import { annotationOf, leafOf, scaleOf } from './leaves.js';
import { NumberText } from './number-text.js';

/** Throws if the bytes are too few, or hold a value that it cannot spell. */
export type PlainReader = (bytes: Buffer, count: number) => Cells;

/** The longest texts, such as `-1.2345678901234567e-308`, have 24 characters. */
const MOST_NUMBER_BYTES = 24;
const MOST_PLACES = 18;
const [FIRST_DAY, LAST_DAY] = [toEpochDay(1, 1, 1), toEpochDay(9999, 12, 31)];
const MOST_DAYS_REMEMBERED = 100_000;

function readTexts(bytes: Buffer, count: number): Cells {
  const builder = new CellsBuilder(count, bytes.length);
  const view = viewOf(bytes);
  for (let i = 0, at = 0; i < count; i++) {
    const start = at + 4;
    at = start + view.getUint32(at, true);
    // A text that starts in the middle of a character would pass the check of the joined texts.
    if (at > bytes.length || (at > start && (bytes[start] & 0xc0) === 0x80))
      throw new Error('a text is cut short');
    builder.pushBytes(bytes, start, at);
  }
  const cells = builder.view();
  if (!isUtf8(cells.bytes)) throw new Error('a text is not UTF-8');
  return cells;
}

function spelling(spell: (values: DataView, i: number, out: NumberText) => void): PlainReader {
  let room = Buffer.alloc(0);
  return (bytes, count) => {
    if (bytes.length * 8 < count) throw new Error('a page is cut short');
    if (room.length < count * MOST_NUMBER_BYTES)
      room = Buffer.allocUnsafeSlow(count * MOST_NUMBER_BYTES);
    const [values, out] = [viewOf(bytes), new NumberText(room)];
    const offsets = new Int32Array(count + 1);
    for (let i = 0; i < count; i++) {
      spell(values, i, out);
      offsets[i + 1] = out.end;
    }
    return new Cells(offsets, room.subarray(0, out.end), undefined);
  };
}

/** Drops at most `spare` zeros from the end of a decimal, and then a point that has no digits after it. */
function withoutPadding(decimal: string, spare: number): string {
  const sure = decimal.length - spare;
  return (decimal.slice(0, sure) + decimal.slice(sure).replace(/0+$/, '')).replace(/\.$/, '');
}

function integerReader(element: SchemaElement, fewestPlaces = Infinity): PlainReader | undefined {
  const places = annotationOf(element) === 'DECIMAL' ? scaleOf(element) : 0;
  if (places < 0 || places > MOST_PLACES) return undefined;
  const kept = Math.min(places, fewestPlaces);
  if (element.type === 'INT32')
    return spelling((values, i, out) => out.scaled(values.getInt32(4 * i, true), places, kept));
  const { text } = leafOf(element);
  return spelling((values, i, out) => {
    const whole = values.getInt32(8 * i + 4, true) * 2 ** 32 + values.getUint32(8 * i, true);
    if (Number.isSafeInteger(whole)) return out.scaled(whole, places, kept);
    const long = text(values.getBigInt64(8 * i, true) as never);
    out.text(withoutPadding(long, places - kept));
  });
}

function doubleReader(element: SchemaElement): PlainReader {
  const { text } = leafOf(element);
  return spelling((values, i, out) => {
    const value = values.getFloat64(8 * i, true);
    if (!out.double(value)) out.text(text(value as never));
  });
}

function dateReader(element: SchemaElement): PlainReader {
  const { text } = leafOf(element);
  const known = new Map<number, string>();
  return spelling((values, i, out) => {
    const day = values.getInt32(4 * i, true);
    if (day < FIRST_DAY || day > LAST_DAY) throw new Error('a date is outside the calendar');
    if (known.size > MOST_DAYS_REMEMBERED) known.clear();
    if (!known.has(day)) known.set(day, text(day as never));
    out.text(known.get(day) as string);
  });
}

/**
 * Returns undefined for a rarer type. The cells that a reader gives last until it is called again.
 * @param fewestPlaces Zeros at the end of a decimal are dropped down to these places.
 */
export function plainReader(
  element: SchemaElement,
  fewestPlaces?: number,
): PlainReader | undefined {
  const { type, logical_type: logical } = element;
  const kind = `${type} ${annotationOf(element)}`;
  if (kind === 'BYTE_ARRAY STRING' || kind === 'BYTE_ARRAY UTF8') return readTexts;
  if (kind === 'DOUBLE ') return doubleReader(element);
  if (kind === 'INT32 DATE') return dateReader(element);
  if (kind === 'BOOLEAN ') {
    return spelling((values, i, out) =>
      out.text((values.getUint8(i >> 3) >> (i & 7)) & 1 ? 'true' : 'false'),
    );
  }
  const isSigned = logical?.type !== 'INTEGER' || logical.isSigned;
  const isInteger = /^INT(?:32|64) (?:INTEGER|INT_\d+|DECIMAL)?$/.test(kind);
  return isInteger && isSigned ? integerReader(element, fewestPlaces) : undefined;
}
