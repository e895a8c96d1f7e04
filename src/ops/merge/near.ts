/** The merges in which a row matches the one whose key is the latest so far, or the nearest. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { comparableKeys, kindOfType } from '../../schema/row-keys/comparable.js';
import { matchRows } from '../../schema/row-keys/groups.js';
import type { FieldType } from '../../table/field.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column, Resource } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { compareDecimals, multiply, subtract } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { Duration } from '../../values/duration.js';
import { placeOnScale } from '../../values/scale.js';
import { SECONDS_PER_DAY } from '../../values/temporal.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { takeCells } from '../group/grouping.js';
import { withNaNAsNull } from '../group/not-a-number.js';
import { rowsWhere } from '../rows.js';
import { assembleMerge } from './assemble.js';
import { keyOfSide, noteUnlikeKeys, type Sides } from './keys.js';
import { findNeighbours, type Neighbours } from './neighbours.js';
import { unmatchedNote } from './report.js';

export const NEAR_MERGES = ['asof', 'nearest'] as const;

export interface NearMerge {
  readonly how: (typeof NEAR_MERGES)[number];
  readonly on: Sides<Column>;
  /** Fields that must be equal. */
  readonly by: readonly Sides<Column>[];
  readonly tolerance: Decimal | Duration | undefined;
}

const MEASURABLE: readonly FieldType[] = ['number', 'datetime', 'time'];

/** The types of the two keys. A column of only nulls has no real type, so it is left out. */
function typesOf({ left, right }: Sides<Column>): FieldType[] {
  const filled = [left, right].filter(({ data }) => data.nullCount < data.rowCount);
  return filled.map(({ field }) => field.type);
}

function requireMeasurable({ how, on }: NearMerge): void {
  const kinds = typesOf(on).map(kindOfType);
  if (kinds.every((kind) => kind === kinds[0] && MEASURABLE.includes(kind))) return;
  const [left, right] = [on.left, on.right].map(
    ({ field }) => `${quote(field.name)} (${field.type})`,
  );
  const message = `--how=${how} needs numbers, dates or times on both sides, got ${left} and ${right}`;
  const hint = 'Give them such a type with set_type. Fields that must be equal go in --by.';
  throw new DfsError('bad-key', message, { hint });
}

/** The tolerance in the unit of `placeOnScale`. Between dates, a bare number counts days. */
function largestDistance({ on, tolerance }: NearMerge): Decimal | undefined {
  const types = typesOf(on);
  if (tolerance === undefined || types.length === 0) return undefined;
  const isNumberKey = kindOfType(types[0]) === 'number';
  const name = quote(on.left.field.name);
  if (isNumberKey && tolerance instanceof Duration) {
    throw new DfsError(
      'bad-argument',
      `--tolerance is a length of time, but ${name} holds numbers`,
      {
        hint: "Give a bare number, in the field's own unit.",
      },
    );
  }
  if (isNumberKey || tolerance instanceof Duration) return placeOnScale(tolerance);
  if (types.every((type) => type === 'date'))
    return multiply(tolerance, new Decimal(SECONDS_PER_DAY));
  throw new DfsError('bad-argument', `--tolerance needs a unit, as ${name} holds times`, {
    hint: 'Write it as 30s, 5min, 2h or 1d.',
  });
}

/** The group of each row by the fields that must be equal, or `NO_ROW` if it can match nothing. */
function groupsOf(
  tables: Sides<Resource>,
  on: Sides<Column>,
  by: NearMerge['by'],
  host: Host,
): Sides<Int32Array> {
  const { groups, matches } = matchRows(
    keyOfSide(by, tables, 'right'),
    keyOfSide(by, tables, 'left'),
    host,
  );
  const withKey = (ofRow: Int32Array, column: Column): Int32Array => {
    const nulls = nullMask(withNaNAsNull(column).data);
    return ofRow.map((group, row) => (nulls[row] === 1 ? NO_ROW : group));
  };
  return { left: withKey(matches, on.left), right: withKey(groups.ofRow, on.right) };
}

/** Gives the place of a row's key, which must not be null. */
function placesIn(column: Column): (row: number) => Decimal {
  const reader = new ColumnReader(column);
  return (row) => placeOnScale(reader.value(row)) as Decimal;
}

/** Of each row's two neighbours, the nearer one within the limit. A tie goes to the one before. */
function nearerRows(
  on: Sides<Column>,
  { before, after }: Neighbours,
  limit: Decimal | undefined,
  host: Host,
): Int32Array {
  const own = placesIn(on.left);
  const [lower, upper] = [before, after].map((rows) => placesIn(takeCells(on.right, rows, host)));
  return before.map((rowBefore, row) => {
    if (rowBefore === NO_ROW && after[row] === NO_ROW) return NO_ROW;
    const place = own(row);
    const back = rowBefore === NO_ROW ? undefined : subtract(place, lower(row));
    const ahead = after[row] === NO_ROW ? undefined : subtract(upper(row), place);
    const isAhead = ahead !== undefined && (back === undefined || compareDecimals(ahead, back) < 0);
    const distance = (isAhead ? ahead : back) as Decimal;
    if (limit !== undefined && compareDecimals(distance, limit) > 0) return NO_ROW;
    return isAhead ? after[row] : rowBefore;
  });
}

/** Every row of the left table stays, and gets the fields of at most one row of the right. */
export async function mergeNear(
  tables: Sides<Resource>,
  merge: NearMerge,
  host: Host,
): Promise<Resource> {
  const { how, on, by } = merge;
  requireMeasurable(merge);
  noteUnlikeKeys(by, host);
  const limit = largestDistance(merge);
  const [left, right] = comparableKeys(
    keyOfSide([on], tables, 'left'),
    keyOfSide([on], tables, 'right'),
  );
  const key = { left: left.columns[0], right: right.columns[0] };
  const neighbours = await findNeighbours(tables, key, groupsOf(tables, key, by, host), host);
  if (how === 'asof') neighbours.after.fill(NO_ROW);
  const needsDistances = how === 'nearest' || limit !== undefined;
  const matches = needsDistances ? nearerRows(key, neighbours, limit, host) : neighbours.before;
  const unmatched = rowsWhere(tables.left, (row) => matches[row] === NO_ROW);
  host.note(unmatchedNote(tables, keyOfSide([...by, on], tables, 'left'), unmatched, 'kept'));
  // Under a name of its own, the right table's key shows how near each match is.
  const shared = on.left.field.name === on.right.field.name ? [...by, on] : by;
  return assembleMerge(tables, shared, { left: rowRange(0, matches.length), right: matches }, host);
}
