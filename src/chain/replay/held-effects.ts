/** The effects that a replay has come to and has not run. */
import { basename, dirname, extname, resolve, sep } from 'node:path';
import { DfsError, quote } from '../../base/errors.js';
import type { Effect } from '../../engine/context.js';
import { isS3 } from '../../formats/s3/address.js';
import { resourceNames } from '../../table/package.js';

/** The code of the error for a step that cannot give its result while effects are held back. */
export const NEEDS_EFFECTS = 'needs-effects';

export interface HeldEffect {
  readonly effect: Effect;
  /** The title of its step. */
  readonly title: string;
  /** The working folder of its step, as an absolute path. */
  readonly folder: string;
}

export function needsEffects(reason: string): DfsError {
  const hint = 'Add --effects to run the steps that have effects.';
  return new DfsError(NEEDS_EFFECTS, reason, { hint });
}

/** A dump to a folder writes a descriptor and a file for each resource, and leaves the rest. */
function wouldWrite({ effect, folder }: HeldEffect, file: string): boolean {
  const stems = ['datapackage', ...resourceNames(effect.input)].map((name) => name.toLowerCase());
  const isDumped = stems.includes(basename(file, extname(file)).toLowerCase());
  return effect.paths
    .map((path) => (isS3(path) ? path.replace(/\/$/, '') : resolve(folder, path)))
    .some(
      (path) =>
        path === file.replace(/\/$/, '') ||
        (isDumped && (dirname(file) + sep).startsWith(path + sep)),
    );
}

/** Throws if the file is out of date because the step that writes it has not run. */
export function refuseStaleFile(held: readonly HeldEffect[], file: string): void {
  const writer = held.find((each) => wouldWrite(each, file));
  if (writer === undefined) return;
  throw needsEffects(`it reads ${quote(basename(file))}, which ${writer.title} would write anew`);
}

/** Whether it is unknown which files the effect changes, as with a command or a database. */
export function isOpaque({ effect }: HeldEffect): boolean {
  return effect.paths.length === 0;
}

/** Whether the text holds the name whole, and not as a part of a longer one. */
function mentions(text: string, name: string): boolean {
  const parts = text.split(name);
  return parts.slice(1).some((after, i) => !/[\w-]$/.test(parts[i]) && !/^[\w-]/.test(after));
}

/**
 * The same for a step that does not tell what it reads, such as `sql` or the load of a database.
 * Its words may name the file or the table.
 */
export function refuseStaleTarget(held: readonly HeldEffect[], words: readonly string[]): void {
  const text = words.join(' ');
  for (const { effect, title } of held) {
    // The name of a folder may be any word, so it counts only with a file's name after it.
    const isRead = (path: string): boolean =>
      extname(path) === ''
        ? text.includes(`${path.replace(/\/$/, '')}/`)
        : mentions(text, path.replace(/^\.\//, ''));
    const target =
      effect.paths.find(isRead) ??
      effect.tables.find((names) => names.every((name) => mentions(text, name)))?.[1];
    if (target !== undefined)
      throw needsEffects(`it reads ${quote(target)}, which ${title} would write anew`);
  }
}
