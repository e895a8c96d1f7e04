/** Notes on the places where SQL treats a field's values otherwise than a user may expect. */
import { quote } from '../../base/errors.js';
import { everyText } from '../../table/cells/every-text.js';
import type { FieldType } from '../../table/field.js';
import { sqlName } from './connection.js';
import type { QueryOutline } from './query-outline.js';
import type { DuckColumn } from './tables.js';

const COMPARED_AS_TEXT: readonly FieldType[] = ['array', 'object', 'geojson', 'list', 'geopoint'];

export function comparisonNotes(
  { name, type, column: { field, data } }: DuckColumn,
  { mentioned, compared, ascending }: Pick<QueryOutline, 'mentioned' | 'compared' | 'ascending'>,
): string[] {
  if (!mentioned.has(name.toLowerCase())) return [];
  const isCompared = compared.has(name.toLowerCase());
  const holdsNaN = type.name === 'DOUBLE' && !everyText(data, (text) => !/^nan$/i.test(text));
  const holdsMonths =
    type.name === 'INTERVAL' && !everyText(data, (text) => !/^[^T]*[YM]/.test(text));
  const notes = [
    holdsNaN &&
      `holds NaN, which SQL counts as the largest number and does not skip in aggregates; nullif(${sqlName(name)}, 'NaN') makes it null`,
    holdsMonths && 'holds months or years, which SQL counts as 30 and 360 days',
    isCompared &&
      COMPARED_AS_TEXT.includes(field.type) &&
      'is compared by its text in SQL, where 1 differs from 1.0 and 10 comes before 9',
    data.nullCount > 0 &&
      ascending.has(name.toLowerCase()) &&
      'has nulls, which come first, as in sort_rows; write NULLS LAST or NULLS FIRST to choose',
  ];
  return notes.filter((note) => note !== false).map((note) => `field ${quote(name)} ${note}`);
}
