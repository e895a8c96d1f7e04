/** A schema's markers match by text, so `-999.0` stays a value where it lists only `-999`. */
import { quote } from '../base/errors.js';
import { quoteList } from '../base/suggest.js';
import type { ColumnData } from '../table/column-data.js';
import { everyText } from '../table/cells/every-text.js';
import type { Resource } from '../table/resource.js';
import { withoutTrailingZeros } from '../values/digits.js';
import { declaredMarkers, mayHold } from './missing.js';

/** A cell that is one of the markers with more or fewer zeros after the point, and that marker. */
function nearMiss(data: ColumnData, markers: readonly string[]): [string, string] | undefined {
  const numbers = markers.filter((marker) => /^-?\d+(?:\.\d+)?$/.test(marker));
  const byStem = new Map(numbers.map((marker) => [withoutTrailingZeros(marker), marker]));
  if (byStem.size === 0 || !mayHold(data, [...byStem.keys()])) return undefined;
  let found: [string, string] | undefined;
  everyText(data, (text) => {
    const marker = byStem.get(withoutTrailingZeros(text));
    if (marker !== undefined) found = [text, marker];
    return marker === undefined;
  });
  return found;
}

/** At most one note, for a resource whose markers have been applied. */
export function nearMarkerNotes({ name, columns, schema }: Resource): string[] {
  const misses = columns.flatMap(({ field, data }) => {
    const miss = nearMiss(data, declaredMarkers(field, schema));
    return miss === undefined ? [] : [{ field: field.name, miss }];
  });
  if (misses.length === 0) return [];
  const [text, marker] = misses[0].miss;
  const fields = quoteList(misses.filter(({ miss }) => miss[0] === text).map(({ field }) => field));
  const kept = `${quote(text)} in ${fields} stays a value, as the marker is spelt ${quote(marker)}`;
  return [`${name}: ${kept}. If it is missing too, list it among the markers`];
}
