/** A coded batch is a batch of entries and then its codes, as `putCoded` lays them out. */
import { intAt } from './memory';

export const CODED_SIZE: i32 = 20;

/** The index of the entry that a row shows. */
export function entryOf(coded: usize, row: i32): i32 {
  const codes = load<usize>(coded, 12);
  return codes === 0 ? row : intAt(codes, row);
}

/** A number by which the caller tells how the column is to be written. */
export function wayOf(coded: usize): i32 {
  return load<i32>(coded, 16);
}
