/** What `load` takes as its source. */
import { statSync } from 'node:fs';
import { isPlainObject, type Properties } from '../../../base/objects.js';
import { isRecords, type Records } from '../../../engine/steps/step.js';
import { endingOf } from '../../../formats/file-name.js';
import { findFormat } from '../../../formats/readers.js';
import { isS3 } from '../../../formats/s3/address.js';
import { isGlob } from '../../../formats/sources/glob.js';
import { isHttp } from '../../../formats/sources/open.js';
import type { ParamType } from '../../../params/param.js';
import { location, path } from '../../../params/types.js';

/** DataFlows' `load((descriptor, resources))`: a package whose rows a program supplies. */
export type GivenPackage = readonly [
  descriptor: Properties & { resources: Properties[] },
  rows: Records,
];

export function isGivenPackage(data: unknown): data is GivenPackage {
  if (!Array.isArray(data) || !isPlainObject(data[0]) || !isRecords(data[1])) return false;
  const { resources } = data[0];
  return Array.isArray(resources) && resources.every(isPlainObject);
}

/** Whether the word ends as the name of a data file does. */
export function hasDataEnding(word: string): boolean {
  const ending = endingOf(word);
  return findFormat(ending) !== undefined || /^(?:txt|dat|zip|gz|bz2|xz)$/.test(ending);
}

function kindOfPath(word: string): 'file' | 'folder' | undefined {
  try {
    return statSync(word).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/**
 * Whether a word after the first source is another source, and not the name of the resource. A bare
 * word such as `casts` stays a name even if a dump or a script happens to be called that.
 */
function isAnotherSource(word: string, first: string): boolean {
  if (word === first) return false;
  if (isHttp(word) || isS3(word) || (isGlob(word) && hasDataEnding(word))) return true;
  const kind = kindOfPath(word);
  if (kind === 'folder') return word.endsWith('/');
  return kind === 'file' && (endingOf(word) !== '' || endingOf(first) === '' || word.includes('/'));
}

async function checkLocation(data: unknown): Promise<string> {
  return path.check(data instanceof URL ? data.href : data);
}

export const locationsOrPackage: ParamType<string | readonly string[] | GivenPackage> = {
  ...location,
  // A misspelt file between two that exist is a source too, so that its error is told.
  wordsTaken: (words) =>
    1 +
    Math.max(
      0,
      words.findLastIndex((word) => isAnotherSource(word, words[0])),
    ),
  check(data) {
    if (isGivenPackage(data)) return data;
    const isList = Array.isArray(data) && data.length > 0;
    return isList ? Promise.all(data.map(checkLocation)) : checkLocation(data);
  },
};
