import { isPlainObject, omit, type Properties } from '../base/objects.js';

/** Returns the new name of a field, or undefined if it is gone. */
type Rename = (name: string) => string | undefined;

/** A key's fields. Table Schema lets a key of one field be a bare name. */
export function keyFields(key: unknown): string[] {
  return key === undefined || key === null ? [] : [key].flat().map(String);
}

function mapKey(key: unknown, rename: Rename): string | string[] | undefined {
  const names = keyFields(key).map(rename);
  if (!names.every((name) => name !== undefined)) return undefined;
  return Array.isArray(key) ? names : names[0];
}

function mapForeignKey(key: unknown, rename: Rename): unknown {
  if (!isPlainObject(key) || !isPlainObject(key.reference)) return key;
  const { reference } = key;
  const fields = mapKey(key.fields, rename);
  const target = reference.resource ? reference.fields : mapKey(reference.fields, rename);
  if (fields === undefined || target === undefined) return undefined;
  return { ...key, fields, reference: { ...reference, fields: target } };
}

function mapAll(keys: unknown, map: (key: unknown) => unknown): unknown {
  if (!Array.isArray(keys)) return keys;
  const kept = keys.map(map).filter((key) => key !== undefined);
  return kept.length === 0 ? undefined : kept;
}

/** The schema with its primary, unique and foreign keys following a change of fields. */
export function mapKeyFields(schema: Properties, rename: Rename): Properties {
  const keys = {
    primaryKey: mapKey(schema.primaryKey, rename),
    uniqueKeys: mapAll(schema.uniqueKeys, (key) => mapKey(key, rename)),
    foreignKeys: mapAll(schema.foreignKeys, (key) => mapForeignKey(key, rename)),
  };
  const gone = Object.entries(keys).filter(([, key]) => key === undefined);
  return omit(
    { ...schema, ...keys },
    gone.map(([name]) => name),
  );
}
