/** Connects a replay to this process: its command syntax and its working folder. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { Past } from '../../chain/blame/past.js';
import { loadStep } from '../../chain/open-place.js';
import { readPlace } from '../../chain/places.js';
import type { ReplayHost } from '../../chain/replay/plan.js';
import type { StepCall } from '../../chain/step-call.js';
import type { State } from '../../store/state.js';
import { scratchPath } from '../../table/scratch.js';
import { readArguments, splitName } from '../argv.js';
import { findRunnable } from '../runnable.js';
import { sessionOf } from '../session.js';
import { type Commands, homeFolder, type Shell } from '../shell.js';

function notAStep(reason: string, hint: string): UsageError {
  return new UsageError('bad-step', reason, { hint });
}

/** Reads words as one step of a history. */
export async function readHistoryStep(
  words: readonly string[],
  commands: Commands,
): Promise<StepCall> {
  const loaded = words.length === 1 ? /^--load=([^]+)/.exec(words[0])?.[1] : undefined;
  if (loaded !== undefined && readPlace(loaded).kind === 'path') return loadStep(loaded);
  const { name, rest } = splitName(words);
  const runnable = name === undefined ? undefined : await findRunnable(name, commands);
  const processor = runnable?.processor;
  if (name !== undefined && processor === undefined) {
    const hint = 'A step is a processor, a row function or --fields.';
    throw notAStep(`${quote(name)} is not one step`, hint);
  }
  const { options, call, replay } = await readArguments(rest, processor);
  const fields = options.fields ?? [];
  const foreign = Object.entries(options).find(
    ([key, value]) => value !== undefined && !['args', 'kwargs', 'fields', 'extra'].includes(key),
  );
  if (foreign !== undefined) {
    const hint = 'An option for amend itself goes before the --.';
    throw notAStep(`--${foreign[0]} is not part of a step`, hint);
  }
  if ((processor?.kind ?? 'look') === 'look' && fields.length === 0) {
    const hint = 'A history holds only the steps that change something.';
    throw notAStep(`${quote(name ?? '')} only looks at the data`, hint);
  }
  return { processor, call, fields, words: name === undefined ? replay : [name, ...replay] };
}

export function replayHost(shell: Shell, state: State): ReplayHost {
  const { caller, options } = shell;
  return {
    session: sessionOf(shell),
    past: new Past(shell.store, state),
    readWords: (words) => readHistoryStep(words, shell.commands),
    async forStep({ label, folder = '.' }, work) {
      const [outer, own] = [process.cwd(), resolve(homeFolder(shell), folder)];
      if (!existsSync(own))
        throw new DfsError('no-folder', `it ran in the folder ${quote(folder)}, which is missing`);
      // Make the scratch folder now. Made after the `chdir`, it would land beside another store.
      scratchPath();
      const inner: Shell = {
        ...shell,
        caller: { ...caller, place: caller.place ? `${caller.place}: ${label}` : label },
        options: { ...options, 'print-format': undefined },
      };
      try {
        process.chdir(own);
        return await work(sessionOf(inner));
      } finally {
        process.chdir(outer);
        shell.hasOutput ||= inner.hasOutput;
      }
    },
  };
}
