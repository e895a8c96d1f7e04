import { ColumnWriter } from '../table/column-writer.js';
import { CellCursor } from '../table/cursor.js';
import { computedFrom } from '../table/lineage/derivation.js';
import { fieldNames, requireColumn, type Resource, withColumns } from '../table/resource.js';
import { valueText } from '../values/text.js';
import { declaredMarkers, markersIn } from './missing.js';

export interface Extraction {
  /** The fields to look at; all by default. */
  readonly source?: readonly string[] | undefined;
  readonly target?: string | undefined;
  /** The texts to extract, null or not. By default, the markers of null cells. */
  readonly values?: readonly string[] | undefined;
}

export const DEFAULT_TARGET = 'missingValues';

/**
 * Adds an object field that holds each row's markers by field name.
 * @param skipsEmpty Whether to pass over empty nulls even if the schema declares the empty marker.
 */
export function extractMissingValues(
  resource: Resource,
  { source = fieldNames(resource), target = DEFAULT_TARGET, values }: Extraction = {},
  skipsEmpty = false,
): Resource {
  const sources = source.map((name) => {
    const { field, data } = requireColumn(resource, name);
    const declared = declaredMarkers(field, resource.schema).filter((m) => m !== '' || !skipsEmpty);
    const markers = new Set(values ?? [...declared, ...markersIn(data).filter((m) => m !== '')]);
    return { name, markers, cursor: new CellCursor(data) };
  });
  const searched = sources.filter(({ cursor }) => values || cursor.data.nullCount > 0);
  const writer = new ColumnWriter(resource.columns.length);
  for (let row = 0; row < resource.rowCount; row++) {
    let found: Map<string, string> | undefined;
    for (const { name, markers, cursor } of searched) {
      if (values === undefined && !cursor.isNull(row)) continue;
      if (markers.has(cursor.text(row))) (found ??= new Map()).set(name, cursor.text(row));
    }
    writer.push(found === undefined ? '{}' : valueText(found));
  }
  const listed = [...new Set(sources.flatMap(({ markers }) => [...markers]))];
  const field = { name: target, type: 'object', values: listed } as const;
  const data = computedFrom(
    writer.finish(),
    sources.map(({ cursor }) => cursor.data),
  );
  return withColumns(resource, [...resource.columns, { field, data }]);
}
