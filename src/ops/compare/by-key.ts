/** Pairs rows by the fields that a user names. */
import { rewriteCells } from '../../schema/rewrite.js';
import { hashRows } from '../../table/cell-hash.js';
import type { ColumnData } from '../../table/column-data.js';
import { isNumberField } from '../../table/field.js';
import { valueKey } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import type { FieldPair } from './fields.js';
import { Pairing } from './pairing.js';

/** Numbers are spelt one way, so that 204 finds 204.0. */
function keyCells(pair: FieldPair, side: keyof FieldPair): ColumnData {
  if (!isNumberField(pair.before.field) || !isNumberField(pair.after.field)) return pair[side].data;
  return rewriteCells(pair[side].data, 1, (text) => valueKey(Decimal.parse(text) ?? text));
}

function hasRepeats(hashes: Float64Array): boolean {
  return hashes.sort().some((hash, i) => i > 0 && hash === hashes[i - 1]);
}

/** Rows that share a key pair in their order. */
export function pairByKey(keys: readonly FieldPair[]): { pairing: Pairing; isUnique: boolean } {
  const [before, after] = (['before', 'after'] as const).map((side) =>
    hashRows(
      keys.map((pair) => keyCells(pair, side)),
      keys[0][side].data.rowCount,
    ),
  );
  const pairing = new Pairing(before.length, after.length);
  pairing.linkEqual(before, after);
  return { pairing, isUnique: !hasRepeats(before) && !hasRepeats(after) };
}
