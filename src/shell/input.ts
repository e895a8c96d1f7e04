import { openPlace } from '../chain/open-place.js';
import type { State } from '../store/state.js';
import { sessionOf } from './session.js';
import type { Shell } from './shell.js';

/**
 * What a command starts from: `--load`, else the step before it in a pipe, else the current state.
 * @param readsStdin Whether stdin is the step's data, and so holds no reference.
 */
export async function loadInput(shell: Shell, readsStdin = false): Promise<State> {
  const { load, clear } = shell.options;
  const spec = load ?? (readsStdin ? undefined : await shell.stdin.reference());
  return openPlace(sessionOf(shell), spec ?? (clear ? 'null' : 'checkpoint'));
}
