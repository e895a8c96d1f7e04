/** A job in the user's own Python. python/dfs_bridge is the other end of the connection. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Duplex } from 'node:stream';
import { BUNDLE_FOLDER } from '../../base/build-info.js';
import { asDfsError, DfsError, quote } from '../../base/errors.js';
import { exitStatus } from '../../base/exit-status.js';
import { atRow } from '../../ops/rows.js';
import type { Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import { BatchFeed } from './batch-feed.js';
import type { Failure, Job, Message, Output } from './messages.js';

/** How long to go on reading after Python has ended, if a process that it forked holds the line. */
const LAST_WORDS_MS = 2000;

async function startPython(): Promise<ChildProcess> {
  const program = process.env.DFS_PYTHON || 'python3';
  // What the step prints goes to stderr, as stdout is for data. The two pipes carry the messages,
  // and tell Python when dfs has ended. -B keeps compiled files out of the user's folders.
  const child = spawn(program, ['-u', '-B', join(BUNDLE_FOLDER, 'python', 'main.py')], {
    stdio: ['ignore', 2, 2, 'pipe', 'pipe'],
  });
  try {
    await once(child, 'spawn');
    return child;
  } catch (error) {
    const hint = 'Install Python 3.8 or later, or set DFS_PYTHON to the path of one.';
    const message = `it needs Python, and ${quote(program)} cannot be started`;
    throw new DfsError('no-python', message, { hint, cause: error });
  }
}

function errorOf({ message, hint, place }: Failure, resources: readonly Resource[]): DfsError {
  const error = new DfsError('python-failed', message, { hint: hint || undefined });
  return place ? atRow(error, resources[place.source], place.row) : error;
}

function endedEarly({ exitCode, signalCode }: ChildProcess): DfsError {
  const how = signalCode
    ? `was stopped by ${signalCode}`
    : `ended with status ${exitStatus(exitCode, signalCode)}`;
  return new DfsError('python-failed', `Python ${how} before the step was done`);
}

/** The messages until Python ends. A crash may cut the last one short, or reset the connection. */
async function* messagesOn(connection: Duplex): AsyncGenerator<Message> {
  connection.setEncoding('latin1');
  let start = '';
  try {
    for await (const chunk of connection as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = start + lines[0];
      start = lines.pop() ?? '';
      for (const line of lines) yield JSON.parse(line) as Message;
    }
  } catch {
    // How Python ended says more than the broken connection does.
  }
}

/**
 * Runs a job to its end. Python has ended by the time this returns or throws.
 * @param descriptor What the job sees of the package. Its resources are `resources`, in order.
 */
export async function runPythonJob(
  job: Job,
  { descriptor, resources }: { descriptor: object; resources: readonly Resource[] },
  take: (output: Output) => void,
): Promise<void> {
  const child = await startPython();
  const [connection, lifeline] = child.stdio.slice(3) as Duplex[];
  for (const stream of [connection, lifeline]) stream.on('error', () => undefined);
  const ended = once(child, 'exit').then(() => {
    setTimeout(() => connection.destroy(), LAST_WORDS_MS).unref();
  });
  const send = (message: object): boolean => connection.write(`${JSON.stringify(message)}\n`);
  const feeds = resources.map((resource) => new BatchFeed(resource));
  let isDone = false;
  try {
    send({ ...job, descriptor: stringifyJson(descriptor) });
    for await (const message of messagesOn(connection)) {
      if (message.kind === 'failed') throw errorOf(message, resources);
      if (message.kind === 'done') isDone = true;
      else if (message.kind !== 'read') take(message);
      else send({ resource: message.resource, ...feeds[message.resource].next() });
    }
    await ended;
    if (!isDone || child.exitCode !== 0) throw endedEarly(child);
  } catch (error) {
    // A step that has failed gets a moment to close its files and stop its own processes.
    connection.destroy();
    const timer = setTimeout(() => child.kill('SIGKILL'), LAST_WORDS_MS);
    await ended;
    clearTimeout(timer);
    throw asDfsError(error);
  } finally {
    connection.destroy();
    lifeline.destroy();
  }
}
