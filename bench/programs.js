// The programs that dfs is measured against, and how each is found and run.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { here, run, WORK } from './measure.js';

const RELEASE = '842ca78';

/** A bare name is left to the PATH. A path is made absolute, as the benchmark changes its folder. */
function programIn(variable, fallback) {
  const program = process.env[variable] ?? fallback;
  return program?.includes('/') ? resolve(program) : program;
}

const PYTHON = programIn('DFS_BENCH_PYTHON', 'python3');
const MILLER = programIn('DFS_BENCH_MILLER', 'mlr');
const RELEASED = programIn('DFS_BENCH_RELEASED');

function outputOf(program, ...words) {
  const { status, stdout } = spawnSync(program, words, { encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

export const duckdb = (...statements) => run([process.execPath, here('duckdb.js'), ...statements]);

/** `version` gives undefined if the peer is missing. `time` runs a job into the file `output`. */
export const PEERS = {
  duckdb: {
    title: 'DuckDB',
    version: () => createRequire(import.meta.url)('@duckdb/node-api/package.json').version,
    time: (query, output) => duckdb(`COPY (${query}) TO '${output}'`),
  },
  polars: {
    title: 'Polars',
    remedy: 'put a python3 that has polars on the PATH, or name it in DFS_BENCH_PYTHON',
    version: () => outputOf(PYTHON, '-c', 'import polars; print(polars.__version__)'),
    time(frame, output) {
      const format = output.split('.').at(-1).replace('jsonl', 'ndjson');
      return run([PYTHON, '-c', `import polars as pl; ${frame}.sink_${format}("${output}")`]);
    },
  },
  miller: {
    title: 'Miller',
    remedy: 'put mlr on the PATH, or name it in DFS_BENCH_MILLER',
    /** It takes ten times as long as the others, so it runs once. */
    isSlow: true,
    version: () => outputOf(MILLER, '--version')?.replace('mlr ', ''),
    time: (words, output) => run([MILLER, ...words], { to: output }),
  },
};

function buildRelease(folder) {
  console.error(`Building dfs at ${RELEASE} in ${folder}`);
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASE], { cwd: here('..'), maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x', '-C', folder], { input });
  execFileSync(process.execPath, ['scripts/ready.js'], { cwd: folder, stdio: ['ignore', 2, 2] });
}

/** A command of the first release: the one that DFS_BENCH_RELEASED names, or one built from git. */
export function released(...words) {
  const folder = `${WORK}/dfs-${RELEASE}`;
  if (RELEASED === undefined && !existsSync(`${folder}/dist/start.pack`)) buildRelease(folder);
  return [process.execPath, RELEASED ?? `${folder}/bin/dfs`, ...words];
}
