/** What `undo` and `redo` share. */
import { shellQuote, shortened } from '../../base/words.js';
import { sizeOfPackage } from '../../chain/change.js';
import { referenceTo } from '../../chain/places.js';
import { readHead, writeHead } from '../../store/head.js';
import { shortName } from '../../store/named.js';
import { type Checkpoint, isCheckpoint, type Link, linkTo, type State } from '../../store/state.js';
import { printReference } from '../conclude.js';
import { type Shell, tell } from '../shell.js';

export interface Position {
  readonly state: State;
  readonly redo: readonly Link[];
}

/**
 * The current state, and what `redo` can return to. A look after an `undo` does not end the `redo`.
 */
export async function readPosition({ store, stdin }: Shell): Promise<Position> {
  // In a pipe, the step before must have ended.
  await stdin.reference();
  const state = store.current();
  for (const name of store.numbered().reverse()) {
    const checkpoint = store.open(name);
    const head = readHead(store.chain, checkpoint);
    if (head !== undefined || !checkpoint.isLook) return { state, redo: head?.redo ?? [] };
  }
  return { state, redo: [] };
}

export function moveTo(shell: Shell, { state, redo }: Position, messages: readonly string[]): void {
  const { store } = shell;
  writeHead(store.chain, {
    newest: (store.newest() as Checkpoint).id,
    current: linkTo(state) ?? null,
    redo,
  });
  const reference = isCheckpoint(state) ? referenceTo(state.name) : 'null';
  const place = isCheckpoint(state) ? `at ${reference.replace(':', ' ')}` : 'at the start';
  for (const message of [...messages, `now ${place} (${sizeOfPackage(state.pkg)})`])
    tell(shell, message);
  printReference(shell, reference);
}

/** Describes the command that made a checkpoint, for the messages of `undo` and `redo`. */
export function commandOf({ lineage, parent, name, madeBy }: Checkpoint): string {
  if (madeBy !== undefined) return madeBy;
  const own = lineage.slice(lineage.findLastIndex(({ saved }) => saved !== undefined) + 1);
  if (own.length === 0) return `the move to checkpoint ${shortName(parent?.name ?? name)}`;
  const last = shortened(own[own.length - 1].words.map(shellQuote).join(' '));
  return own.length === 1 ? last : `${own.length} steps, the last being ${last}`;
}
