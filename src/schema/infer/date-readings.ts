/** Dates that are not in ISO form. */
import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { usedEntries } from '../../table/dictionaries/used-entries.js';
import type { DateTime } from '../../values/temporal.js';
import { type DateStyle, stylesOf } from '../types/date-styles.js';
import type { Readings } from './reading.js';

/** Outside these years, text such as `12-25-4821` is more likely a code. */
const [FIRST_YEAR, LAST_YEAR] = [1500, 2200];

/** Versions and section numbers: `10.11.12`, `2021.1.3`. */
const DOTTED_CODE = /^(?:\d\d?\.\d\d?\.\d\d?|\d{4}\.(?:\d\.\d\d?|\d\d\.\d))$/;

function isLikely(value: DateTime | undefined): boolean {
  return value !== undefined && value.date.year >= FIRST_YEAR && value.date.year <= LAST_YEAR;
}

function differ(styles: readonly DateStyle[], text: string): boolean {
  return new Set(styles.map(({ read }) => read(text)?.epochSecond)).size > 1;
}

export function dateReadings(data: ColumnData): Readings | undefined {
  let styles: DateStyle[] | undefined;
  let sample = '';
  let isAmbiguous = false;
  const fits = everyText(usedEntries(data), (text) => {
    if (DOTTED_CODE.test(text)) return false;
    const before = styles ?? stylesOf(text).filter(({ type }) => type !== 'time');
    const after = before.filter(({ read }) => isLikely(read(text)));
    if (after.length !== styles?.length) sample = text;
    styles = after;
    if (!isAmbiguous && after.length > 1 && differ(after, text))
      [isAmbiguous, sample] = [true, text];
    return after.length > 0;
  });
  if (!fits || styles === undefined) return undefined;
  // Styles that agree on every cell, as `%b` and `%B` do in May, are one way.
  const orders = styles.map(({ format }) => format.replace('%B', '%b').replace('%A', '%a'));
  const distinct = styles.filter((_, i) => orders.indexOf(orders[i]) === i);
  const ways = distinct
    .slice(0, isAmbiguous ? undefined : 1)
    .map(({ type, format }) => ({ type, options: { format } }));
  const doubt = styles[0].format.includes('%y') ? 'has no century' : undefined;
  return { ways, sample, doubt };
}
