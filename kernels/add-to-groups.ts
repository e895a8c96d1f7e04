import { byteAt, intAt, setByte, setInt } from './memory';

/** In place of a cell's decimal places, as in src/schema/short-batches.ts. */
const NULL = 254;
const MOST_EXACT: f64 = 9007199254740991;

/**
 * Adds a batch of short numbers to the sums of their groups, as `addPlainly` in
 * src/schema/short-numbers.ts does. Returns false if a value is not short or a sum outgrows a double.
 * @param codes The entry of each row, or 0 if each row is an entry of its own.
 */
export function addToGroups(
  coefficients: usize,
  places: usize,
  codes: usize,
  groups: usize,
  rowCount: i32,
  mostPlaces: i32,
  sums: usize,
  scales: usize,
  counts: usize,
): bool {
  for (let row = 0; row < rowCount; row++) {
    const entry = codes === 0 ? row : intAt(codes, row);
    let own = byteAt(places, entry);
    if (own === NULL) continue;
    if (own > mostPlaces) return false;
    const group = intAt(groups, row);
    let addend = load<f64>(coefficients + (entry << 3));
    let sum = load<f64>(sums + (group << 3));
    let scale = byteAt(scales, group);
    for (; own < scale; own++) addend *= 10;
    for (; scale < own; scale++) sum *= 10;
    if (abs(sum) + abs(addend) > MOST_EXACT) return false;
    store<f64>(sums + (group << 3), sum + addend);
    setByte(scales, group, scale);
    setInt(counts, group, intAt(counts, group) + 1);
  }
  return true;
}
