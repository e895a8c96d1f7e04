import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { isFamiliarMarker } from '../missing.js';
import { FRACTION, kindOf, NUMERIC, typeOfKinds } from './kinds.js';
import { isNumeral } from './number-readings.js';

const MOST_MARKERS = 5;
const LONGEST_MARKER = 20;
/** Unfamiliar words may outnumber the numbers by this many before the column counts as text. */
const PATIENCE = 1000;

/** Unicode's tables take a while to load, so they are asked only about text that needs them. */
function hasDigit(text: string): boolean {
  return /\d/.test(text) || (/[^ -~]/.test(text) && /\p{Nd}/u.test(text));
}

/** The few words, such as `nd`, that keep a column from being numbers. */
export function strayMarkers(data: ColumnData): string[] {
  const markers = new Map<string, boolean>();
  let kinds = 0;
  let lead = 0;
  const isSpoilt = everyText(data, (text) => {
    if (!markers.has(text)) {
      const kind = kindOf(text) & NUMERIC || (isNumeral(text) ? FRACTION : 0);
      kinds |= kind;
      if (kind !== 0) return ++lead > -PATIENCE;
      const hasStrayDigits = hasDigit(text) && !/^(?:[<>]|#DIV)/.test(text);
      if (hasStrayDigits || text.length > LONGEST_MARKER) return false;
      markers.set(text, isFamiliarMarker(text));
    }
    if (markers.get(text) === false) lead--;
    return markers.size <= MOST_MARKERS && lead > -PATIENCE;
  });
  return isSpoilt && lead >= 0 && typeOfKinds(kinds) !== 'string' ? [...markers.keys()] : [];
}
