/** The options of `load` that keep a part of a table, whatever its format. */
import type { Host } from '../../../base/host.js';
import { count } from '../../../base/words.js';
import type { ReadOptions } from '../../../formats/reader.js';
import { keepRows, takeRows } from '../../../ops/rows.js';
import { CellCursor } from '../../../table/cursor.js';
import { type Resource, withColumns } from '../../../table/resource.js';
import { rowRange } from '../../../table/row-maps/row-list.js';
import type { LoadOptions } from './params.js';

/** For the formats whose readers keep every row. A row of markers is not empty. */
export function withoutEmptyRows(resource: Resource, host: Host): Resource {
  const cursors = resource.columns.map(({ data }) => new CellCursor(data));
  const kept = keepRows(resource, (row) => cursors.some((cursor) => cursor.text(row) !== ''));
  const gone = resource.rowCount - kept.rowCount;
  if (gone > 0) host.note(`${resource.name}: left out ${count(gone, 'empty row')}`);
  return kept;
}

/** What the reader must be told, so that `cutRows` gets the rows that it needs. */
export function readingToCut(options: LoadOptions): Partial<ReadOptions> {
  const { pick_rows: rules, skip_rows = [], offset_rows: offset, limit_rows: limit } = options;
  return {
    ...(rules?.length && { skip_rows: [...skip_rows, { type: 'unless', rules }] }),
    // The offset counts blank rows too, as someone who looks at the file does.
    ...(offset && { keep_blank_rows: true }),
    ...(offset && limit !== undefined && { limit_rows: offset + limit }),
  };
}

/** This comes before types are inferred, so the rows that are left out have no say in them. */
export function cutRows(resource: Resource, options: LoadOptions, host: Host): Resource {
  const { offset_rows: offset = 0, limit_rows: limit = Infinity } = options;
  const length = Math.min(limit, Math.max(0, resource.rowCount - offset));
  if (length === resource.rowCount) return resource;
  const kept = takeRows(resource, rowRange(offset, offset + length), host);
  const dropsBlank = offset > 0 && !options.keep_blank_rows && kept.columns.length > 1;
  return dropsBlank ? withoutEmptyRows(kept, host) : kept;
}

export function cutFields(resource: Resource, options: LoadOptions): Resource {
  const { offset_fields: offset = 0, limit_fields: limit = Infinity } = options;
  if (offset === 0 && limit === Infinity) return resource;
  return withColumns(resource, resource.columns.slice(offset, offset + limit));
}
