import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isText } from '../../schema/caster.js';
import { findClockTexts } from '../../schema/mostly-clocks.js';
import {
  describeStrays,
  findMostlyNumbers,
  howToMakeNumbers,
} from '../../schema/mostly-numbers.js';
import type { Column, Resource } from '../../table/resource.js';
import { isLargeTable } from '../../table/pieces/row-ranges.js';
import { takeRows } from '../rows.js';
import { rowOrder } from './row-order.js';
import type { BoundSortKey } from './sort-key.js';

export function noteNumbersAsText(
  { field, data }: Column,
  resource: string,
  host: Pick<Host, 'note'>,
): void {
  const clocks = findClockTexts({ field, data }, resource);
  if (clocks?.ordersAsText === false) {
    const what = `${quote(field.name)} is sorted as text, where 12:00:00 comes before 9:00:00`;
    host.note(`${resource}: ${what}. ${clocks.fix}`);
  }
  const found = isText(field) && findMostlyNumbers(data);
  if (!found || found.isFixedWidthCode) return;
  const what = `${quote(field.name)} is sorted as text, where 100 comes before 25`;
  const fix = howToMakeNumbers(found, field.name, resource);
  host.note(`${resource}: ${what}; it ${describeStrays(found)}. ${fix}`);
}

/** Rows with equal keys stay in their order, unless `reverse` turns the whole result around. */
export async function sortRows(
  resource: Resource,
  key: BoundSortKey,
  reverse: boolean,
  host: Host,
): Promise<Resource> {
  for (const column of key.columns) noteNumbersAsText(column, resource.name, host);
  const byNumber =
    key.direction !== undefined && isLargeTable(resource.rowCount)
      ? (await import('./by-number.js')).orderByNumber(
          key.columns[0],
          key.direction === 'desc',
          host.memory,
        )
      : undefined;
  const rows = byNumber ?? (await rowOrder(key.write, resource.rowCount, host));
  return takeRows(resource, reverse ? rows.reverse() : rows, host);
}
