// usage: node agree.js OURS THEIRS '{"key": ..., "sortedBy": ..., "tolerance": {...}}'
// Fails unless two programs gave the same answer.
import { openSync, readSync } from 'node:fs';
import { DuckDBInstance } from '@duckdb/node-api';

const connection = await (await DuckDBInstance.create()).connect();

async function rowsOf(query) {
  return (await connection.runAndReadAll(query)).getRows();
}

const READERS = {
  csv: (path) => `read_csv('${path}', all_varchar = true, header = true)`,
  parquet: (path) => `read_parquet('${path}')`,
  jsonl(path) {
    const columns = keysOfFirstLine(path).map((key) => `'${key}': 'VARCHAR'`);
    return `read_ndjson('${path}', columns = {${columns}})`;
  },
};

function keysOfFirstLine(path) {
  const head = Buffer.alloc(4096);
  readSync(openSync(path), head);
  return Object.keys(JSON.parse(head.toString().split('\n')[0]));
}

/** The file's cells as text. Miller writes empty text in JSON where the others write null. */
function read(path) {
  const rows = READERS[path.split('.').at(-1)](path);
  return `(SELECT nullif(COLUMNS(*)::VARCHAR, '') FROM ${rows})`;
}

async function fieldsOf(path) {
  return (await rowsOf(`DESCRIBE FROM ${read(path)}`)).map(([name]) => name).sort();
}

/** Peers print numbers in their own way, and compute in doubles. */
function differs(field, tolerance = 1e-9) {
  const [a, b] = [`a."${field}"`, `b."${field}"`];
  const near = `abs(try_cast(${a} AS DOUBLE) - try_cast(${b} AS DOUBLE)) <= ${tolerance}`;
  return `(${a} IS DISTINCT FROM ${b} AND (${near}) IS NOT TRUE)`;
}

/** Throws unless the files have the same fields and, for each key, the same cells. */
async function agree(ours, theirs, { key, sortedBy, tolerance = {} }) {
  const fields = await fieldsOf(ours);
  if (fields.join() !== (await fieldsOf(theirs)).join())
    throw new Error(`${ours} and ${theirs} have different fields`);
  const [a, b] = [`${read(ours)} a`, `${read(theirs)} b`];
  const wrong = fields.map((field) => differs(field, tolerance[field])).join(' OR ');
  const sameKey = [key]
    .flat()
    .map((field) => `a.${field} = b.${field}`)
    .join(' AND ');
  const [[rows, different]] = await rowsOf(
    `SELECT count(*), count(*) FILTER (${wrong}) FROM ${a} FULL JOIN ${b} ON ${sameKey}`,
  );
  const [[misplaced]] = sortedBy
    ? await rowsOf(`SELECT count(*) FROM ${a} POSITIONAL JOIN ${b} WHERE ${differs(sortedBy)}`)
    : [[0n]];
  if (rows === 0n || different + misplaced > 0n) {
    throw new Error(
      `${ours} and ${theirs}: of ${rows} rows, ${different} differ and ${misplaced} are out of order`,
    );
  }
}

const [ours, theirs, options] = process.argv.slice(2);
await agree(ours, theirs, JSON.parse(options));
