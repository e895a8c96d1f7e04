/** Tells from the bytes of a row's first filled cell whether `OddRows` has to look at the row. */
import { mayLabelTotal } from './totals.js';

function endsWith(bytes: Buffer, start: number, end: number, ending: Uint8Array): boolean {
  const from = end - ending.length;
  if (from < start || ending.length === 0) return false;
  for (let i = 0; i < ending.length; i++) if (bytes[from + i] !== ending[i]) return false;
  return true;
}

/**
 * Whether the cell, which has no spaces around it, may start a row of totals or the header again.
 * @param firstName The first filled cell of the header.
 */
export function mayStartOddRow(
  bytes: Buffer,
  start: number,
  end: number,
  firstName: Uint8Array,
): boolean {
  return mayLabelTotal(bytes, start, end) || endsWith(bytes, start, end, firstName);
}
