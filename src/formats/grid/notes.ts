/** What to tell of a grid once all its rows are in. */
import { quote } from '../../base/errors.js';
import { quoteList } from '../../base/suggest.js';
import { count, quoteSome } from '../../base/words.js';
import { CellCursor } from '../../table/cursor.js';
import type { Column } from '../../table/resource.js';
import { isDatum } from './row-kinds.js';
import type { RowTally } from './tally.js';

/** @param given The names given to those of the columns without a header that hold something. */
export function unnamedNotes(unnamed: number, given: readonly string[]): string[] {
  const empty = unnamed - given.length;
  const named = `named ${count(given.length, 'column')} without a header ${quoteList(given)}`;
  return [
    ...(empty > 0 ? [`left out ${count(empty, 'empty column')} without a header`] : []),
    ...(given.length > 0 ? [`${named} (--ignore_blank_headers)`] : []),
  ];
}

/** Some writers end every row with a delimiter. In only a few rows, it more likely is one too many. */
export function overhangNote(overhanging: RowTally, rowCount: number): string | undefined {
  if (overhanging.total === 0) return undefined;
  const note = `left out empty cells past the last field in ${overhanging.describe('row')}`;
  const isRare = overhanging.total * 2 < rowCount;
  return isRare ? `${note}, where an extra delimiter may have shifted the values` : note;
}

export function repeatedNamesNote(
  header: readonly string[],
  names: readonly string[],
): string | undefined {
  const repeated = [...new Set(header.filter((name, i) => name !== '' && name !== names[i]))];
  if (repeated.length === 0) return undefined;
  const example = quote(names[header.indexOf(repeated[0])]);
  return `numbered the columns called ${quoteSome(repeated)}, as in ${example} (--deduplicate_headers)`;
}

function oneColumnNote(format: string): string {
  return `read one column, though spaces may separate several (--format=${format})`;
}

/** A file whose cells are set apart by spaces has no delimiter, and so comes as one column. */
export function spacesNote(columns: readonly Column[]): string | undefined {
  if (columns.length !== 1 || columns[0].data.rowCount === 0) return undefined;
  const [{ field, data }] = columns;
  if (field.name.split(/ {2,}/).length > 2) return oneColumnNote('fixed-width');
  const cursor = new CellCursor(data);
  const width = field.name.split(/\s+/).length;
  const rows = Array.from({ length: Math.min(data.rowCount, 20) }, (_, row) =>
    cursor.text(row).split(/\s+/),
  );
  if (width < 2 || !rows.every((cells) => cells.length >= width && cells.some(isDatum)))
    return undefined;
  return oneColumnNote('regex-csv');
}
