/** Fields that are computed by expressions. */
import type { Host } from '../base/host.js';
import { omit } from '../base/objects.js';
import type { BoundExpression, BoundValue } from '../expressions/bound-expression.js';
import { type Column, findColumn, type Resource } from '../table/resource.js';
import { AddedColumn, ChangedColumn } from './edit/column-edit.js';
import { readingFields } from './fields-read.js';
import { atFields, eachRow } from './rows.js';

/** Properties that belong to one field, and that a copy under another name does not inherit. */
const OF_THE_NAME = ['title', 'description', 'constraints'];

/** The expression's `evaluate`, with the fields that it reads in front of an error. */
export function namingFieldsOf<Result>({
  evaluate,
  fields,
}: BoundExpression<Result>): (row: number) => Result {
  return (row) => {
    try {
      return evaluate(row);
    } catch (error) {
      throw atFields(error, fields);
    }
  };
}

/** The column for the field `name`, which may be new or take the place of one. */
export function computedColumn(
  resource: Resource,
  name: string,
  expression: BoundValue,
  host: Pick<Host, 'note'>,
): Column {
  const [old, copied] = [findColumn(resource, name), expression.wholeColumn];
  if (old === undefined && copied !== undefined) {
    return {
      ...copied,
      field: { ...omit(copied.field, OF_THE_NAME), name, type: copied.field.type },
    };
  }
  const edit = old ? new ChangedColumn(resource, old) : new AddedColumn(resource, name, undefined);
  const evaluate = namingFieldsOf(expression);
  eachRow(resource, (row) => {
    const value = evaluate(row);
    edit.put(row, value, value === null ? expression.copiedMarker() : undefined);
  });
  expression.tell(host);
  return readingFields(edit.finish(host) as Column, resource, expression.fields, old);
}
