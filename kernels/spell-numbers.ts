import { MINUS, POINT, ZERO } from './digits';
import { byteAt, setByte, setInt, VECTOR } from './memory';

/** The longest text has a sign, 16 digits, a point and a zero before it. */
const MOST_BYTES: i32 = 2 * VECTOR;

/**
 * Writes each number `coefficients[i] / 10^places[i]` as a cell, with all its places. A coefficient
 * must be a safe integer or NaN. At a NaN it stops, and gives false.
 * @param spare Room for twice `MOST_BYTES`.
 */
export function spellNumbers(
  coefficients: usize,
  places: usize,
  count: i32,
  spare: usize,
  offsets: usize,
  out: usize,
): bool {
  let size = 0;
  setInt(offsets, 0, 0);
  for (let i = 0; i < count; i++) {
    const coefficient = load<f64>(coefficients + (i << 3));
    if (coefficient !== coefficient) return false;
    const fraction = byteAt(places, i);
    let start = MOST_BYTES;
    for (let rest = abs(coefficient) as u64, place = 0; rest > 0 || place <= fraction; place++) {
      if (place === fraction && place > 0) setByte(spare, --start, POINT);
      setByte(spare, --start, ZERO + ((rest % 10) as i32));
      rest /= 10;
    }
    // The sign bit is set for -0 too.
    setByte(spare, start - 1, MINUS);
    start -= i32(reinterpret<i64>(coefficient) < 0);
    v128.store(out + size, v128.load(spare + start));
    if (start < VECTOR) v128.store(out + size, v128.load(spare + start, VECTOR), VECTOR);
    setInt(offsets, i + 1, (size += MOST_BYTES - start));
  }
  return true;
}
