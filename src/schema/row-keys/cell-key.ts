import type { Cells } from '../../table/cells/cells.js';
import { EntryCursor } from '../../table/dictionaries/entry-cursor.js';
import type { FieldType } from '../../table/field.js';
import type { KeyWriter } from '../../table/key-index/key-writer.js';
import type { Column } from '../../table/resource.js';
import type { KeyBuffer } from '../../values/key/buffer.js';
import { pushNumberText } from '../../values/key/number.js';
import * as tags from '../../values/key/tags.js';
import { pushValueKey } from '../../values/key/value.js';
import { ColumnReader } from '../column-reader.js';
import { pushDateText, pushDateTimeText } from './date-bytes.js';

/** Writes the key of a cell's text without making a value of it. Returns false if it cannot. */
type Shortcut = (text: Uint8Array, start: number, end: number, out: KeyBuffer) => boolean;

const SHORTCUTS: Partial<Record<FieldType, Shortcut>> = {
  string(text, start, end, out) {
    out.push(tags.TEXT);
    out.pushText(text, start, end);
    return true;
  },
  number: (text, start, end, out) => pushNumberText(text, start, end, out, true),
  integer: (text, start, end, out) => pushNumberText(text, start, end, out, false),
  date: pushDateText,
  datetime: pushDateTimeText,
};

/** Writes for a cell of the column the bytes that `pushValueKey` would write for its value. */
export function entryKey(column: Column): (cells: Cells, i: number, out: KeyBuffer) => void {
  const reader = new ColumnReader(column);
  const shortcut = SHORTCUTS[column.field.type];
  return (cells, i, out) => {
    if (cells.isNull(i) || !shortcut?.(cells.bytes, cells.offsets[i], cells.offsets[i + 1], out)) {
      pushValueKey(reader.valueIn(cells, i), out);
    }
  };
}

/** The same keys, by row number. */
export function cellKey(column: Column): KeyWriter {
  const [cursor, write] = [new EntryCursor(column.data), entryKey(column)];
  return (row, out) => {
    const i = cursor.seek(row);
    write(cursor.entries, i, out);
  };
}
