// Running and timing commands.
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const WORK = resolve(process.env.DFS_BENCH_WORK ?? here('.work'));

export const dfs = (...words) => [process.execPath, here('../bin/dfs'), ...words];

export function script(name, lines) {
  writeFileSync(name, `${lines.join('\n')}\n`);
  return name;
}

export function emptyStore() {
  rmSync('.dfs-checkpoints', { recursive: true, force: true });
}

/** Runs a script so that every step runs and saves its checkpoint, in a store that starts empty. */
export function uncached(path, program = dfs) {
  emptyStore();
  return run(program(path, '--no-cache'));
}

/** A file with several links counts once. */
export function storeBytes() {
  const files = readdirSync('.dfs-checkpoints', { recursive: true }).map((path) =>
    lstatSync(`.dfs-checkpoints/${path}`),
  );
  return [...new Map(files.map(({ ino, blocks }) => [ino, blocks * 512])).values()].reduce(
    (sum, bytes) => sum + bytes,
    0,
  );
}

/** Gives the seconds that the command took. Its stdout goes to the file `to`, or into a `pipe`. */
export function run([program, ...words], { to = '/dev/null', pipe = false, env = {} } = {}) {
  const stdout = openSync(to, 'w');
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, words, {
    stdio: ['ignore', pipe ? 'pipe' : stdout, 'pipe'],
    env: { ...process.env, ...env },
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(stdout);
  if (status !== 0) throw new Error(`${[program, ...words].join(' ')}\n${error ?? stderr}`);
  return seconds;
}

/** The median seconds of each contestant. They take turns, so that a busy moment hits all alike. */
export function medians(runs, contestants) {
  const rounds = Array.from({ length: runs }, () => contestants.map((contestant) => contestant()));
  return contestants.map(
    (_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[runs >> 1],
  );
}

/** Gives the most bytes that a dfs command held in memory, and the threads that it started. */
export function usageOf(command, options) {
  const [node, ...rest] = command;
  run([node, '--require', here('usage.cjs'), ...rest], options);
  return JSON.parse(readFileSync('usage.json', 'utf8'));
}

/** Each thread takes memory of its own, so the number is fixed. */
export const peakMemory = (command) => usageOf(command, { env: { DFS_THREADS: '2' } }).peakBytes;

/** In a process of its own, as a large benchmark process would be slow to start the others. */
export function agree(ours, theirs, options) {
  run([process.execPath, here('agree.js'), ours, theirs, JSON.stringify(options)]);
}
