import { DfsError } from '../base/errors.js';
import { realPath } from '../base/files.js';
import { DEFAULT_MEMORY, NO_PROGRESS, UNTRACKED } from '../base/host.js';
import { redactText } from '../base/secrets.js';
import type { Context } from '../engine/context.js';
import { runFlow } from '../processors/run-flow.js';
import { namedCheckpoints } from '../store/named-checkpoints.js';
import { keepReplaced } from '../store/replaced.js';
import { Store } from '../store/store.js';
import { harmlessLines } from '../terminal/harmless.js';
import { screenOf } from '../terminal/screen.js';

function noHistory(): never {
  const hint = "Save a state with checkpoint('name'), and name it here.";
  throw new DfsError('no-history', 'a flow does not keep its earlier states', { hint });
}

/** The surroundings of a flow: tables go to stdout and notes to stderr. */
export function flowContext(): Context {
  const stats = new Map<string, unknown>();
  const filesRead = new Set<string>();
  const note = (message: string): void =>
    console.warn(`dfs: ${harmlessLines(redactText(message))}`);
  return {
    note,
    beforeReplacing: (path) =>
      filesRead.has(realPath(path)) ? keepReplaced(new Store(), path, { note }) : undefined,
    print: (text) => console.log(text),
    output: (data) => void process.stdout.write(data),
    progress: () => NO_PROGRESS,
    stdin: () => process.stdin,
    inputs: { ...UNTRACKED, file: (path) => void filesRead.add(realPath(path)) },
    memory: DEFAULT_MEMORY,
    format: 'text',
    screen: screenOf(process.stdout),
    stats,
    attach: (name, value) => void stats.set(name, value),
    declared: new Map(),
    runFlow,
    checkpoints: { ...namedCheckpoints(), previous: noHistory },
  };
}
