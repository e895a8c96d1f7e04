/** DuckDB reads rarer types several times faster than hyparquet does, but it fails on these. */
import type { ColumnChunk, SchemaTree } from 'hyparquet';
import { type FileColumn, nodesOf, type ParquetFile } from './footer.js';
import { annotationOf, leafOf } from './leaves.js';
import { isNested } from './nested.js';

const MOST_DIGITS = 38;

/** The types that come out right when DuckDB writes a nested value as JSON. */
const SAFE_IN_JSON = ['integer', 'boolean', 'string', 'date', 'time', 'datetime'];

/** It gets wrong values from longer decimals, and drops the nanoseconds of these timestamps. */
function isMisreadLeaf({ element }: SchemaTree): boolean {
  const { type, precision = 0, logical_type: logical } = element;
  if (logical?.type === 'TIMESTAMP' || logical?.type === 'TIME')
    return logical.unit === 'NANOS' && logical.isAdjustedToUTC;
  return (
    type === 'INT96' || (logical?.type === 'DECIMAL' ? logical.precision : precision) > MOST_DIGITS
  );
}

/** It renames keys that differ only by case. */
function isMisreadInJson({ element, children }: SchemaTree): boolean {
  if (children.length === 0) return !SAFE_IN_JSON.includes(leafOf(element).type);
  return new Set(children.map((child) => child.element.name.toLowerCase())).size < children.length;
}

function isUnreadable({ meta_data: chunk }: ColumnChunk): boolean {
  if (chunk === undefined) return false;
  const isFloat = chunk.type === 'FLOAT' || chunk.type === 'DOUBLE';
  const lacked = isFloat ? 'ALP' : 'BYTE_STREAM_SPLIT';
  return chunk.codec === 'LZ4' || chunk.encodings.includes(lacked);
}

export function suitsDuckDb({ metadata }: ParquetFile, { tree, start, end }: FileColumn): boolean {
  if (metadata.row_groups.some(({ columns }) => columns.slice(start, end).some(isUnreadable)))
    return false;
  const nodes = nodesOf(tree);
  // Only DuckDB can read these.
  if (nodes.some(({ element }) => /^(?:VARIANT|GEOMETRY|GEOGRAPHY)$/.test(annotationOf(element))))
    return true;
  return !nodes.some(isMisreadLeaf) && !(isNested(tree) && nodes.some(isMisreadInJson));
}

/** Whether DuckDB's complaint is about something that it lacks, and not about the file. */
export function isLack(reason: string): boolean {
  return /unsupported|(?:not|only) supported|not implemented|MAP\w* requires/i.test(reason);
}
