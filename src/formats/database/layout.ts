/** Which column each field goes into, in a new table or one that exists. */
import { DfsError, quote } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { suggest } from '../../base/suggest.js';
import { everyText } from '../../table/cells/every-text.js';
import { keyFields } from '../../table/keys.js';
import { type Column, fieldNames, type Resource } from '../../table/resource.js';
import type { SqlDialect, ColumnToFill, SqlTable, SqlType } from './database.js';
import type { Remarks } from './remarks.js';
import { columnList } from './sql-text.js';
import { storeFor } from './stored-form.js';

/** Refuses names that the database would cut short or take for one another. */
export function checkNames(dialect: SqlDialect, noun: string, names: readonly string[]): void {
  const seen = new Map<string, string>();
  const hint = noun === 'field' ? 'Give it another name with rename_fields.' : undefined;
  for (const name of names) {
    const twin = seen.get(dialect.folded(name));
    let fault = dialect.nameFault?.(name);
    if (twin !== undefined) fault = `is the same as ${quote(twin)} to the database`;
    if (name === '' || name.includes('\0')) fault = 'is empty or has a NUL character';
    if (fault !== undefined) {
      throw new DfsError('bad-name', `the ${noun} name ${quote(name)} ${fault}`, { hint });
    }
    seen.set(dialect.folded(name), name);
  }
}

function hasConstraint({ constraints }: Column['field'], name: string): boolean {
  return isPlainObject(constraints) && constraints[name] === true;
}

function keepsAll({ field, data }: Column, type: SqlType): boolean {
  const store = storeFor(field, type);
  return everyText(data, (text) => store(text) !== undefined);
}

export function newSlots(
  dialect: SqlDialect,
  resource: Resource,
  remarks: Remarks,
): ColumnToFill[] {
  const key = keyFields(resource.schema.primaryKey);
  return resource.columns.map((column) => {
    const { field } = column;
    const isKey = key.includes(field.name);
    const keyWidth = isKey ? key.length : Number(hasConstraint(field, 'unique'));
    const types = dialect.typesFor(column, keyWidth);
    const type = types.find((each) => keepsAll(column, each));
    if (type === undefined && types.length > 0) remarks.add('text', field.name);
    const refusesNull = isKey || hasConstraint(field, 'required');
    return { name: field.name, field, type: type ?? dialect.textType(keyWidth), refusesNull };
  });
}

/** What stands between the brackets of `CREATE TABLE`. */
export function definitionOf(
  dialect: SqlDialect,
  resource: Resource,
  slots: readonly ColumnToFill[],
): string {
  const parts = slots.map(({ name, field, type, refusesNull }) => {
    const unique = hasConstraint(field, 'unique') ? ' UNIQUE' : '';
    return `${dialect.quoted(name)} ${type.name} ${refusesNull ? 'NOT NULL' : 'NULL'}${unique}`;
  });
  const key = keyFields(resource.schema.primaryKey).map((name) => ({ name }));
  if (key.length > 0) parts.push(`PRIMARY KEY (${columnList(dialect, key)})`);
  return parts.join(', ');
}

export function existingSlots(
  dialect: SqlDialect,
  resource: Resource,
  table: SqlTable,
): ColumnToFill[] {
  const columns = new Map(table.columns.map((column) => [dialect.folded(column.name), column]));
  return resource.columns.map(({ field }) => {
    const column = columns.get(dialect.folded(field.name));
    if (column !== undefined) return { ...column, field };
    const used = new Set(fieldNames(resource));
    const free = table.columns.map(({ name }) => name).filter((name) => !used.has(name));
    const hint = `${suggest(field.name, free, 'other columns')} Rename or delete the field, or use --mode=rewrite.`;
    throw new DfsError('unknown-column', `there is no column ${quote(field.name)}`, { hint });
  });
}
