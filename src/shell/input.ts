import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Call } from '../params/bind.js';
import { MANIFEST, readCheckpoint } from '../store/manifest.js';
import { EMPTY_STATE, type Link, linkTo, type State } from '../store/state.js';
import { EMPTY_PACKAGE, type Package } from '../table/package.js';
import { runBuiltIn } from './built-in.js';
import { recordStep } from './change.js';
import { stepContext } from './context.js';
import { readPlace } from './places.js';
import { type Shell, stepFolder } from './shell.js';

function checkpointAt(path: string): State | undefined {
  const isCheckpoint =
    existsSync(join(path, MANIFEST)) && !existsSync(join(path, 'datapackage.json'));
  const checkpoint = isCheckpoint ? readCheckpoint(path) : undefined;
  // It may be of another store, so its steps come along and its links do not.
  return checkpoint && { pkg: checkpoint.pkg, lineage: checkpoint.lineage, isLook: false };
}

async function readPath(shell: Shell, path: string): Promise<Package> {
  const call: Call =
    path === 'stdin'
      ? { positional: ['-'], named: [['format', 'lines']] }
      : { positional: [path], named: [] };
  return runBuiltIn('load', EMPTY_PACKAGE, call, stepContext(shell, EMPTY_STATE));
}

/** The state that a value of `--load`, or a reference from a pipe, stands for. */
export async function openPlace(shell: Shell, spec: string): Promise<State> {
  const place = readPlace(spec);
  if (place.kind === 'checkpoint') return shell.store.open(place.name);
  if (place.kind !== 'path') return place.kind === 'chain' ? shell.store.current() : EMPTY_STATE;
  const checkpoint = checkpointAt(place.path);
  if (checkpoint !== undefined) return checkpoint;
  const pkg = await readPath(shell, place.path);
  const step = recordStep([`--load=${spec}`], EMPTY_PACKAGE, pkg);
  return { pkg, lineage: [{ ...step, folder: stepFolder(shell) }], isLook: false };
}

/**
 * What a command starts from: `--load`, else the step before it in a pipe, else where the folder stands.
 * @param readsStdin Whether stdin is the step's data, and so holds no reference.
 */
export async function loadInput(shell: Shell, readsStdin = false): Promise<State> {
  const { load, clear } = shell.options;
  const spec = load ?? (readsStdin ? undefined : await shell.stdin.reference());
  return openPlace(shell, spec ?? (clear ? 'null' : 'checkpoint'));
}

/** Where the folder stands, for a command that does not start from there. */
export function standing({ store, options }: Shell): Link | undefined {
  try {
    return options.clear ? undefined : linkTo(store.current());
  } catch {
    // A damaged checkpoint must not stop a command that does not need it.
    return undefined;
  }
}
