import { quoteSome, count } from '../../base/words.js';
import { countMarkers } from '../../schema/missing.js';
import type { ColumnData } from '../../table/column-data.js';
import { nullMask } from '../../table/cells/null-mask.js';

/**
 * One byte for each row: 1 if the cell counts as blank.
 * @param keepsMarkers If true, a null with a marker, such as `bdl`, is not blank.
 */
export function blankMask(data: ColumnData, keepsMarkers: boolean): Uint8Array {
  const mask = nullMask(data);
  if (!keepsMarkers || data.nullCount === 0) return mask;
  let row = 0;
  for (const { offsets, length } of data) {
    for (let i = 0; i < length; i++, row++) if (offsets[i + 1] > offsets[i]) mask[row] = 0;
  }
  return mask;
}

/** Tells of the markers that columns had before a step and no longer have after it, if any. */
export function lostMarkersNote(
  before: readonly ColumnData[],
  after: readonly ColumnData[],
): string | undefined {
  const lost = new Map<string, number>();
  const tally = (columns: readonly ColumnData[], sign: 1 | -1): void => {
    for (const [marker, cells] of columns.flatMap((data) => [...countMarkers(data)])) {
      lost.set(marker, (lost.get(marker) ?? 0) + sign * cells);
    }
  };
  tally(before, 1);
  tally(after, -1);
  const markers = [...lost].filter(([marker, cells]) => marker !== '' && cells > 0);
  if (markers.length === 0) return undefined;
  const cells = count(
    markers.reduce((sum, [, each]) => sum + each, 0),
    'null',
  );
  const texts = quoteSome(markers.map(([marker]) => marker));
  return `that includes ${cells} with a marker (${texts}); --keep_markers leaves those`;
}
