/** Missing values: a null cell keeps the text that stood for it, its marker. */
import { isPlainObject, type Properties } from '../base/objects.js';
import type { ColumnData } from '../table/column-data.js';
import { CellCursor } from '../table/cursor.js';
import type { Column } from '../table/resource.js';
import { usedEntries } from '../table/dictionaries/used-entries.js';
import { isNumeric } from '../values/value.js';
import { MISSING, rewriteCells, rewriteTexts } from './rewrite.js';
import { badProperty } from './types/rules.js';

/** The texts of a `missingValues` property, whose items may be labelled: `{value, label}`. */
export function markerTexts(missingValues: unknown): string[] {
  const items: unknown[] = Array.isArray(missingValues) ? missingValues : [undefined];
  return items.map((item) => {
    const marker = isPlainObject(item) ? item.value : item;
    if (typeof marker === 'string' || isNumeric(marker)) return String(marker);
    throw badProperty('missingValues', 'a list of texts or of {value, label}', missingValues);
  });
}

/** The markers declared for a field: its own, else the schema's, else the empty text. */
export function declaredMarkers(field: Properties, schema: Properties): string[] {
  return markerTexts(field.missingValues ?? schema.missingValues ?? ['']);
}

/** A search through the bytes rules out most columns without reading a cell. */
export function mayHold(data: ColumnData, markers: readonly string[]): boolean {
  for (const { bytes } of usedEntries(data)) {
    if (markers.some((marker) => bytes.includes(marker))) return true;
  }
  return false;
}

/** Makes null the cells whose text, or whose text in the file, is one of the markers. */
export function markMissing(column: Column, markers: readonly string[], width = 1): Column {
  const known = new Set(markers);
  const mark = (data: ColumnData): ColumnData =>
    rewriteTexts(data, width, (text) => (known.has(text) ? MISSING : text));
  if (known.size === 0 || !(column.source || mayHold(column.data, markers))) return column;
  if (column.source === undefined) return { ...column, data: mark(column.data) };
  const [plain, own] = [new CellCursor(column.data), new CellCursor(column.source)];
  // The marker is the text as it was declared, which may be the file's.
  const respelt = rewriteCells(column.data, width, (text, row) =>
    known.has(own.text(row)) ? own.text(row) : text,
  );
  const data = mark(respelt);
  if (data === column.data) return column;
  const source = rewriteCells(column.source, width, (text, row) =>
    known.has(text) || known.has(plain.text(row)) ? MISSING : text,
  );
  return { ...column, data, source };
}

/** How many of a column's nulls have each marker, in order of appearance. */
export function countMarkers(data: ColumnData): Map<string, number> {
  const counts = new Map<string, number>();
  if (data.nullCount === 0) return counts;
  for (const { entries, codes } of data.codedBatches()) {
    const { nulls, offsets } = entries;
    if (nulls === undefined) continue;
    for (let i = 0, rows = (codes ?? entries).length; i < rows; i++) {
      const entry = codes === undefined ? i : codes[i];
      if (nulls[entry] === 0) continue;
      // Not `entries.text`, which would decode the whole batch for these few cells.
      const [start, end] = [offsets[entry], offsets[entry + 1]];
      const marker = start === end ? '' : entries.bytes.toString('utf8', start, end);
      counts.set(marker, (counts.get(marker) ?? 0) + 1);
    }
  }
  return counts;
}

/** The markers under a column's nulls, in order of appearance. The empty one counts too. */
export function markersIn(data: ColumnData): string[] {
  return [...countMarkers(data).keys()];
}

/** Whether people often write this text for a missing value. */
export function isFamiliarMarker(text: string): boolean {
  return /^(?:[#\\]?n[./]?[ad]?\.?|nan|null|none|nil|missing|unknown|bdl?|lod|[-–.?*]+)$/i.test(
    text,
  );
}
