import type { Field } from '../table/field.js';
import { valueText } from '../values/text.js';
import type { Value } from '../values/value.js';
import { type CellParser, scalarParser } from './parse-scalar.js';
import { parseGeopoint } from './types/geopoint.js';
import { parseArray, parseObject } from './types/json.js';
import { delimiterOf, listParser } from './types/list.js';

export type { CellParser };

/** The parser for the plain form of the field's type. Lists and geopoints are read as arrays. */
export function plainParser(field: Field): CellParser {
  switch (field.type) {
    case 'array':
      return parseArray;
    case 'object':
    case 'geojson':
      return parseObject;
    case 'list':
      return listParser(field);
    case 'geopoint':
      return parseGeopoint;
    default:
      return scalarParser(field.type);
  }
}

/** The text that the field's cell would hold for the value, whether or not it is of the type. */
export function cellText(field: Field, value: Exclude<Value, null>): string {
  const separator = field.type === 'list' ? delimiterOf(field) : field.type === 'geopoint' && ', ';
  if (separator === false || !Array.isArray(value)) return valueText(value);
  return value.map((item) => valueText(item ?? '')).join(separator);
}
