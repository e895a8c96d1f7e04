/** Files that go to a bucket together. */
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { redactLocation } from '../../base/secrets.js';
import { count, quoteSome } from '../../base/words.js';
import { scratchPath } from '../../table/scratch.js';
import type { Staging } from '../staging.js';
import { parseS3 } from './address.js';
import { type S3Options, withS3 } from './client.js';
import { Upload } from './upload.js';

type UploadHost = Pick<Host, 'note' | 'progress'>;

const REQUESTS_AT_ONCE = 4;
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs the tasks a few at a time. After a failure it starts no more, and waits for the others. */
async function runTasks(tasks: (() => Promise<void>)[], stop: AbortController): Promise<void> {
  const queue = tasks.values();
  const work = async (): Promise<void> => {
    for (const task of queue) {
      if (stop.signal.aborted) return;
      await task().catch((error: unknown) => stop.abort(error));
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  stop.signal.throwIfAborted();
}

/** Every large file is on the server before the first is published, and the last file goes last. */
async function sendAll(uploads: readonly Upload[], stop: AbortController): Promise<void> {
  for (const upload of uploads.filter(({ partNumbers }) => partNumbers.length > 0)) {
    await upload.begin();
    const parts = upload.partNumbers.map((number) => () => upload.sendPart(number, stop.signal));
    await runTasks(parts, stop);
  }
  const steps = uploads.map((upload) => () => upload.publish());
  await runTasks(steps.slice(0, -1), stop);
  await steps.at(-1)?.();
}

async function giveUp(uploads: readonly Upload[], host: UploadHost): Promise<void> {
  for (const upload of uploads) {
    await upload.abort().catch(() => {
      host.note(`could not abort the upload of ${upload.url}, so the server may keep its parts`);
    });
  }
  const done = uploads.filter(({ isPublished }) => isPublished).map(({ url }) => url);
  if (done.length > 0)
    host.note(`wrote only ${done.length} of ${count(uploads.length, 'file')}: ${quoteSome(done)}`);
}

/** Puts off a signal that would end the process until `work` has cleaned up. A second one ends it. */
async function stoppable(work: (stop: AbortController) => Promise<void>): Promise<void> {
  const stop = new AbortController();
  let received: NodeJS.Signals | undefined;
  const onSignal = (signal: NodeJS.Signals): void => {
    // A program that uses the library and listens itself has been told, and decides whether to end.
    if (process.listenerCount(signal) === 0) received = signal;
    stop.abort(new DfsError('interrupted', 'the upload was interrupted'));
  };
  for (const signal of STOP_SIGNALS) process.once(signal, onSignal);
  try {
    await work(stop);
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    if (received !== undefined) process.kill(process.pid, received);
  }
}

/**
 * Runs `work`, then uploads the files that it has published, whose targets are S3 URLs.
 * @param place The URL that the user named, for messages.
 */
export async function writeToS3<T>(
  place: string,
  options: S3Options,
  host: UploadHost,
  work: (staging: Staging) => Promise<T>,
): Promise<T> {
  parseS3(place);
  return withS3(place, options, async (client) => {
    // Writing the files may take long, so missing credentials are told first.
    await client.config.credentials();
    const uploads: Upload[] = [];
    let sent = 0;
    const onSent = (bytes: number): void => progress.update((sent += bytes));
    const result = await work({
      newPath: () => scratchPath(),
      publish: (path, url) => uploads.push(new Upload(client, path, url, onSent)),
    });
    const total = uploads.reduce((sum, { size }) => sum + size, 0);
    const progress = host.progress(redactLocation(place), total);
    await stoppable(async (stop) => {
      try {
        await sendAll(uploads, stop).finally(() => progress.finish());
      } catch (error) {
        await giveUp(uploads, host);
        throw error;
      }
    });
    return result;
  });
}
