import { resolve } from 'node:path';
import { asDfsError, DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { kernelsCanStart } from '../../base/kernels.js';
import { type FieldType, MAX_FIELDS } from '../../table/field.js';
import { type Column, newResource } from '../../table/resource.js';
import { duckDbReason, sqlPath, withDuckDb } from '../duckdb/connection.js';
import { isAllOfType } from '../duckdb/of-type.js';
import { readResult, resultColumns } from '../duckdb/results.js';
import { fieldNamesOf } from '../grid/names.js';
import { tooManyFields } from '../limits.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { isLack, suitsDuckDb } from './duckdb-gaps.js';
import { openParquet, type ParquetFile } from './footer.js';
import { type Hint, HINTS_KEY, parseHints } from './hints.js';
import { leafOf } from './leaves.js';
import { isNested } from './nested.js';
import { typeNameOf } from './stored-types.js';

/** A column of the file, by its position, with the name and the hint that it has in the table. */
interface Wanted {
  readonly position: number;
  readonly name: string;
  readonly hint: Hint | undefined;
}

function wantedColumns({ metadata, columns }: ParquetFile, options: ReadOptions): Wanted[] {
  const text = metadata.key_value_metadata?.find(({ key }) => key === HINTS_KEY)?.value;
  const hints = new Map(parseHints(text).map((hint) => [hint.stored[0], hint]));
  const stored = columns.map(({ tree }) => tree.element.name);
  const names = fieldNamesOf(
    stored.map((name) => hints.get(name)?.name ?? name),
    options,
  );
  return names.map((name, position) => ({ position, name, hint: hints.get(stored[position]) }));
}

function withHintedType(column: Column, hint: Hint | undefined): Column {
  if (hint === undefined || hint.type === column.field.type) return column;
  const hinted = { ...column, field: { ...column.field, type: hint.type } };
  return isAllOfType(hinted) ? hinted : column;
}

/** Gives the columns of usual types and encodings, by their positions. */
async function readUsual(
  path: string,
  file: ParquetFile,
  wanted: readonly Wanted[],
  limit: number,
): Promise<Map<number, Column>> {
  const read = new Map<number, Column>();
  // Its decompressor is WebAssembly.
  if (!kernelsCanStart()) return read;
  const { readUsualColumn } = await import('./usual-column.js');
  for (const { position, name, hint: given } of wanted) {
    const column = file.columns[position];
    const { element } = column.tree;
    const hint = given?.stored[1] === typeNameOf(element) ? given : undefined;
    const data = readUsualColumn(file, column, { path, limit, fewestPlaces: hint?.places });
    if (data === undefined) continue;
    const type = element.type === 'DOUBLE' ? 'number' : (leafOf(element).type as FieldType);
    read.set(position, withHintedType({ field: { name, type }, data }, hint));
  }
  return read;
}

/** Gives the columns by their positions. Gives none if the file has something that DuckDB lacks. */
async function readByDuckDb(
  path: string,
  wanted: readonly Wanted[],
  limit: number | undefined,
  host: Host,
): Promise<Map<number, Column>> {
  if (wanted.length === 0) return new Map();
  const query = `SELECT ${wanted.map(({ position }) => `#${position + 1}`).join()}
    FROM read_parquet(${sqlPath(path)}, hive_partitioning = false)
    ${limit === undefined ? '' : `LIMIT ${limit}`}`;
  return withDuckDb(host, async (connection) => {
    const types = resultColumns(await connection.prepare(query)).map(({ type }) => type);
    const hints = wanted.map(({ hint }, i) => (hint?.stored[1] === types[i] ? hint : undefined));
    const results = wanted.map(({ name }, i) => ({
      name,
      type: types[i],
      places: hints[i]?.places,
    }));
    const columns = await readResult(connection, `(${query})`, results, host);
    return new Map(
      columns.map((column, i) => [wanted[i].position, withHintedType(column, hints[i])]),
    );
  }).catch((error: unknown) => {
    if (error instanceof DfsError || !isLack(duckDbReason(error).replaceAll(path, ''))) throw error;
    return new Map<number, Column>();
  });
}

/** Every reader stops at a row group's count of rows, and would drop the values past it unseen. */
function checkRowCounts({ metadata, columns }: ParquetFile): void {
  const flat = columns.filter(({ tree }) => !isNested(tree));
  for (const { num_rows: rows, columns: chunks } of metadata.row_groups) {
    for (const { start } of flat) {
      const values = chunks.at(start)?.meta_data?.num_values ?? rows;
      if (values <= rows) continue;
      const message = `the Parquet file is damaged: a row group has ${values} values in a column, but gives its count of rows as ${rows}`;
      throw new DfsError('bad-parquet', message, { hint: 'Download or copy the file again.' });
    }
  }
}

async function readColumns(source: Source, options: ReadOptions, host: Host): Promise<Column[]> {
  const file = await openParquet(source);
  if (file.columns.length > MAX_FIELDS) throw tooManyFields();
  checkRowCounts(file);
  const wanted = wantedColumns(file, options);
  const limit = options.limit_rows ?? Infinity;
  const usual = await readUsual(resolve(source.path), file, wanted, limit);
  const forDuckDb = wanted.filter(
    ({ position }) => !usual.has(position) && suitsDuckDb(file, file.columns[position]),
  );
  const others = await readByDuckDb(resolve(source.path), forDuckDb, options.limit_rows, host);
  const columns: Column[] = [];
  for (const { position, name } of wanted) {
    const decode = async (): Promise<Column> => {
      const { decodeColumn } = await import('./decode-column.js');
      return decodeColumn(file, file.columns[position], name, limit, host);
    };
    columns.push(usual.get(position) ?? others.get(position) ?? (await decode()));
  }
  if (new Set(columns.map(({ data }) => data.rowCount)).size > 1)
    throw new Error('its columns differ in length');
  return columns;
}

export default async function readParquet(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  try {
    return {
      resource: newResource('', await readColumns(source, options, host)),
      untyped: new Set(),
    };
  } catch (error) {
    if (asDfsError(error).code !== 'unexpected') throw error;
    // The footer was whole, so the file may well be valid, and have something that all the readers lack.
    const reason = duckDbReason(error).replaceAll(resolve(source.path), source.fileName);
    throw new DfsError('bad-parquet', `cannot read the cells of the Parquet file: ${reason}`, {
      cause: error,
      hint: 'If another program can read the file, have it save a copy with its default settings.',
    });
  }
}
