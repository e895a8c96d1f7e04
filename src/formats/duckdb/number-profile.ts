import { withKernels, type Workspace } from '../../base/kernels.js';
import type { Cells } from '../../table/cells/cells.js';
import type { ColumnData } from '../../table/column-data.js';
import { putCells, roomFor } from '../../table/cells/kernel-cells.js';
import { usedEntries } from '../../table/dictionaries/used-entries.js';
import { Decimal } from '../../values/decimal.js';

/** How the cells of a number column are written. */
export interface NumberProfile {
  /** The most digits before the point; infinite if there is a NaN or an infinity. */
  wholeDigits: number;
  mostPlaces: number;
  fewestPlaces: number;
  /** The most places of a cell that ends with a zero after its point. */
  paddedPlaces: number;
  /** Whether some cell is written like `1e3`, `+1`, `.5`, `01` or `-0`. */
  hasOtherSpelling: boolean;
  /** Whether some cell is no number at all. */
  hasText: boolean;
}

const [MINUS, POINT, ZERO, NINE] = [45, 46, 48, 57];

function include(profile: NumberProfile, wholeDigits: number, places: number): void {
  if (wholeDigits > profile.wholeDigits) profile.wholeDigits = wholeDigits;
  if (places > profile.mostPlaces) profile.mostPlaces = places;
  if (places < profile.fewestPlaces) profile.fewestPlaces = places;
}

/** Takes in a number such as `-12.50`; false for any other spelling. */
function includeUsual(profile: NumberProfile, bytes: Buffer, start: number, end: number): boolean {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let [point, isZero] = [end, true];
  for (let i = first; i < end; i++) {
    if (bytes[i] === POINT && point === end) point = i;
    else if (bytes[i] < ZERO || bytes[i] > NINE) return false;
    else if (bytes[i] !== ZERO) isZero = false;
  }
  if (point <= first || point === end - 1 || (isZero && first > start)) return false;
  if (bytes[first] === ZERO && point > first + 1) return false;
  const places = point === end ? 0 : end - point - 1;
  include(profile, point - first, places);
  if (bytes[end - 1] === ZERO && places > profile.paddedPlaces) profile.paddedPlaces = places;
  return true;
}

function includeOther(profile: NumberProfile, text: string): void {
  const value = Decimal.parse(text);
  profile.hasOtherSpelling = true;
  if (value === undefined) profile.hasText = true;
  else if (!value.isFinite) profile.wholeDigits = Infinity;
  else include(profile, value.magnitude + 1, Math.max(0, -value.exponent));
}

function includePlainly(profile: NumberProfile, cells: Cells): void {
  const { bytes, offsets } = cells;
  for (let i = 0; i < cells.length; i++) {
    if (cells.isNull(i) || includeUsual(profile, bytes, offsets[i], offsets[i + 1])) continue;
    includeOther(profile, cells.text(i));
  }
}

const NO_PLACES_YET = 2 ** 31 - 1;

function includeByKernel(profile: NumberProfile, cells: Cells, space: Workspace): void {
  const from = putCells(space, [cells]);
  const found = space.put(Int32Array.of(0, 0, NO_PLACES_YET, 0));
  const nextOther = (row: number): number =>
    space.kernels.measureNumbers(from, row, cells.length, found);
  for (let row = nextOther(0); row < cells.length; row = nextOther(row + 1))
    includeOther(profile, cells.text(row));
  const [wholeDigits, mostPlaces, fewestPlaces, paddedPlaces] = space.ints(found, 4);
  if (fewestPlaces === NO_PLACES_YET) return;
  include(profile, wholeDigits, mostPlaces);
  include(profile, wholeDigits, fewestPlaces);
  profile.paddedPlaces = Math.max(profile.paddedPlaces, paddedPlaces);
}

export function profileNumbers(data: ColumnData): NumberProfile {
  const profile: NumberProfile = {
    wholeDigits: 1,
    mostPlaces: 0,
    fewestPlaces: Infinity,
    paddedPlaces: 0,
    hasOtherSpelling: false,
    hasText: false,
  };
  for (const cells of usedEntries(data)) {
    withKernels(roomFor(cells), roomFor(cells), (space) =>
      space === undefined ? includePlainly(profile, cells) : includeByKernel(profile, cells, space),
    );
  }
  return profile;
}

/** The places down to which dropping trailing zeros gives every cell its own text, if any do. */
export function placesKept(profile: NumberProfile): number | undefined {
  const places = Math.min(profile.fewestPlaces, profile.mostPlaces);
  return profile.hasOtherSpelling || profile.paddedPlaces > places ? undefined : places;
}
