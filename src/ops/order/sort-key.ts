import { DfsError } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import { compileTemplate, type Slot } from '../../expressions/format/template.js';
import type { UserFunction } from '../../expressions/user-function.js';
import { cellKey } from '../../schema/row-keys/cell-key.js';
import { pushValueKey } from '../../values/key/value.js';
import { compoundKey, descendingKey, type KeyWriter } from '../../table/key-index/key-writer.js';
import {
  type Column,
  fieldNames,
  findColumn,
  requireColumn,
  type Resource,
  unknownField,
} from '../../table/resource.js';
import { Decimal } from '../../values/decimal.js';
import { isNumeric, type Row, type Value } from '../../values/value.js';
import { isFormatString, keyItems, type KeySpec } from '../key-spec.js';
import { isUserFunction } from '../../expressions/user-function.js';
import { atRow } from '../rows.js';
import { TableRow } from '../table-row.js';

export type SortKey = KeySpec | UserFunction;

/** A sort key as it applies to one resource. */
export interface BoundSortKey {
  readonly write: KeyWriter;
  /** The columns whose cells are compared as they are, with no format or function in between. */
  readonly columns: readonly Column[];
  /** Set if the key is nothing but the cells of one column. */
  readonly direction?: 'asc' | 'desc' | undefined;
}

const WITH_DIRECTION = /^([^]*):(asc|desc)$/i;
const DECIMAL_SPEC = /[\ddeEfFgG]$/;

function computedKey(resource: Resource, rows: TableRow, compute: (row: Row) => Value): KeyWriter {
  return (row, out) => {
    try {
      pushValueKey(compute(rows.at(row)), out);
    } catch (error) {
      throw atRow(error, resource, row);
    }
  };
}

function functionKey(resource: Resource, key: UserFunction): KeyWriter {
  return computedKey(resource, new TableRow(resource, key), (row) => {
    const value = key.call(row);
    if (value !== row) return value as Value;
    throw new DfsError('bad-key', 'expected the key function to give a value, got the whole row');
  });
}

/** A formatted number counts as the number that it shows, so -10 is before -2 and 999 before 1000. */
function slotKey(resource: Resource, slot: Slot): BoundSortKey {
  const column = requireColumn(resource, slot.field);
  if (slot.isPlain) return { write: cellKey(column), columns: [column], direction: 'asc' };
  const showsDecimal = DECIMAL_SPEC.test(slot.spec);
  const write = computedKey(resource, new TableRow(resource), (row) => {
    const text = slot.fill(row);
    if (text === null || !showsDecimal || !isNumeric(row.get(slot.field))) return text;
    return Decimal.parse(text.trim().replace(/[,_]/g, '')) ?? text;
  });
  return { write, columns: [] };
}

function fieldKey(resource: Resource, item: string): BoundSortKey {
  if (findColumn(resource, item) === undefined && findColumn(resource, item.replace(/^-/, ''))) {
    const error = unknownField(item, resource);
    error.hint = `To put the largest first, write ${shellQuote(`${item.slice(1)}:desc`)}`;
    throw error;
  }
  const directed = findColumn(resource, item) === undefined ? WITH_DIRECTION.exec(item) : null;
  const column = requireColumn(resource, directed?.[1] ?? item);
  const key = cellKey(column);
  const direction = directed?.[2].toLowerCase() === 'desc' ? 'desc' : 'asc';
  return { write: direction === 'desc' ? descendingKey(key) : key, columns: [column], direction };
}

/** Each slot of a format string is a key of its own. The text between slots is the same in every row. */
export function bindSortKey(resource: Resource, key: SortKey): BoundSortKey {
  if (isUserFunction(key)) return { write: functionKey(resource, key), columns: [] };
  const parts = isFormatString(key, resource)
    ? compileTemplate(key, fieldNames(resource)).parts.flatMap((part) =>
        typeof part === 'string' ? [] : [slotKey(resource, part)],
      )
    : keyItems(key, resource).map((item) => fieldKey(resource, item));
  if (parts.length === 0) throw new DfsError('bad-key', 'the key names no field');
  if (parts.length === 1) return parts[0];
  return {
    write: compoundKey(parts.map(({ write }) => write)),
    columns: parts.flatMap(({ columns }) => columns),
  };
}
