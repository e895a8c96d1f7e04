import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { kindOf, NUMERIC } from './kinds.js';

/** A typographic minus, an accountant's brackets or trailing minus, or full-width digits. */
const ODD_NUMBER = /^(?:[−–][\d.]+|\([\d.]+\)|[\d.]+-|－?[０-９．]+)$/;

/** The first cell that only a person would read as a number, if all others are numbers. */
export function oddNumber(data: ColumnData): string | undefined {
  let first: string | undefined;
  const areNumbers = everyText(data, (text) => {
    if ((kindOf(text) & NUMERIC) !== 0) return true;
    first ??= text;
    return ODD_NUMBER.test(text);
  });
  return areNumbers ? first : undefined;
}
