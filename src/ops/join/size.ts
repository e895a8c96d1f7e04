/** A join copies the source's values to every row that matches, which can multiply them. */
import { groupDigits } from '../../base/words.js';
import { CellCursor } from '../../table/cursor.js';
import { checkGrowth, mostCells, resultTooLarge } from '../../table/growth.js';
import type { Column, Resource } from '../../table/resource.js';

/** A list counts as one cell for each so many characters. */
const CHARACTERS_PER_CELL = 10;

function copiedCharacters({ data }: Column, sourceGroups: Int32Array): number {
  const cursor = new CellCursor(data);
  const lengths = Int32Array.from({ length: data.rowCount }, (_, row) => cursor.text(row).length);
  return sourceGroups.reduce((sum, group) => sum + (group < 0 ? 0 : lengths[group]), 0);
}

/**
 * @param values The fields to add, with one cell for each key of the source.
 * @param sourceGroups For each row of the result, the cell of `values` that it gets.
 */
export function checkJoinSize(
  source: Resource,
  target: Resource,
  values: readonly Column[],
  sourceGroups: Int32Array,
): void {
  const inputs = [source, target];
  const shape = { rows: sourceGroups.length, fields: target.columns.length + values.length };
  checkGrowth(inputs, shape, `Take only the fields of ${source.name} that you need.`);
  const characters = values
    .filter(({ field }) => field.type === 'array')
    .reduce((sum, column) => sum + copiedCharacters(column, sourceGroups), 0);
  const cells = Math.ceil(characters / CHARACTERS_PER_CELL);
  if (cells <= mostCells(inputs)) return;
  const slip =
    'Many rows share a key, and each gets the whole list. Is a field missing from the key?';
  throw resultTooLarge(inputs, `lists as large as ${groupDigits(cells)} cells`, slip);
}
