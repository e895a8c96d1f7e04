import { redactLocation } from '../base/secrets.js';
import type { Call } from '../params/bind.js';
import { requireBuiltIn } from '../processors/index.js';
import { checkpointFolderAt, readCheckpoint } from '../store/manifest.js';
import { EMPTY_STATE, type State } from '../store/state.js';
import { applyStep } from './apply.js';
import { readPlace } from './places.js';
import type { Session } from './session.js';
import type { StepCall } from './step-call.js';

function checkpointAt(path: string): State | undefined {
  const folder = checkpointFolderAt(path);
  const checkpoint = folder === undefined ? undefined : readCheckpoint(folder);
  // The checkpoint may belong to another store, so keep its steps but not its links.
  return checkpoint && { pkg: checkpoint.pkg, lineage: checkpoint.lineage, isLook: false };
}

/** The step that `--load=PATH` stands for. */
export async function loadStep(path: string): Promise<StepCall> {
  const call: Call =
    path === 'stdin'
      ? { positional: ['-'], named: [['format', 'lines']] }
      : { positional: [path], named: [] };
  const words = path === 'stdin' ? ['load', '-', '--format=lines'] : ['load', path];
  return { processor: await requireBuiltIn('load'), call, fields: [], words };
}

/** Loads a file or a URL, as a step that the history shows as `--load=PATH`. */
async function loadPath(session: Session, path: string): Promise<State> {
  const step = await loadStep(path);
  const { pkg, lineage } = await applyStep({ ...session, mayCache: false }, step, EMPTY_STATE);
  const words = [`--load=${redactLocation(path)}`];
  return { pkg, lineage: [{ ...lineage[0], words }], isLook: false };
}

/** The state that a value of `--load`, or a reference from a pipe, stands for. */
export async function openPlace(session: Session, spec: string): Promise<State> {
  const place = readPlace(spec);
  if (place.kind === 'checkpoint') return session.store.open(place.name);
  if (place.kind !== 'path') return place.kind === 'chain' ? session.store.current() : EMPTY_STATE;
  return checkpointAt(place.path) ?? loadPath(session, place.path);
}
