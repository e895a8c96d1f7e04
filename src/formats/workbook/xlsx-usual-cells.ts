/**
 * The fast paths of `xlsx-cells.ts`, which copy a cell's own bytes. Each writes a cell from its
 * style on, or returns false if the cell needs the plain path.
 */
import type { Cells } from '../../table/cells/cells.js';
import type { FieldType } from '../../table/field.js';
import { ShortDecimal } from '../../values/short-decimal.js';
import { fixedFormat } from './number-format.js';
import type { Styles } from './xlsx-parts.js';
import type { XmlBytes } from './xml-bytes.js';

export type UsualCellWriter = (cells: Cells, i: number, out: XmlBytes) => boolean;

const [SPACE, POINT, ZERO] = [32, 46, 48];
const LONGEST_USUAL_TEXT = 1000;

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const byte of Buffer.from(characters, 'latin1')) set[byte] = 1;
  return set;
}

/** Bytes that may need an escape. 0xef starts the two characters past U+FFFD, which XML cannot hold. */
const UNUSUAL = byteSet('&<>"_\xef').fill(1, 0, SPACE);
const UNUSUAL_AT_START = byteSet(' =+@-');

export const writeUsualText: UsualCellWriter = ({ bytes, offsets }, i, out) => {
  const [start, end] = [offsets[i], offsets[i + 1]];
  if (end === start || end - start > LONGEST_USUAL_TEXT) return false;
  if (UNUSUAL_AT_START[bytes[start]] === 1 || bytes[end - 1] === SPACE) return false;
  for (let at = start; at < end; at++) if (UNUSUAL[bytes[at]] === 1) return false;
  out.markup(' t="inlineStr"><is><t>');
  out.copy(bytes, start, end);
  out.markup('</t></is></c>');
  return true;
};

/** Writes numbers of at most 15 digits. */
export function usualNumberWriter(type: FieldType, styles: Styles): UsualCellWriter {
  const short = new ShortDecimal();
  const startByPlaces: (string | undefined)[] = [];
  return ({ bytes, offsets }, i, out) => {
    let end = offsets[i + 1];
    if (!short.read(bytes, offsets[i], end)) return false;
    const { coefficient, places } = short;
    if ((type === 'integer' && places > 0) || Object.is(coefficient, -0)) return false;
    while (places > 0 && bytes[end - 1] === ZERO) end--;
    if (bytes[end - 1] === POINT) end--;
    out.markup((startByPlaces[places] ??= ` s="${styles.withFormat(fixedFormat(places))}"><v>`));
    out.copy(bytes, offsets[i], end);
    out.markup('</v></c>');
    return true;
  };
}
