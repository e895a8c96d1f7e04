import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { BUNDLE_FOLDER } from '../../base/build-info.js';
import { DfsError } from '../../base/errors.js';
import { functionFailed } from '../../expressions/javascript/index.js';
import type { EditedRows, Task } from './messages.js';

/** Threads that run one row function. Each starts when its lane first has work. */
export class Threads {
  private readonly workers: Worker[] = [];

  constructor(private readonly source: string) {}

  perform(task: Task, lane: number): Promise<EditedRows> {
    const worker = (this.workers[lane] ??= this.start());
    return new Promise((resolve, reject) => {
      const ended = (): void => {
        reject(new DfsError('function-failed', 'the function stopped without a result'));
      };
      for (const event of ['error', 'exit']) worker.removeAllListeners(event);
      worker.once('message', resolve).once('exit', ended);
      worker.on('error', (error) => reject(functionFailed(error)));
      worker.postMessage(task);
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private start(): Worker {
    // The options of the main program, such as --input-type, may not suit a thread.
    const options = { workerData: this.source, execArgv: [] };
    return new Worker(join(BUNDLE_FOLDER, 'row-worker.cjs'), options);
  }
}
