/** Cuts a large text file into pieces of whole lines. The cuts depend on the file alone. */
import { readSync } from 'node:fs';
import { withFile } from '../../base/files.js';
import { withKernels, type Workspace } from '../../base/kernels.js';
import type { TextFile } from './text-file.js';

const CHUNK_BYTES = 256 * 1024;
/** A piece of long lines ends with the last line that keeps it within this size. */
const MOST_BYTES = 16 * 2 ** 20;
const LF = 10;

export interface LinePiece extends TextFile {
  /** The last line of the file counts even if nothing ends it. */
  readonly lines: number;
}

/** Reads a part of a file into the workspace, and gives its address and how many bytes it has. */
function readInto(space: Workspace, { path, start, end }: TextFile): [number, number] {
  const address = space.reserve(end - start + 1);
  const bytes = space.bytes(address, end - start);
  return [address, withFile(path, 'r', (fd) => readSync(fd, bytes, 0, bytes.length, start))];
}

/**
 * Gives the address and the length of a piece in the workspace, where it ends with a line feed.
 * Returns undefined if the file has become shorter.
 */
export function putPiece(space: Workspace, piece: LinePiece): [number, number] | undefined {
  const [address, length] = readInto(space, piece);
  if (length < piece.end - piece.start) return undefined;
  const bytes = space.bytes(address, length + 1);
  bytes[length] = LF;
  return [address, bytes[length - 1] === LF ? length : length + 1];
}

/** The piece of up to `lines` lines with which the file starts. */
function firstPiece(file: TextFile, lines: number, space: Workspace): LinePiece {
  const wanted = space.put(Int32Array.of(lines));
  const left = space.ints(wanted, 1);
  const limit = Math.min(file.end, file.start + MOST_BYTES);
  let end = file.start;
  for (let start = end; start < limit && left[0] > 0; start += CHUNK_BYTES) {
    const chunk = { ...file, start, end: Math.min(limit, start + CHUNK_BYTES) };
    const after = space.lend(0, () => space.kernels.passLines(...readInto(space, chunk), wanted));
    if (after > 0) end = start + after;
  }
  const hasOpenEnd = left[0] > 0 && limit === file.end && end < limit;
  return { ...file, end: hasOpenEnd ? limit : end, lines: lines - left[0] + Number(hasOpenEnd) };
}

/**
 * The pieces of a file, in order. They stop short of its end at a line that is too long for a piece,
 * and where there are no kernels.
 */
export function* linePieces(
  file: TextFile,
  lines: number,
  firstLines = lines,
): Generator<LinePiece> {
  for (let { start } = file; start < file.end;) {
    const [rest, wanted] = [{ ...file, start }, start === file.start ? firstLines : lines];
    const piece = withKernels(
      file.end,
      CHUNK_BYTES,
      (space) => space && firstPiece(rest, wanted, space),
    );
    if (piece === undefined || piece.lines === 0) return;
    yield piece;
    start = piece.end;
  }
}
