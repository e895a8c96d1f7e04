/** Lists, structs and maps as JSON, by the rules in Parquet's LogicalTypes.md. */
import type { SchemaTree } from 'hyparquet';
import { parseJson } from '../../values/json-read.js';
import { stringifyJson } from '../../values/json-write.js';
import { annotationOf, type Leaf, leafOf } from './leaves.js';

/** Takes a value as `stored-values.ts` gives it: a group holds its children by their positions. */
type ToJson = (stored: never) => string;
type Group = Readonly<Record<number, never>>;

function isRepeated({ element }: SchemaTree): boolean {
  return element.repetition_type === 'REPEATED';
}

export function isNested(node: SchemaTree): boolean {
  return node.children.length > 0 || isRepeated(node);
}

/** A map whose entries have no values is a list of its keys. */
function shapeOf({ element, children }: SchemaTree): 'list' | 'map' | 'struct' {
  if (children.length !== 1 || !isRepeated(children[0])) return 'struct';
  const annotation = annotationOf(element);
  if (annotation.startsWith('MAP')) return children[0].children.length === 2 ? 'map' : 'list';
  return annotation === 'LIST' ? 'list' : 'struct';
}

export function nestedType(node: SchemaTree): 'array' | 'object' {
  return isRepeated(node) || shapeOf(node) === 'list' ? 'array' : 'object';
}

/** JSON has no NaN or infinity, so those are the strings that Table Schema has for them. */
function floatJson(text: string): string {
  const value = Number(text);
  if (!Number.isFinite(value)) return `"${text}"`;
  if (!text.includes('e')) return text;
  return String(value)
    .replace('e+', 'e')
    .replace(/^-?\d+$/, '$&.0');
}

/** Nested columns that DuckDB reads spell their values in the same way. */
function leafJson({ type, text }: Leaf): ToJson {
  if (type === 'integer' || type === 'number' || type === 'boolean') return text;
  if (type === 'float') return (stored) => floatJson(text(stored));
  if (type === 'any') return (stored) => stringifyJson(parseJson(text(stored)));
  if (type === 'datetime')
    return (stored) => `"${text(stored).replace('T', ' ').replace('Z', '+00')}"`;
  return (stored) => JSON.stringify(text(stored));
}

function listOf(item: ToJson): (items: never[]) => string {
  return (items) => `[${items.map(item).join()}]`;
}

/** Older writers made the repeated group the item itself, and not a wrapper around the item. */
function listJson(list: SchemaTree): ToJson {
  const [repeated] = list.children;
  const [item] = repeated.children;
  const isWrapper =
    repeated.children.length === 1 &&
    !isRepeated(item) &&
    !['array', `${list.element.name}_tuple`].includes(repeated.element.name);
  if (!isWrapper) {
    const items = toJson(repeated);
    return (group: Group) => items(group[0]);
  }
  const inner = toJson(item);
  const items = listOf((wrapper: Group) => inner(wrapper[0]));
  return (group: Group) => items(group[0]);
}

function mapJson(map: SchemaTree): ToJson {
  const [key, value] = map.children[0].children.map(toJson);
  const member = (entry: Group): string => {
    const name = key(entry[0]);
    return `${name.startsWith('"') ? name : JSON.stringify(name)}:${value(entry[1])}`;
  };
  return (group: Readonly<Record<number, Group[]>>) => `{${group[0].map(member).join()}}`;
}

function structJson({ children }: SchemaTree): ToJson {
  const names = children.map(({ element }) => JSON.stringify(element.name));
  const values = children.map(toJson);
  return (group: Group) => `{${names.map((name, i) => `${name}:${values[i](group[i])}`).join()}}`;
}

const GROUPS = { list: listJson, map: mapJson, struct: structJson };

export function toJson(node: SchemaTree): ToJson {
  const one =
    node.children.length === 0 ? leafJson(leafOf(node.element)) : GROUPS[shapeOf(node)](node);
  if (isRepeated(node)) return listOf(one);
  return (stored: unknown) =>
    stored === null || stored === undefined ? 'null' : one(stored as never);
}
