import { asDfsError, DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { formatOfMagic } from '../detect.js';
import { endingOf } from '../file-name.js';
import { startOf } from '../file-start.js';
import type { Source } from '../reader.js';
import { findFormat } from '../readers.js';
import type { Compression } from './decompress.js';
import type { Zip } from './zip.js';

const PACKED_ENDING = /\.(?:gz|gzip|bz2|bzip2|xz)$/i;

/* eslint-disable no-control-regex -- these are the first bytes of binary files */
const SIGNATURES: readonly (readonly [RegExp, Compression])[] = [
  [/^\x1f\x8b/, 'gzip'],
  [/^BZh[1-9](?:1AY&SY|\x17rE8P\x90)/, 'bzip2'],
  [/^\xfd7zXZ\0/, 'xz'],
];
/* eslint-enable no-control-regex */

export function unpackedName(fileName: string): string {
  return fileName.replace(PACKED_ENDING, '');
}

/** Whether the name ends as that of a known format does, packed or not. */
export function isDataFile(fileName: string): boolean {
  return findFormat(endingOf(unpackedName(fileName))) !== undefined;
}

/** The file inside a gzip, bzip2 or xz file, whatever that is called. Any other file is itself. */
export async function withoutCompression(source: Source, host: Host): Promise<Source> {
  const fileName = unpackedName(source.fileName);
  const start = startOf(source);
  const compression = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (compression === undefined) return { ...source, fileName };
  try {
    const { decompress } = await import('./decompress.js');
    const path = await decompress(compression, source.path, source.label, host);
    return { ...source, fileName, path };
  } catch (error) {
    throw asDfsError(error).at(source.label);
  }
}

/** Whether the file is a zip of other files. A workbook is a zip too, but not such a one. */
export function isArchive(source: Source, format: string | undefined): boolean {
  const start = startOf(source);
  if (!['PK\x03\x04', 'PK\x05\x06'].includes(start.slice(0, 4))) return false;
  const ending = endingOf(source.fileName);
  if (ending === 'zip') return true;
  const isWorkbook = /^(?:xls|ods)/i.test(format ?? '') || /^(?:xls|ods)/.test(ending);
  return !isWorkbook && formatOfMagic(start) === undefined;
}

/** The members to load: the one that is asked for, or the only one, or all in a known format. */
export function dataMembers(zip: Zip, filename: string | undefined, host: Host): string[] {
  const { names, source } = zip;
  if (filename !== undefined) {
    return [
      names.find((name) => name === filename) ??
        names.find((name) => name.endsWith(`/${filename}`)) ??
        filename,
    ];
  }
  const known = names.filter(isDataFile);
  const chosen = names.length === 1 ? names : known;
  if (chosen.length === 0) {
    const hint = names.length > 0 ? `Name one, as in --filename=${names[0]}` : undefined;
    throw new DfsError('no-source', `${source.label}: the zip has no file in a known format`, {
      hint,
    });
  }
  if (names.length > 1) {
    host.note(
      `${source.label}: reading ${chosen.length} of its ${count(names.length, 'file')} (--filename)`,
    );
  }
  return chosen;
}
