import { DfsError } from '../base/errors.js';
import { EMPTY_STATE, isCheckpoint, type Link, type State } from './state.js';
import type { Store } from './store.js';

function reach(store: Store, link: Link | undefined): State {
  const state = link === undefined ? EMPTY_STATE : store.follow(link);
  if (state !== undefined) return state;
  throw new DfsError(
    'gone-checkpoint',
    `the earlier state, ${link?.name ?? ''}, is no longer there`,
    {
      hint: '--clear and gc remove auto-numbered checkpoints. dfs script shows how to make it again.',
    },
  );
}

/** Goes back along `link`, past any looks, to the last state that a command changed. */
export function lastChange(store: Store, from: State, link: 'parent' | 'previous'): State {
  let state = from;
  while (state.isLook && isCheckpoint(state)) state = reach(store, state[link]);
  return state;
}

/** The state before the last command that did more than look. */
export function beforeLastChange(store: Store, from: State, link: 'parent' | 'previous'): State {
  return reach(store, lastChange(store, from, link)[link]);
}
