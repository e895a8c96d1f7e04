import type { Host } from '../../base/host.js';
import type { UserFunction } from '../../expressions/user-function.js';
import type { NewField } from '../../schema/value-writer.js';
import type { Column, Resource } from '../../table/resource.js';
import type { Value } from '../../values/value.js';
import { DfsError } from '../../base/errors.js';
import { readingFields } from '../fields-read.js';
import { deriveColumns, namingFieldsRead } from '../rows.js';
import { TableRow } from '../table-row.js';
import { CopiedNulls } from './copied-nulls.js';

/** A new column with a function's result for each row. A null that it copies keeps its marker. */
export function functionColumn(
  resource: Resource,
  field: NewField,
  fn: UserFunction,
  host: Pick<Host, 'note'>,
): Column {
  const cells = new TableRow(resource, fn);
  const copies = new CopiedNulls(resource, fn.pure);
  const [column] = deriveColumns(resource, [field], (row, writers) => {
    const result = namingFieldsRead(fn, cells, () => fn.call(cells.at(row)));
    if (result === cells) {
      throw new DfsError('bad-value', 'expected the value of the new field, got the row itself');
    }
    if (result === null) copies.writeNull(fn, row, writers[0]);
    else writers[0].push(result as Value);
  });
  copies.tellIfInDoubt(host);
  return readingFields(column, resource, [...fn.fields, ...cells.fieldsRead]);
}
