import { isAscii } from 'node:buffer';
import type { Host } from '../../base/host.js';
import { chunksOf, type TextFile } from './text-file.js';

/** V8 gives a string of over 128 kB memory pages of its own, which is slow. */
const SMALL_STRING = 64 * 1024;

function* textsOf(chunk: Buffer): Generator<string> {
  if (!isAscii(chunk)) return yield chunk.toString();
  for (let at = 0; at < chunk.length; at += SMALL_STRING)
    yield chunk.toString('latin1', at, at + SMALL_STRING);
}

/** The text of a file piece by piece, with a progress bar. */
export function* piecesOf(
  file: TextFile,
  label: string,
  host: Pick<Host, 'progress'>,
): Generator<string> {
  const progress = host.progress(label, file.end - file.start);
  let done = 0;
  try {
    for (const chunk of chunksOf(file)) {
      yield* textsOf(chunk);
      progress.update((done += chunk.length));
    }
  } finally {
    progress.finish();
  }
}
