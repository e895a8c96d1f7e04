/** The tests by which `filter_rows` chooses rows. */
import { DfsError, quote } from '../base/errors.js';
import type { Host } from '../base/host.js';
import type { FieldExpression } from '../expressions/field-expression.js';
import { withTypedLiterals } from '../expressions/statement/index.js';
import { noteNeverEqual } from '../expressions/statement/never-equal.js';
import { watchForSurprises } from '../expressions/statement/surprises.js';
import { isUserFunction, type UserFunction } from '../expressions/user-function.js';
import { isText } from '../schema/caster.js';
import { readAsType } from '../schema/given-value.js';
import { declaredMarkers, markersIn } from '../schema/missing.js';
import { cellText } from '../schema/parse.js';
import { cellKey } from '../schema/row-keys/cell-key.js';
import { CellCursor } from '../table/cursor.js';
import type { Field } from '../table/field.js';
import { KeyTable, NOT_FOUND } from '../table/key-index/key-table.js';
import { type Column, requireColumn, type Resource } from '../table/resource.js';
import { KeyBuffer } from '../values/key/buffer.js';
import { pushValueKey } from '../values/key/value.js';
import { DateTime, PlainDate, PlainTime } from '../values/temporal.js';
import { valueText } from '../values/text.js';
import type { Value } from '../values/value.js';
import { namingFieldsOf } from './compute.js';
import { namingFieldsRead, rowsWhere } from './rows.js';
import { TableRow } from './table-row.js';

export type RowTest = (row: number) => boolean;
export type FieldValue = readonly [field: string, value: Value];

/** A lambda, a JavaScript function, a statement or an expression. */
export type Condition = UserFunction | FieldExpression;

export interface MatchingRows {
  /** The numbers of the rows for which the condition holds, counted from 0 and in order. */
  readonly rows: Int32Array;
  /** The fields that the condition reads. Of a lambda, only those that it reads in every row. */
  readonly fields: readonly string[];
  /** Whether the same table always gives the same rows. */
  readonly pure: boolean;
}

export interface BoundCondition extends Omit<MatchingRows, 'rows'> {
  readonly test: RowTest;
  /** Call after the last test, for the notes on what the rows held. */
  finish(): void;
}

/** For a caller that may not need to test every row. */
export function conditionOn(
  resource: Resource,
  condition: Condition,
  host: Pick<Host, 'note'>,
): BoundCondition {
  if (!isUserFunction(condition)) {
    const bound = condition.asCondition(resource);
    const { fields, pure } = bound;
    return { test: namingFieldsOf(bound), fields, pure, finish: () => bound.tell(host) };
  }
  const typed = withTypedLiterals(condition, resource);
  const cells = new TableRow(resource, typed);
  noteNeverEqual(typed, resource, host);
  const { fields, pure } = typed;
  const surprises = watchForSurprises(condition, resource);
  const test: RowTest = (row) => {
    const holds = namingFieldsRead(typed, cells, () => typed.test(cells.at(row)));
    if (holds) surprises.took(row);
    return holds;
  };
  return { test, fields, pure, finish: () => surprises.tell(host) };
}

/** Binds a condition to a table and tests every row. */
export function matchingRows(
  resource: Resource,
  condition: Condition,
  host: Pick<Host, 'note'>,
): MatchingRows {
  const bound = conditionOn(resource, condition, host);
  const rows = rowsWhere(resource, bound.test);
  bound.finish();
  return { rows, fields: bound.fields, pure: bound.pure };
}

/** A date and its midnight are the same moment, so each can be looked for in the other's field. */
function inKindOf({ type }: Field, value: Value | undefined): Value | undefined {
  if (type === 'datetime' && value instanceof PlainDate) {
    return new DateTime(value, new PlainTime(0));
  }
  if (type !== 'date' || !(value instanceof DateTime)) return value;
  return DateTime.fromEpoch(value.epochSecond, value.time.microsecond, 0).utcDay;
}

/**
 * The values of the field that `given` should match. There are none if it is a missing-value
 * marker.
 */
function valuesFor({ field, data }: Column, given: Value, resource: Resource): Value[] {
  if (given === null || given === '') return isText(field) ? [null, ''] : [null];
  const text = cellText(field, given);
  const value = inKindOf(field, readAsType(field, text));
  if (value !== undefined) return [value];
  if (declaredMarkers(field, resource.schema).includes(text)) return [];
  if (markersIn(data).includes(text)) return [];
  const message = `${quote(text)} is not of type ${field.type}, so no cell can equal it`;
  const hint = 'An empty cell, whatever its marker, is matched by FIELD= or by null in JSON.';
  throw new DfsError('bad-value', message, { hint })
    .at(`field ${quote(field.name)}`)
    .at(resource.name);
}

function isAmong(resource: Resource, name: string, given: readonly Value[]): RowTest {
  const column = requireColumn(resource, name);
  const [wanted, key] = [new KeyTable(), new KeyBuffer()];
  for (const value of given.flatMap((each) => valuesFor(column, each, resource))) {
    key.length = 0;
    pushValueKey(value, key);
    wanted.add(key);
  }
  const markers = new Set(given.map((value) => valueText(value ?? '')));
  const [writeKey, cursor] = [cellKey(column), new CellCursor(column.data)];
  const hasNulls = column.data.nullCount > 0;
  return (row) => {
    key.length = 0;
    writeKey(row, key);
    if (wanted.find(key) !== NOT_FOUND) return true;
    return hasNulls && cursor.isNull(row) && markers.has(cursor.text(row));
  };
}

/** Passes a row if any field has a value of `equals`, or lacks its value of `differs`. */
export function anyValueTest(
  resource: Resource,
  equals: readonly FieldValue[],
  differs: readonly FieldValue[],
): RowTest {
  const wanted = new Map<string, Value[]>(equals.map(([name]) => [name, []]));
  for (const [name, value] of equals) wanted.get(name)?.push(value);
  const same = [...wanted].map(([name, values]) => isAmong(resource, name, values));
  const other = differs.map(([name, value]) => isAmong(resource, name, [value]));
  return (row) => same.some((test) => test(row)) || other.some((test) => !test(row));
}
