/** Columns made of the cells of other columns. Each cell keeps its text and its marker. */
import { isDeepStrictEqual } from 'node:util';
import { isPlainObject, omit, type Properties } from '../base/objects.js';
import { markerTexts } from '../schema/missing.js';
import { sourceOf } from '../schema/typed-cells.js';
import { commonType } from '../schema/value-type.js';
import type { ColumnData } from '../table/column-data.js';
import { ColumnWriter } from '../table/column-writer.js';
import { CellCursor } from '../table/cursor.js';
import type { Field, FieldType } from '../table/field.js';
import { readWhole } from '../table/row-maps/gather.js';
import { computedFrom, derived } from '../table/lineage/derivation.js';
import type { Column } from '../table/resource.js';
import { fieldTemplates, templateProperty } from '../table/templates.js';

/** A column with the schema of the resource that it comes from. */
export interface ColumnWithSchema {
  readonly column: Column;
  readonly schema: Properties;
}

/** Properties that make a claim about every cell. */
const CLAIMS = ['constraints', 'categories', 'categoriesOrdered', 'format'];

/** The `missingValues` that lists the markers of all of them, each with its first label. */
export function allMarkers(lists: readonly unknown[]): unknown[] {
  const items = new Map<string, unknown>();
  for (const list of lists.map((each) => each ?? [''])) {
    markerTexts(list).forEach((text, i) => {
      if (!isPlainObject(items.get(text))) items.set(text, (list as unknown[])[i]);
    });
  }
  const isLabelled = [...items.values()].some(isPlainObject);
  return [...items].map(([value, item]) => (isLabelled && !isPlainObject(item) ? { value } : item));
}

/** The field for cells that may now repeat or be null. */
export function loosened(field: Field): Field {
  if (!isPlainObject(field.constraints)) return field;
  const constraints = omit(field.constraints, ['required', 'unique']);
  const rest = omit(field, ['constraints']) as Field;
  return Object.keys(constraints).length === 0 ? rest : { ...field, constraints };
}

/** The type that can hold all these columns. A column of only nulls is ignored. */
function widestType(columns: readonly Column[]): FieldType {
  const filled = columns.filter(({ data }) => data.nullCount < data.rowCount);
  const types = (filled.length > 0 ? filled : columns).map(({ field }) => field.type);
  return types.reduce<FieldType | undefined>(commonType, undefined) ?? 'string';
}

function sharedProperties(fields: readonly Field[], type: FieldType): Properties {
  const all = new Map(fields.flatMap((field) => Object.entries(field)));
  const holds = (key: string, field: Field): boolean =>
    CLAIMS.includes(key)
      ? field.type === type && isDeepStrictEqual(field[key], all.get(key))
      : !Object.hasOwn(field, key) || isDeepStrictEqual(field[key], all.get(key));
  return Object.fromEntries([...all].filter(([key]) => fields.every((each) => holds(key, each))));
}

/**
 * The field for a column that mixes the cells of `origins`. It has their widest type and the
 * properties that they agree on. It also lists their markers, unless its resource's `schema` does.
 */
export function combinedField(
  name: string,
  origins: readonly ColumnWithSchema[],
  schema: Properties,
): Field {
  const columns = origins.map(({ column }) => column);
  const type = widestType(columns);
  const fields = columns.map(({ field }) => loosened(field));
  const field = {
    name,
    type,
    ...omit(sharedProperties(fields, type), ['name', 'type']),
    ...templateProperty(...fields.flatMap(fieldTemplates)),
  };
  const missingValues = allMarkers(
    origins.map((each) => each.column.field.missingValues ?? each.schema.missingValues),
  );
  const listed = markerTexts(schema.missingValues ?? ['']);
  const needsOwn =
    fields.some((each) => each.missingValues !== undefined) ||
    markerTexts(missingValues).some((marker) => !listed.includes(marker));
  return needsOwn ? { ...field, missingValues } : field;
}

type CellsOf = (column: Column) => ColumnData;

/** Builds the cells, and in the same way the file's own text if one of the columns has kept it. */
function combineCells(
  field: Field,
  columns: readonly Column[],
  build: (cellsOf: CellsOf) => ColumnData,
): Column {
  const data = build((column) => column.data);
  if (columns.every(({ cameTyped }) => cameTyped)) return { field, data, cameTyped: true };
  if (!columns.some(({ source, cameTyped }) => source ?? cameTyped)) return { field, data };
  return { field, data, source: build(sourceOf) };
}

/** For each row, the cell of the column at the index that `choose` gives. */
export function chooseCells(
  field: Field,
  columns: readonly Column[],
  choose: (row: number) => number,
): Column {
  const rows = new Int32Array(columns[0].data.rowCount);
  for (let row = 0; row < rows.length; row++) rows[row] = choose(row);
  return combineCells(field, columns, (cellsOf) => {
    const parts = columns.map(cellsOf);
    const cursors = parts.map((data) => new CellCursor(data));
    const writer = new ColumnWriter();
    for (let row = 0; row < rows.length; row++) {
      const cursor = cursors[rows[row]];
      const i = cursor.seek(row);
      writer.copy(cursor.cells, i);
    }
    return derived(writer.finish(), { way: 'chosen', parts, rows });
  });
}

/** The columns one below the other. */
export function stackCells(field: Field, columns: readonly Column[], width: number): Column {
  return combineCells(field, columns, (cellsOf) => {
    if (columns.length === 1) return cellsOf(columns[0]);
    const writer = new ColumnWriter(width);
    const parts = columns.map(cellsOf);
    for (const data of parts) for (const cells of data) writer.append(cells);
    return derived(writer.finish(), { way: 'stacked', parts });
  });
}

/** The first cell of each column, then the second of each, and so on. */
export function interleaveCells(field: Field, columns: readonly Column[], width: number): Column {
  return combineCells(field, columns, (cellsOf) => {
    const shared = new Map(columns.map((column) => [column, new CellCursor(cellsOf(column))]));
    const cursors = columns.map((column) => shared.get(column) as CellCursor);
    const writer = new ColumnWriter(width);
    for (let row = 0; row < columns[0].data.rowCount; row++) {
      for (const cursor of cursors) {
        const i = cursor.seek(row);
        writer.copy(cursor.cells, i);
      }
    }
    return derived(writer.finish(), { way: 'interleaved', parts: cursors.map(({ data }) => data) });
  });
}

/** A short column of the step's own making, over and over. */
export function repeatCells(column: Column, times: number, width: number): Column {
  const cells = readWhole(column.data);
  const writer = new ColumnWriter(width);
  for (let round = 0; round < times; round++) {
    for (let i = 0; i < cells.length; i++) writer.copy(cells, i);
  }
  return { field: column.field, data: computedFrom(writer.finish(), []) };
}
