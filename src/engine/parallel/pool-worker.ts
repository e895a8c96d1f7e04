/** The entry point of a thread of the pool. */
import { parentPort } from 'node:worker_threads';
import { kernelsCanStart, startKernelsAfter } from '../../base/kernels.js';
import { claimPiece, type Offer, type Opening, REPLIES } from '../../base/threads/job.js';
import { becomeWorker } from '../../base/threads/pool.js';
import { replyTo } from '../../base/threads/share-out.js';
import { JOBS } from './jobs.js';

async function join({ name, setting, port, counters }: Opening): Promise<void> {
  const work = (await JOBS[name]()).prepare(setting as never);
  port.on('message', (offer: Offer) => {
    if (!claimPiece(counters, offer.index)) return;
    port.postMessage(replyTo(offer, work));
    Atomics.add(counters, REPLIES, 1);
    Atomics.notify(counters, REPLIES);
  });
}

becomeWorker();
startKernelsAfter(0);
// Without the kernels, this thread's results would not be those of the main one.
if (kernelsCanStart()) {
  // A worker that cannot prepare a job claims none of its pieces, and the other threads do them.
  parentPort?.on('message', (message: Opening | string) => {
    // A bare name tells of a job that will come soon.
    const work = typeof message === 'string' ? JOBS[message]() : join(message);
    work.catch(() => undefined);
  });
}
