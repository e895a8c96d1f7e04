import { DfsError, quote } from '../../base/errors.js';
import { omit } from '../../base/objects.js';
import { count } from '../../base/words.js';
import { castColumn } from '../../schema/cast.js';
import { hasFormat, plainField } from '../../schema/caster.js';
import { type NewField, ValueWriter } from '../../schema/value-writer.js';
import type { Field } from '../../table/field.js';
import { checkGrowth } from '../../table/growth.js';
import { keyFields } from '../../table/keys.js';
import { repeatOrigins } from '../../table/lineage/taken.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import type { Value } from '../../values/value.js';
import { combinedField, interleaveCells, loosened, repeatCells } from '../combine.js';
import { atRow } from '../rows.js';

/** A column that becomes rows, with the values that those rows get in the key fields. */
export interface Melted {
  readonly column: Column;
  readonly keys: ReadonlyMap<string, Value>;
}

/** The column as `declared` says, if it says a type. */
function asDeclared(
  column: Column,
  declared: NewField,
  place: (error: DfsError, row: number) => DfsError,
): Column {
  const field = declared as Field;
  if (declared.type === undefined) return column;
  if (field.type === column.field.type && !hasFormat(field)) return column;
  const cast = castColumn(column, field);
  const row = cast.faults.rows.at(0);
  if (row === undefined) return cast.column;
  const { message, hint } = cast.faults.explain(row);
  throw place(new DfsError('bad-value', message, { hint }), row);
}

function described(field: Field, declared: NewField): Field {
  return plainField({ ...field, ...declared, type: field.type });
}

/** One cell for each melted column. */
function keyCells(melted: readonly Melted[], declared: NewField): Column {
  const writer = new ValueWriter({ name: declared.name });
  for (const { keys } of melted) writer.push(keys.get(declared.name) ?? null);
  const { field, data } = asDeclared(writer.finish(), declared, (error, i) =>
    error.at(`key ${quote(declared.name)} of field ${quote(melted[i].column.field.name)}`),
  );
  return { field: described(field, declared), data };
}

function valueCells(
  resource: Resource,
  melted: readonly Melted[],
  declared: NewField,
  width: number,
): Column {
  const { schema } = resource;
  const columns = melted.map(({ column }) => {
    const { name, missingValues } = column.field;
    const place = (error: DfsError, row: number): DfsError =>
      atRow(error.at(`field ${quote(name)}`), resource, row);
    const cast = asDeclared(column, declared, place);
    return missingValues === undefined
      ? cast
      : { ...cast, field: { ...cast.field, missingValues } };
  });
  const origins = columns.map((column) => ({ column, schema }));
  const field = combinedField(declared.name, origins, schema);
  return interleaveCells(described(field, declared), columns, width);
}

/** Each row becomes one row for each melted column. The key fields join a primary key. */
export function unpivotColumns(
  resource: Resource,
  melted: readonly Melted[],
  keys: readonly NewField[],
  value: NewField,
): Resource {
  const gone = new Set(melted.map(({ column }) => column));
  const kept = resource.columns.filter((column) => !gone.has(column));
  const width = kept.length + keys.length + 1;
  const rowCount = resource.rowCount * melted.length;
  const slip = `Each of the ${count(kept.length, 'field')} that stay is repeated for every unpivoted field. Unpivot them too, or delete them first.`;
  checkGrowth([resource], { rows: rowCount, fields: width }, slip);
  const added = [
    ...keys.map((key) => repeatCells(keyCells(melted, key), resource.rowCount, width)),
    valueCells(resource, melted, value, width),
  ];
  const repeated = kept.map((column) =>
    interleaveCells(loosened(column.field), new Array<Column>(melted.length).fill(column), width),
  );
  const { schema: old } = withColumns(resource, kept);
  const schema = omit(old, ['primaryKey', 'uniqueKeys']);
  if (old.primaryKey !== undefined && keys.length > 0) {
    schema.primaryKey = [...keyFields(old.primaryKey), ...keys.map(({ name }) => name)];
  }
  const rowOrigins = resource.rowOrigins && repeatOrigins(resource.rowOrigins, melted.length);
  return { ...withColumns({ ...resource, schema }, [...repeated, ...added], rowCount), rowOrigins };
}
