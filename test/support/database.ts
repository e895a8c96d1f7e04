import { readdirSync, readFileSync, statSync } from 'node:fs';
import { shellQuote } from '../../src/base/words.js';
import { withDatabase } from '../../src/formats/database/connect.js';
import { parseDatabaseUrl } from '../../src/formats/database/url.js';
import type { Package } from '../../src/table/package.js';
import type { Resource } from '../../src/table/resource.js';
import { steps } from './steps.js';

export function databaseAt(url: string) {
  const load = (options: string) => steps(null, `load ${shellQuote(url)} ${options}`);
  return {
    url,
    load,
    query: (query: string, options = '') => load(`${shellQuote(`--query=${query}`)} ${options}`),
    rows: async (name = 't') => (await load(`--table=${name} --order_by=1`)).rows,
    dump: (data: Resource | Package, options = 't') =>
      steps(data, `dump_to_sql ${options} ${shellQuote(`--engine=${url}`)}`),
    run: (...statements: string[]) =>
      withDatabase(parseDatabaseUrl(url), 'write', async (database) => {
        for (const statement of statements) await database.run(statement);
      }),
    tables: () => withDatabase(parseDatabaseUrl(url), 'read', (database) => database.tableNames()),
  };
}

export type TestDatabase = ReturnType<typeof databaseAt>;

/** Every file in the working folder, as one text. */
export function everyFile() {
  const paths = readdirSync('.', { recursive: true, encoding: 'utf8' });
  return paths.map((path) => (statSync(path).isFile() ? readFileSync(path, 'latin1') : '')).join();
}
