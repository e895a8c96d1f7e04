import { dirname } from 'node:path';
import { asDfsError } from '../../base/errors.js';
import { withFile, writeParts } from '../../base/files.js';
import { BatchFile, type BatchInfo, type Framing } from './batch-file.js';
import { contentHash } from '../hash.js';
import { removeWith, scratchPath } from '../scratch.js';

const MOST_BYTES_IN_MEMORY = 64 * 1024;

/** A batch as it goes into its file. */
export interface EncodedBatch {
  readonly rows: number;
  readonly parts: readonly Uint8Array[];
  readonly hash: string;
}

export function encodedBatch(rows: number, parts: readonly Uint8Array[]): EncodedBatch {
  return { rows, parts, hash: contentHash(...parts) };
}

/** Writes a file in the scratch folder. A file of one small batch stays in memory instead. */
export class BatchFileWriter {
  private readonly batches: BatchInfo[] = [];
  private path: string | undefined;
  private small: Uint8Array = new Uint8Array();

  constructor(private readonly framing: Framing) {}

  add({ rows, parts, hash }: EncodedBatch, isLast: boolean): void {
    const bytes = parts.reduce((sum, part) => sum + part.length, 0);
    this.batches.push([rows, bytes, hash]);
    const isSmall = isLast && this.path === undefined && bytes <= MOST_BYTES_IN_MEMORY;
    if (isSmall) this.small = Buffer.concat(parts);
    else this.write(parts);
  }

  finish(): BatchFile {
    const { batches, framing, path } = this;
    const body = batches.reduce((sum, [, bytes]) => sum + bytes, 0);
    const size = framing.start.length + body + framing.end.length;
    const info = { hash: contentHash(batches.join()), size, batches };
    if (path === undefined) return new BatchFile(info, framing, this.small, true);
    this.write([framing.end]);
    const file = new BatchFile(info, framing, path, true);
    removeWith(file, path);
    return file;
  }

  /** Opens the file anew each time: a table can have more columns than a process has descriptors. */
  private write(parts: readonly Uint8Array[]): void {
    const start = this.path === undefined ? [this.framing.start] : [];
    const path = (this.path ??= scratchPath(this.framing.ending));
    try {
      withFile(path, 'a', (fd) => writeParts(fd, [...start, ...parts]));
    } catch (error) {
      const hint =
        'Free some space, or set DFS_CHECKPOINTS (for a Flow, TMPDIR) to another folder.';
      throw Object.assign(asDfsError(error).at(`cannot write in ${dirname(dirname(path))}`), {
        hint,
      });
    }
  }
}
