import type { Source } from './reader.js';
import { headOf } from './text/text-file.js';

/** The first bytes of a file, one character for each, after any UTF-8 byte-order mark. */
export function startOf({ path }: Source): string {
  return headOf({ path, start: 0, end: 16_384 })
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '');
}
