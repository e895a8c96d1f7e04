/** A row for each item of a list, or each part of a text. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { omit } from '../../base/objects.js';
import { count } from '../../base/words.js';
import { isText } from '../../schema/caster.js';
import { plainParser } from '../../schema/parse.js';
import { writtenText } from '../../schema/typed-cells.js';
import { parseArray } from '../../schema/types/json.js';
import { ValueWriter } from '../../schema/value-writer.js';
import type { ColumnData } from '../../table/column-data.js';
import type { Field, FieldType } from '../../table/field.js';
import { checkGrowth } from '../../table/growth.js';
import { derived, traceColumn } from '../../table/lineage/derivation.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { RowList } from '../../table/row-maps/row-list.js';
import type { Value } from '../../values/value.js';
import { allowingRepeats } from '../repeats.js';
import { takeRows } from '../rows.js';
import { inferIsoDates } from './json-dates.js';

export interface Splitting {
  readonly delimiter: string | undefined;
  /** Whether the parts of a text lose the spaces around them. */
  readonly strip: boolean;
}

/** Properties that describe the whole cell, and would be untrue of a part. */
const OF_WHOLE_CELLS = [
  'constraints',
  'format',
  'delimiter',
  'itemType',
  'categories',
  'categoriesOrdered',
  'example',
];

interface Items {
  readonly column: Column;
  /** The row that each item comes from. */
  readonly rows: Int32Array;
}

/** A null keeps its row and its marker, and an empty list gives one null. */
function writeItems(
  field: Field,
  data: ColumnData,
  width: number,
  itemsOf: (text: string) => readonly Value[],
): Items {
  const writer = new ValueWriter(
    { ...omit(field, [...OF_WHOLE_CELLS, 'type']), name: field.name },
    width,
  );
  const rows = new RowList();
  let row = 0;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++, row++) {
      const items = cells.isNull(i) ? [] : itemsOf(cells.text(i));
      if (items.length === 0) writer.pushNull(cells.isNull(i) ? cells.text(i) : '');
      for (const item of items) writer.push(item);
      while (rows.length < writer.rowCount) rows.push(row);
    }
  }
  const column = writer.finish((field.itemType as FieldType | undefined) ?? 'string');
  return { column: writer.typedCells.mark(column, width), rows: rows.finish() };
}

function textParts(
  resource: Resource,
  column: Column,
  delimiter: string,
  strip: boolean,
  host: Host,
): Items {
  const width = resource.columns.length;
  let padded = 0;
  const partOf = (text: string): Value => {
    const stripped = text.trim();
    if (stripped.length < text.length) padded++;
    return (strip ? stripped : text) || null;
  };
  // The file's own text is split, since load may have read `1,2` as a number with a decimal comma.
  const items = writeItems(column.field, writtenText(column, width), width, (text) =>
    text.split(delimiter).map(partOf),
  );
  if (padded > 0 && !strip) {
    host.note(
      `${resource.name}: kept the spaces around ${count(padded, 'part')}; --strip removes them`,
    );
  }
  return items;
}

/** A cell that is no list is its own only item. In a text field, a JSON array counts as a list. */
function listItems(resource: Resource, { field, data }: Column): Items {
  const parse = isText(field) ? parseArray : plainParser(field);
  let lists = 0;
  const items = writeItems(field, data, resource.columns.length, (text) => {
    const value = parse(text);
    if (!Array.isArray(value)) return [text];
    lists++;
    return field.type === 'list' ? value.map((item) => (item === '' ? null : item)) : value;
  });
  if (lists > 0 || data.nullCount === data.rowCount)
    return { ...items, column: inferIsoDates(items.column) };
  throw new DfsError('bad-argument', `${quote(field.name)} (${field.type}) holds no arrays`, {
    hint: "To split text, say what separates its parts, for example --delimiter=';'",
  });
}

export function explodeColumn(
  resource: Resource,
  column: Column,
  { delimiter, strip }: Splitting,
  host: Host,
): Resource {
  const isList = column.field.type === 'array' || column.field.type === 'list';
  if (isList && delimiter !== undefined) {
    const message = `${quote(column.field.name)} is of type ${column.field.type}, so it needs no --delimiter`;
    throw new DfsError('bad-argument', message);
  }
  const items =
    delimiter === undefined
      ? listItems(resource, column)
      : textParts(resource, column, delimiter, strip, host);
  const shape = { rows: items.rows.length, fields: resource.columns.length };
  checkGrowth(
    [resource],
    shape,
    'Every other field is repeated for each item. Delete those that you do not need first.',
  );
  const others = withColumns(
    resource,
    resource.columns.filter((each) => each !== column),
  );
  const repeated = takeRows(
    shape.rows > resource.rowCount ? allowingRepeats(others) : others,
    items.rows,
    host,
  );
  const wholes = derived(
    { rowCount: shape.rows },
    { way: 'taken', parts: [column.data], rows: items.rows },
  );
  traceColumn(items.column, { way: 'edited', parts: [wholes] });
  const columns = [...repeated.columns];
  columns.splice(resource.columns.indexOf(column), 0, items.column);
  return withColumns(repeated, columns);
}
