import { tidyUp } from '../base/leftovers.js';
import { cacheFolder } from '../store/cache.js';
import { Store } from '../store/store.js';
import { keepScratchIn, systemScratchParent } from '../table/scratch.js';
import type { Caller } from './caller.js';
import type { Downstream } from './pipe.js';
import { runWords } from './run-words.js';
import { referenceIn, Stdin } from './stdin.js';
import { isTerminal } from './streams.js';

function scratchParent(): string {
  try {
    return new Store().writableRoot();
  } catch {
    // A step with --dump=null works in a folder that cannot be written.
    return systemScratchParent();
  }
}

function freeLeftovers(store: Store): void {
  // Listing the cache can be slow, so it is tidied only if the root had leftovers. A step that was
  // killed while writing to the cache always left some there too.
  if (tidyUp(store.root) > 0) tidyUp(cacheFolder(store));
}

/** Runs this process's command, or the REPL, and gives the exit status. */
export async function runProcess(caller: Caller, downstream: Downstream): Promise<number> {
  keepScratchIn(scratchParent);
  freeLeftovers(new Store());
  const [words, stdin] = [process.argv.slice(2), new Stdin()];
  // Without arguments, stdin is a person, or lines to run, or the step before in a pipe.
  if (words.length === 0 && (isTerminal(0) || referenceIn(await stdin.peek()) === undefined)) {
    downstream.release();
    return (await import('./repl/repl.js')).runRepl(stdin);
  }
  await runWords(words, caller, stdin, downstream);
  return 0;
}
