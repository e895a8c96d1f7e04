import type { DuckDBConnection } from '@duckdb/node-api';
import { rmSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { DfsError, messageOf } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { scratchPath } from '../../table/scratch.js';

/** DuckDB needs about this much for each thread, whatever the query. */
const MEMORY_PER_THREAD = 128 * 2 ** 20;

export function sqlName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function sqlText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The path of one file to read. DuckDB would take `[`, `*` and `?` in it for a glob. */
export function sqlPath(path: string): string {
  return sqlText(path.replace(/[[*?]/g, '[$&]'));
}

/** The first paragraph of DuckDB's message, without its class ("Binder Error"). */
export function duckDbReason(error: unknown): string {
  const [reason] = messageOf(error).split('\n\n');
  return reason.replace(/^(?:Failed to [\w ]+: )?(?:[\w ]+ Error: )?/, '');
}

/** DuckDB's complaint about this machine rather than about a query or a file, if it is one. */
export function resourceFailure(error: unknown): DfsError | undefined {
  const message = messageOf(error);
  if (message.includes('No space left on device')) {
    return new DfsError('io-error', 'the disk is full', { cause: error });
  }
  if (!message.startsWith('Out of Memory Error')) return undefined;
  const hint = 'Allow more, for example: --memory=4GB';
  return new DfsError('out-of-memory', 'this needs more memory than it may use', { hint });
}

/** Runs `work` on an empty database that spills to the scratch folder and has no network. */
export async function withDuckDb<T>(
  host: Pick<Host, 'memory'>,
  work: (connection: DuckDBConnection) => Promise<T>,
): Promise<T> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const memory = Math.floor(Math.max(host.memory, MEMORY_PER_THREAD));
  const spill = scratchPath();
  const instance = await DuckDBInstance.create(':memory:', {
    // Every way to the network is an extension.
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    allow_community_extensions: 'false',
    memory_limit: `${memory}B`,
    threads: String(Math.min(availableParallelism(), Math.floor(memory / MEMORY_PER_THREAD))),
    temp_directory: spill,
  });
  const connection = await instance.connect();
  try {
    await connection.run("SET TimeZone = 'UTC'; SET Calendar = 'gregorian'");
    // DuckDB takes a table that it reads from CSV for a tiny one, and would try every pair of rows.
    await connection.run('SET asof_loop_join_threshold = 0');
    return await work(connection);
  } catch (error) {
    throw resourceFailure(error) ?? error;
  } finally {
    connection.closeSync();
    instance.closeSync();
    rmSync(spill, { recursive: true, force: true });
  }
}
