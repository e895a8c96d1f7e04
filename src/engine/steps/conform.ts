import * as v from 'valibot';
import { asDfsError } from '../../base/errors.js';
import { omit } from '../../base/objects.js';
import { constantColumn } from '../../table/column-writer.js';
import { FIELD_TYPES } from '../../table/field.js';
import { type Column, type Resource, withColumns } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import { checkShape } from '../../params/shape.js';
import { orRaise, retypeColumns } from '../../ops/retype.js';
import type { FieldDescriptor, PackageDescriptor, ResourceDescriptor } from './package-view.js';

const FIELD = v.looseObject({ name: v.string(), type: v.optional(v.picklist(FIELD_TYPES)) });
const SCHEMA = v.looseObject({ fields: v.array(FIELD) });
const PACKAGE = v.looseObject({
  resources: v.array(v.looseObject({ name: v.string(), schema: SCHEMA })),
});

export function checkDescriptor(descriptor: unknown): PackageDescriptor {
  try {
    checkShape(PACKAGE, descriptor);
    return descriptor as PackageDescriptor;
  } catch (error) {
    throw asDfsError(error).at('the descriptor');
  }
}

function columnAs(resource: Resource, column: Column | undefined, given: FieldDescriptor): Column {
  const { name } = given;
  const { rowCount, columns } = resource;
  column ??= {
    field: { name, type: 'string' },
    data: constantColumn(null, rowCount, columns.length),
  };
  const renamed = { ...column, field: { ...column.field, name } };
  if (stringifyJson(given) === stringifyJson(renamed.field)) return renamed;
  const removed = Object.keys(omit(column.field, ['type', ...Object.keys(given)]));
  const changes = { ...Object.fromEntries(removed.map((key) => [key, null])), ...given };
  return orRaise(retypeColumns({ ...resource, columns: [renamed] }, [renamed], changes)).columns[0];
}

/**
 * Makes a resource what a descriptor says: its fields in that order and of those types.
 * @param formerNames The name that each of the descriptor's fields had before the function ran.
 * A column of another name, which the rows brought, comes last.
 */
export function conform(
  resource: Resource,
  descriptor: ResourceDescriptor,
  formerNames: ReadonlyMap<FieldDescriptor, string>,
): Resource {
  const { name, schema } = descriptor;
  const byName = new Map(resource.columns.map((column) => [column.field.name, column]));
  const listed = schema.fields.map((field) => {
    const former = byName.get(formerNames.get(field) ?? field.name);
    return columnAs(resource, former ?? byName.get(field.name), field);
  });
  const spokenFor = new Set([...formerNames.values(), ...schema.fields.map((each) => each.name)]);
  const brought = resource.columns.filter(({ field }) => !spokenFor.has(field.name));
  const meta = omit(descriptor, ['name', 'schema']);
  const next = { ...resource, name, meta, schema: omit(schema, ['fields']) };
  return withColumns(next, [...listed, ...brought]);
}
