/** Metadata that version 2 of the standard allows, put so that version 1 allows it too. */
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { keyFields } from '../../table/keys.js';

/** Version 1 refuses these lists when they are empty. */
const NEVER_EMPTY = ['contributors', 'keywords', 'licenses', 'primaryKey', 'foreignKeys'];

function withoutEmptyLists(properties: Properties): Properties {
  const isEmpty = (value: unknown): boolean => Array.isArray(value) && value.length === 0;
  return omit(
    properties,
    NEVER_EMPTY.filter((key) => isEmpty(properties[key])),
  );
}

function mapObjects(
  properties: Properties,
  key: string,
  change: (item: Properties) => Properties,
): Properties {
  const list = properties[key];
  if (!Array.isArray(list)) return properties;
  const items = list.map((item: unknown) => (isPlainObject(item) ? change(item) : item));
  return { ...properties, [key]: items };
}

/** A contributor or source needs a title. It gets the best name that its other properties give. */
function withTitle(item: Properties): Properties {
  const { title, givenName, familyName, name, organization, email, path } = item;
  const fullName = [givenName, familyName].filter(Boolean).join(' ');
  const best = [title, fullName, name, organization, email, path].find(Boolean) ?? 'untitled';
  return { ...item, title: String(best) };
}

/** Version 1 has one `role` where version 2 has a list of `roles`. */
function withRole(contributor: Properties): Properties {
  const { role, roles } = contributor;
  if (role !== undefined || !Array.isArray(roles) || roles.length === 0) return contributor;
  return { ...contributor, role: String(roles[0]) };
}

/** The metadata of a package or of a resource. */
export function version1Metadata(meta: Properties): Properties {
  const titled = mapObjects(withoutEmptyLists(meta), 'sources', withTitle);
  return mapObjects(titled, 'contributors', (each) => withRole(withTitle(each)));
}

/** Both ends of a key have one form, and a key into its own resource names that as "". */
function version1ForeignKey(key: Properties): Properties {
  if (!isPlainObject(key.reference)) return key;
  const reference = { resource: '', ...key.reference };
  if (typeof key.fields === typeof key.reference.fields) return { ...key, reference };
  const fields = keyFields(key.reference.fields);
  return { ...key, fields: keyFields(key.fields), reference: { ...reference, fields } };
}

/** A schema without its fields, which `portable.ts` sees to. */
export function version1Schema(schema: Properties): Properties {
  return mapObjects(withoutEmptyLists(schema), 'foreignKeys', version1ForeignKey);
}
