/** The slowest way to read a column, for those that DuckDB misreads or cannot read. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { ColumnWriter } from '../../table/column-writer.js';
import type { Column } from '../../table/resource.js';
import { fieldOf, noteBytes } from '../duckdb/results.js';
import { type FileColumn, nodesOf, type ParquetFile } from './footer.js';
import { annotationOf, type Leaf, leafOf } from './leaves.js';
import { isNested, nestedType, toJson } from './nested.js';
import { storedValues } from './stored-values.js';

export async function decodeColumn(
  file: ParquetFile,
  column: FileColumn,
  name: string,
  limit: number,
  host: Host,
): Promise<Column> {
  const { tree } = column;
  const nodes = nodesOf(tree);
  if (nodes.some(({ element }) => annotationOf(element) === 'VARIANT')) {
    throw new DfsError(
      'bad-parquet',
      `field ${quote(name)} is a VARIANT in an encoding that dfs cannot read`,
    );
  }
  const { type, text }: Leaf = isNested(tree)
    ? { type: nestedType(tree), text: toJson(tree) }
    : leafOf(tree.element);
  const writer = new ColumnWriter(file.columns.length);
  for await (const run of storedValues(file, column, limit)) {
    for (const stored of run as Iterable<unknown>) {
      if (stored === null || stored === undefined) writer.pushNull();
      else writer.push(text(stored as never));
    }
  }
  const data = writer.finish();
  if (
    nodes.some(({ element, children }) => children.length === 0 && leafOf(element).type === 'bytes')
  )
    noteBytes(name, host);
  if (type === 'bytes') return { field: { name, type: 'string', format: 'binary' }, data };
  return { field: fieldOf(name, type === 'float' ? 'number' : type, data, host), data };
}
