/** The merges of SQL, in which rows match if their keys are equal. */
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { matchRows } from '../../schema/row-keys/groups.js';
import { checkGrowth } from '../../table/growth.js';
import type { Column, Resource } from '../../table/resource.js';
import { takeRows } from '../rows.js';
import { assembleMerge } from './assemble.js';
import { keyOfSide, noteUnlikeKeys, type Sides } from './keys.js';
import { countMatches, matchedRows, mergedRowCount, pairRows } from './pairs.js';
import { exampleKey, shareOfRows, unmatchedNote } from './report.js';

export const EQUAL_MERGES = ['left', 'inner', 'right', 'full', 'semi', 'anti'] as const;

export function mergeEqual(
  tables: Sides<Resource>,
  keys: readonly Sides<Column>[],
  how: (typeof EQUAL_MERGES)[number],
  host: Host,
): Resource {
  const { left, right } = tables;
  const [leftKey, rightKey] = [keyOfSide(keys, tables, 'left'), keyOfSide(keys, tables, 'right')];
  noteUnlikeKeys(keys, host);
  const found = matchRows(rightKey, leftKey, host);
  const counts = countMatches(found);
  const { unmatched, multiplied } = counts;
  const keeps = {
    left: ['left', 'full', 'anti'].includes(how),
    right: ['right', 'full'].includes(how),
  };
  host.note(unmatchedNote(tables, leftKey, unmatched.left, keeps.left ? 'kept' : 'dropped'));
  if (how === 'semi') return takeRows(left, matchedRows(found), host);
  if (how === 'anti') return takeRows(left, unmatched.left, host);

  const rows = mergedRowCount(counts, keeps);
  const fields = left.columns.length + right.columns.length - keys.length;
  const slip = 'Many rows of both tables share a key. Is a field missing from --on?';
  checkGrowth([left, right], { rows, fields }, slip);
  if (multiplied.length > 0) {
    const which = `${shareOfRows(multiplied, left)} matched several in ${right.name}`;
    const outcome = `so there are now ${count(rows, 'row')}. --validate=m:1 makes that an error`;
    host.note(`${left.name}: ${which}, ${exampleKey(multiplied, leftKey)}, ${outcome}`);
  }
  if (unmatched.right.length > 0) {
    const swapped = { left: right, right: left };
    host.note(
      unmatchedNote(swapped, rightKey, unmatched.right, keeps.right ? 'added' : 'left out'),
    );
  }
  return assembleMerge(tables, keys, pairRows(found, counts, keeps), host);
}
