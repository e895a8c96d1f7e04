/** Lining up a file's columns with the fields of its schema. */
import type { Host } from '../../base/host.js';
import type { Properties } from '../../base/objects.js';
import { quoteList } from '../../base/suggest.js';
import { shellQuote } from '../../base/words.js';
import { declaredFields, fieldsMatchOf, type NamedProperties } from '../../schema/descriptor.js';
import { constantColumn } from '../../table/column-writer.js';
import { type Column, fieldNames, findColumn, renameColumns } from '../../table/resource.js';
import type { Resource } from '../../table/resource.js';
import { mapKeyFields } from '../../table/keys.js';
import { fieldNamesOf } from '../grid/names.js';
import { badPackage } from './descriptor.js';

const LOOSE_MATCH = shellQuote('--override_schema={"fieldsMatch": "partial"}');

/** Version 1 lets fields share a name. They are numbered as the columns of such a header are. */
export function withDistinctNames(schema: Properties, host: Pick<Host, 'note'>): Properties {
  const fields = declaredFields(schema);
  const names = fields.map(({ name }) => name);
  if (new Set(names).size === names.length) return schema;
  const distinct = fieldNamesOf(names, { deduplicate_headers: true });
  const changed = distinct.filter((name, i) => name !== names[i]);
  host.note(`the schema repeats a name, so its fields are called ${quoteList(changed)}`);
  return {
    ...mapKeyFields(schema, (name) => distinct[names.indexOf(name)] ?? name),
    fields: fields.map((field, i) => ({ ...field, name: distinct[i] })),
  };
}

/**
 * The type `any` takes values as the file has them, so the numbers of a JSON file stay numbers.
 * @param isDefault Whether a field that has no type is `any`, as it is in version 2.
 */
export function withAnyAsRead(
  fields: readonly NamedProperties[],
  resource: Resource,
  isDefault: boolean,
): NamedProperties[] {
  return fields.map((field) => {
    const needsString = field.format !== undefined || field.categories !== undefined;
    if (field.type !== 'any' && !(field.type === undefined && isDefault && !needsString))
      return field;
    const own = findColumn(resource, field.name)?.field.type ?? 'string';
    return { ...field, type: own === 'string' || field.constraints ? 'any' : own };
  });
}

/** Refuses columns that break the schema's `fieldsMatch`. If it states none, they get a note. */
export function checkMatch(resource: Resource, schema: Properties, host: Pick<Host, 'note'>): void {
  const mode = fieldsMatchOf(schema);
  const names = fieldNames(resource);
  const declared = declaredFields(schema).map(({ name }) => name);
  if (declared.length === 0) return;
  const extra = names.filter((name) => !declared.includes(name));
  const absent = declared.filter((name) => !names.includes(name));
  const refuse = (fault: string, hint?: string): never => {
    throw badPackage(`${fault}, which fieldsMatch "${mode}" does not allow`, hint);
  };
  if (mode === 'partial' && absent.length === declared.length)
    refuse(`the data has none of the fields ${quoteList(declared)}`);
  if (mode === 'exact' && names.length === declared.length) {
    if (absent.length === 0 && names.some((name, i) => name !== declared[i]))
      host.note("the columns are not in the schema's order, so they were matched by name");
    return;
  }
  const loosely = `To load the columns that are there, add ${LOOSE_MATCH}`;
  if (absent.length > 0 && ['equal', 'subset'].includes(mode))
    refuse(`the data has no field ${quoteList(absent)}`, loosely);
  if (extra.length === 0 || ['subset', 'partial'].includes(mode)) return;
  const fault = `the schema has no field for ${quoteList(extra)}`;
  if (schema.fieldsMatch !== undefined) refuse(fault, loosely);
  if (absent.length === 0) host.note(`${fault}; loaded all the same`);
}

/** A header may hold the fields' titles, and has lost any spaces around their names. */
export function withDeclaredNames(
  resource: Resource,
  fields: readonly NamedProperties[],
): Resource {
  const { columns } = resource;
  const spells = ({ name, title }: NamedProperties, i: number): boolean =>
    [name.trim(), title].includes(columns[i].field.name);
  if (columns.length !== fields.length || !fields.every(spells)) return resource;
  return renameColumns(
    resource,
    new Map(columns.map(({ field }, i) => [field.name, fields[i].name])),
  );
}

/** Records have no order of fields, and may leave out a field that is null throughout. */
export function inSchemaOrder(resource: Resource, fields: readonly NamedProperties[]): Resource {
  const left = new Map(resource.columns.map((column) => [column.field.name, column]));
  const names = new Set(fields.map(({ name }) => name));
  const isMatch = [...left.keys()].every((name) => names.has(name));
  if (!isMatch || names.size < fields.length) return resource;
  const absent = (name: string): Column => ({
    field: { name, type: 'string' },
    data: constantColumn(null, resource.rowCount, fields.length),
  });
  return { ...resource, columns: fields.map(({ name }) => left.get(name) ?? absent(name)) };
}
