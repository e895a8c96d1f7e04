/** The worker threads of the process. They start when large work first comes, and stay until it ends. */
import type { Worker, WorkerOptions } from 'node:worker_threads';
import { BUNDLE_FOLDER } from '../build-info.js';
import { quote, UsageError } from '../errors.js';
import { kernelsCanStart } from '../kernels.js';
import { coreCount, workerThreads } from '../slow-modules.js';

/** The main thread writes every result, and cannot keep more than these busy. */
const MOST_THREADS_BY_DEFAULT = 8;
const BYTES_WORTH_WORKERS = 16 * 2 ** 20;

const workers: Worker[] = [];
let isWorker = false;

/** A worker does by itself whatever its pieces would share out. */
export function becomeWorker(): void {
  isWorker = true;
}

/** How many threads may work at once, the main one included. */
function threadCount(): number {
  const setting = process.env.DFS_THREADS;
  if (!setting) return Math.min(coreCount(), MOST_THREADS_BY_DEFAULT);
  if (/^[1-9]\d?$/.test(setting)) return Number(setting);
  const message = `DFS_THREADS is ${quote(setting)}, not a whole number from 1 to 99`;
  throw new UsageError('bad-argument', message, {
    hint: 'To use one thread: export DFS_THREADS=1. To use every core: unset DFS_THREADS',
  });
}

/** Returns undefined if the system gives no more threads. */
function startWorker(): Worker | undefined {
  const threads = workerThreads();
  try {
    // The options of the main program, such as --input-type, may not suit a thread.
    const options: WorkerOptions = {
      execArgv: [],
      env: threads.SHARE_ENV,
      stdout: true,
      stderr: true,
    };
    const worker = new threads.Worker(`${BUNDLE_FOLDER}/pool-worker.cjs`, options);
    // The main thread does the pieces of a worker that fails.
    worker.on('error', () => undefined).unref();
    return worker;
  } catch {
    return undefined;
  }
}

/** The workers that help the main thread. Those that are not running yet are started. */
export function hireWorkers(): readonly Worker[] {
  const wanted = isWorker ? 0 : threadCount() - 1;
  // Where address space is too short for the kernels, starting a thread could abort the process.
  while (workers.length < wanted && kernelsCanStart()) {
    const worker = startWorker();
    if (worker === undefined) break;
    workers.push(worker);
  }
  return workers.slice(0, wanted);
}

/** Lets the workers start and load a job while the main thread checks a file that will surely keep them busy. */
export function hireWorkersFor(jobName: string, fileBytes: number): void {
  if (fileBytes < BYTES_WORTH_WORKERS) return;
  for (const worker of hireWorkers()) worker.postMessage(jobName);
}
