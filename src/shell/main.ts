import { takeCaller } from './caller.js';
import { showFailure } from './failure.js';
import { watchDownstream } from './pipe.js';

async function main(): Promise<void> {
  const caller = takeCaller();
  const downstream = watchDownstream(caller);
  const end = (status: number): never => {
    downstream.close(status !== 0);
    process.exit(status);
  };
  const fail = (error: unknown): never => end(showFailure(error, caller.place));
  process.on('uncaughtException', fail);
  process.on('beforeExit', () =>
    fail(new Error('a function returned a promise that never settled')),
  );
  // The rest is imported only now, so that the watcher which reports a kill starts as early as it
  // can.
  const { runProcess } = await import('./run-process.js');
  await runProcess(caller, downstream).then(end, fail);
}

void main();
