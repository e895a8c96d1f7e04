/** Primary, unique and foreign keys. */
import { quoteList } from '../base/suggest.js';
import { isPlainObject, type Properties } from '../base/objects.js';
import { NO_ROW } from '../table/row-maps/gather.js';
import { keyFields } from '../table/keys.js';
import { type Package, requireResource } from '../table/package.js';
import { type Column, requireColumn, type Resource } from '../table/resource.js';
import { RowList } from '../table/row-maps/row-list.js';
import { missingFaults } from './constraints/required.js';
import { KEY_CHECK_BUDGET, repeatFaults } from './constraints/unique.js';
import { matchRows } from './row-keys/groups.js';
import { KeyCells } from './row-keys/key-cells.js';
import { badProperty } from './types/rules.js';
import type { Faults } from './violation.js';

interface ForeignKey {
  readonly columns: readonly Column[];
  /** Empty for the resource itself. */
  readonly resource: string;
  readonly fields: readonly string[];
}

interface Keys {
  readonly primary: readonly Column[];
  readonly unique: readonly (readonly Column[])[];
  readonly foreign: readonly ForeignKey[];
}

function columnsOf(resource: Resource, key: unknown): Column[] {
  const names: unknown[] = [key ?? []].flat();
  if (names.some((name) => typeof name !== 'string')) {
    throw badProperty('a key', 'a list of field names', key);
  }
  return keyFields(key).map((name) => requireColumn(resource, name));
}

function listOf(schema: Properties, property: string): unknown[] {
  const list = schema[property] ?? [];
  if (!Array.isArray(list)) throw badProperty(property, 'a list', list);
  return list;
}

function foreignKey(resource: Resource, key: unknown): ForeignKey {
  const reference = isPlainObject(key) && isPlainObject(key.reference) ? key.reference : {};
  const columns = isPlainObject(key) ? columnsOf(resource, key.fields) : [];
  const fields = keyFields(reference.fields);
  if (columns.length === 0 || columns.length !== fields.length) {
    const form = '{"fields": [...], "reference": {"resource": ..., "fields": [as many]}}';
    throw badProperty('a foreign key', form, key);
  }
  return { columns, resource: String(reference.resource ?? ''), fields };
}

/** Throws if a key of the resource's schema is malformed or names a field that it lacks. */
export function keysOf(resource: Resource): Keys {
  const { schema } = resource;
  return {
    primary: columnsOf(resource, schema.primaryKey),
    unique: listOf(schema, 'uniqueKeys').map((key) => columnsOf(resource, key)),
    foreign: listOf(schema, 'foreignKeys').map((key) => foreignKey(resource, key)),
  };
}

function foreignFaults({ columns, fields }: ForeignKey, target: Resource): Faults {
  const { rowCount } = columns[0].data;
  const referred = { columns: columnsOf(target, fields), rowCount: target.rowCount };
  const { matches } = matchRows(referred, { columns, rowCount }, KEY_CHECK_BUDGET);
  const own = new KeyCells(columns);
  const rows = new RowList();
  for (let row = 0; row < rowCount; row++) {
    if (matches[row] === NO_ROW && !own.hasNull(row)) rows.push(row);
  }
  const place = `${quoteList(fields)} of ${target.name}`;
  return {
    fields: own.fields,
    rows: rows.finish(),
    explain: (row) => ({ code: 'foreign-key', message: `${own.show(row)} is not in ${place}` }),
  };
}

/** The rows that break the resource's keys. A unique or foreign key with a null in it holds. */
export function keyFaults(resource: Resource, pkg: Package): Faults[] {
  const { primary, unique, foreign } = keysOf(resource);
  const targetOf = ({ resource: name }: ForeignKey): Resource =>
    name === '' || name === resource.name ? resource : requireResource(pkg, name);
  return [
    ...primary.map((column) => missingFaults(column, 'primary-key')),
    ...(primary.length > 0 ? [repeatFaults(primary, 'primary-key')] : []),
    ...unique.filter((key) => key.length > 0).map((key) => repeatFaults(key, 'unique-key')),
    ...foreign.map((key) => foreignFaults(key, targetOf(key))),
  ];
}
