/** Undoes what a dump had to change to suit its format or other readers. */
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { cellText } from '../../schema/parse.js';
import { rewriteTexts } from '../../schema/rewrite.js';
import { parseObject } from '../../schema/types/json.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import { GEOMETRY } from '../json/features.js';
import { OWN_CONSTRAINTS, OWN_TYPE } from './file-facts.js';

function withOwnType(field: Properties): Properties {
  const isList = field.type === 'string' && field[OWN_TYPE] === 'list';
  return isList ? { ...omit(field, [OWN_TYPE]), type: 'list' } : field;
}

function withOwnConstraints(field: Properties): Properties {
  const { constraints = {}, [OWN_CONSTRAINTS]: own } = field;
  if (!isPlainObject(own) || !isPlainObject(constraints)) return field;
  return { ...omit(field, [OWN_CONSTRAINTS]), constraints: { ...own, ...constraints } };
}

export function withOwnFields(schema: Properties): Properties {
  if (!Array.isArray(schema.fields)) return schema;
  const fields = schema.fields.map((field: unknown) =>
    isPlainObject(field) ? withOwnConstraints(withOwnType(field)) : field,
  );
  return { ...schema, fields };
}

function asPoints({ data }: Column, name: string): Column {
  const field = { name, type: 'geopoint' } as const;
  const pointText = (text: string): string =>
    cellText(field, parseObject(text)?.get('coordinates') ?? text);
  return { field, data: rewriteTexts(data, 1, pointText) };
}

/** Features' geometries are the schema's geojson or geopoint field that no property holds. */
export function withDeclaredGeometry(resource: Resource, fields: readonly Properties[]): Resource {
  const geometry = findColumn(resource, GEOMETRY);
  if (!geometry || fields.length === 0 || fields.some(({ name }) => name === GEOMETRY))
    return resource;
  const columns = resource.columns.filter((column) => column !== geometry);
  const owner = fields.find(({ type }) => type === 'geojson' || type === 'geopoint');
  const name = String(owner?.name);
  if (owner !== undefined && !findColumn(resource, name)) {
    const renamed = { ...geometry, field: { ...geometry.field, name } };
    columns.push(owner.type === 'geopoint' ? asPoints(geometry, name) : renamed);
  }
  return { ...resource, columns };
}
