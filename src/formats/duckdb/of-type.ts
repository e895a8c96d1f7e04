import { plainParser } from '../../schema/parse.js';
import { everyText } from '../../table/cells/every-text.js';
import type { Column } from '../../table/resource.js';
import { usedEntries } from '../../table/dictionaries/used-entries.js';

/** False where `on_error=ignore` let a bad cell through, or where SQL made one. */
export function isAllOfType({ field, data }: Column): boolean {
  const parse = plainParser(field);
  return everyText(usedEntries(data), (text) => parse(text) !== undefined);
}
