import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** Each SQLite step ends with a garbage collection, which is quickest while a worker is new. */
class SqliteFirst extends BaseSequencer {
  async sort(files) {
    const rank = ({ moduleId }) => (/sqlite[\w-]*\.test\.ts$/.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  define: {
    DFS_BUILD: JSON.stringify({ version: 'test', id: 'test' }),
    DFS_BUNDLE_FOLDER: JSON.stringify(resolve('dist')),
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/external/**'],
    setupFiles: ['test/support/setup.ts'],
    // Processes, because tests change the working folder; shared modules, because that is faster.
    pool: 'forks',
    isolate: false,
    sequence: { sequencer: SqliteFirst },
    maxWorkers: '100%',
    testTimeout: 60_000,
  },
});
