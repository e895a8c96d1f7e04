/**
 * A column's values as the file stores them. hyparquet would round decimals and times, and lose keys,
 * so it is shown a schema without annotations, in which each node is named by its position.
 */
import {
  type ColumnChunk,
  type DecodedArray,
  parquetRead,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import type { FileColumn, ParquetFile } from './footer.js';

interface BareNode {
  readonly element: SchemaElement;
  readonly path: string[];
}

function bareNodes({ element, children }: SchemaTree, path: string[]): BareNode[] {
  const { type, type_length, repetition_type, num_children, logical_type } = element;
  const bare = { type, type_length, repetition_type, num_children, name: path[path.length - 1] };
  // hyparquet reads 16-bit floats without loss, so their annotation stays.
  const kept = logical_type?.type === 'FLOAT16' ? { logical_type } : {};
  const asBytes = type === 'INT96' ? { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 12 } : {};
  const below = children.flatMap((child, i) => bareNodes(child, [...path, String(i)]));
  return [{ element: { ...bare, ...kept, ...asBytes } as SchemaElement, path }, ...below];
}

function bareChunk(chunk: ColumnChunk, { element, path }: BareNode): ColumnChunk {
  if (chunk.meta_data === undefined || element.type === undefined) return chunk;
  return { ...chunk, meta_data: { ...chunk.meta_data, type: element.type, path_in_schema: path } };
}

/** Gives the first `limit` values in runs, and holds one row group of one column at a time. */
export async function* storedValues(
  { bytes, metadata }: ParquetFile,
  { tree, start, end }: FileColumn,
  limit: number,
): AsyncGenerator<DecodedArray> {
  const nodes = bareNodes(tree, ['0']);
  const leaves = nodes.filter(({ element }) => !element.num_children);
  const schema = [{ name: 'root', num_children: 1 }, ...nodes.map(({ element }) => element)];
  let left = limit;
  for (const group of metadata.row_groups) {
    const rowEnd = Math.min(left, Number(group.num_rows));
    if (rowEnd === 0) continue;
    const columns = group.columns.slice(start, end).map((chunk, i) => bareChunk(chunk, leaves[i]));
    const runs: DecodedArray[] = [];
    await parquetRead({
      file: bytes,
      metadata: {
        ...metadata,
        schema,
        num_rows: group.num_rows,
        row_groups: [{ ...group, columns }],
      },
      rowEnd,
      compressors,
      utf8: false,
      onChunk: ({ columnData, rowStart }) =>
        runs.push(columnData.slice(0, Math.max(0, rowEnd - rowStart))),
    });
    const found = runs.reduce((sum, run) => sum + run.length, 0);
    if (found !== rowEnd) throw new Error(`a row group has ${found} of its ${rowEnd} values`);
    yield* runs;
    left -= rowEnd;
  }
}
