/** Puts the cells of a merge's result together. */
import type { Host } from '../../base/host.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { type Column, newResource, putColumns } from '../../table/resource.js';
import { requireColumn, type Resource } from '../../table/resource.js';
import { chooseCells, combinedField } from '../combine.js';
import { takeCells } from '../group/grouping.js';
import { namesInTarget } from '../join/on.js';
import { allowingRepeats } from '../repeats.js';
import { takeRows } from '../rows.js';
import type { Sides } from './keys.js';

function repeatsRows(rows: Int32Array): boolean {
  for (let i = 1; i < rows.length; i++) if (rows[i] === rows[i - 1]) return true;
  return false;
}

/** A row that comes from the right table alone has its key in the key fields of the left. */
function withRightKeys(
  taken: Resource,
  { right }: Sides<Resource>,
  keys: readonly Sides<Column>[],
  rows: Sides<Int32Array>,
  host: Host,
): Resource {
  const alone = rows.right.slice().fill(NO_ROW, 0, rows.left.indexOf(NO_ROW));
  const columns = keys.map((key) => {
    const { name } = key.left.field;
    const [own, other] = [requireColumn(taken, name), takeCells(key.right, alone, host)];
    const origins = [
      { column: own, schema: taken.schema },
      { column: other, schema: right.schema },
    ];
    const field = combinedField(name, origins, taken.schema);
    return chooseCells(field, [own, other], (row) => (alone[row] === NO_ROW ? 0 : 1));
  });
  return putColumns(taken, columns);
}

/**
 * The fields of the left table, then those of the right.
 * @param keys The pairs of fields that become one field of the result.
 */
export function assembleMerge(
  tables: Sides<Resource>,
  keys: readonly Sides<Column>[],
  rows: Sides<Int32Array>,
  host: Host,
): Resource {
  const { left, right } = tables;
  const addsRows = rows.left.at(-1) === NO_ROW;
  let result = takeRows(left, rows.left, host);
  if (addsRows || repeatsRows(rows.left)) result = allowingRepeats(result);
  if (addsRows) result = withRightKeys(result, tables, keys, rows, host);
  const others = right.columns.filter((column) => !keys.some((key) => key.right === column));
  const names = namesInTarget(
    others.map(({ field }) => field.name),
    right,
    left,
    host,
  );
  const taken = takeRows(newResource(right.name, others, right.rowCount), rows.right, host);
  const added = taken.columns.map((column, i) => ({
    ...column,
    field: combinedField(names[i], [{ column, schema: right.schema }], left.schema),
  }));
  return putColumns(result, added);
}
