/** Notices that a step is about to replace a file which its own history has loaded. */
import { dirname, relative, resolve } from 'node:path';
import { realPath } from '../base/files.js';
import { keepReplaced } from '../store/replaced.js';
import type { State } from '../store/state.js';
import { contentHash } from '../table/hash.js';
import type { Session } from './session.js';

/**
 * What the history keeps of a file's place. It is a hash, because the path may have come from a
 * variable, and it starts at the store, so that it survives a move of the whole project.
 */
export function fileMark({ homeStore, folder }: Session, path: string): string {
  return contentHash(relative(realPath(dirname(homeStore.root)), realPath(resolve(folder, path))));
}

/** @param filesRead The files that the running step has read itself. */
export function keepIfLoaded(
  session: Session,
  { lineage, pkg }: State,
  filesRead: readonly string[],
  path: string,
): (() => void) | undefined {
  // A history from an earlier release has no marks, but its resources name their files.
  const named = [...filesRead, ...pkg.resources.flatMap(({ origin }) => origin ?? [])];
  const marks = [
    ...lineage.flatMap(({ loaded = [] }) => loaded),
    ...named.map((file) => fileMark(session, file)),
  ];
  if (!marks.includes(fileMark(session, path))) return undefined;
  return keepReplaced(session.homeStore, path, session);
}
