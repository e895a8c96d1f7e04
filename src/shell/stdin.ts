/** Stdin holds the reference that the step before printed, or data, or nothing. */
import { existsSync, fstatSync, openSync, read, readSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DfsError, quote, systemCode } from '../base/errors.js';
import { withFile, writeAll } from '../base/files.js';
import { scratchPath } from '../table/scratch.js';
import { FAILED } from './pipe.js';
import { isTerminal, say } from './streams.js';

const CHUNK = 2 ** 16;
const TAIL = 8192;
/**
 * Stop looking for a reference after this many bytes. So much text is data, not a script's
 * messages.
 */
const MOST_SKIPPED = 2 ** 24;
const PATIENCE = 2000;

function upstreamFailed(): DfsError {
  return new DfsError('upstream-failed', 'the step before this one in the pipe failed');
}

/** The last line, if it is a reference. */
export function referenceIn(text: string): string | undefined {
  const lines = text.trimEnd().split('\n');
  const last = lines[lines.length - 1];
  if (last.endsWith(FAILED)) throw upstreamFailed();
  if (/^checkpoint:./.test(last)) return last;
  if (/^(?:null$|file:.)/.test(last) && lines.length === 1) return last;
  const isPackage =
    last !== '' && !last.includes('\0') && existsSync(join(last, 'datapackage.json'));
  return isPackage || (lines.length === 1 && last.endsWith('datapackage.json')) ? last : undefined;
}

export class Stdin {
  /** What has been read and not used yet. */
  private readonly held: Buffer[] = [];

  /** @param mayRefer Whether stdin may hold a reference. It cannot in a script or the REPL. */
  constructor(
    readonly fd = 0,
    private readonly mayRefer = true,
  ) {}

  async *data(): AsyncGenerator<Buffer> {
    if (isTerminal(this.fd)) say('reading data from the terminal; Ctrl-D ends it');
    for (let chunk; (chunk = await this.next()) !== undefined;) {
      if (chunk.length < TAIL && chunk.toString('latin1').endsWith(`${FAILED}\n`))
        throw upstreamFailed();
      yield chunk;
    }
  }

  /** The first bytes, which stay there to be read. */
  async peek(): Promise<string> {
    const chunk = await this.next();
    if (chunk !== undefined) this.held.unshift(chunk);
    return chunk?.toString() ?? '';
  }

  /**
   * Waits for the step before, and returns its reference. Returns undefined if stdin is empty, and
   * throws if a pipe holds anything else.
   */
  async reference(): Promise<string | undefined> {
    if (!this.isPipe()) return this.referenceInFile();
    let [tail, total] = ['', 0];
    for await (const chunk of this.patiently()) {
      tail = (tail + chunk.toString()).slice(-TAIL);
      if ((total += chunk.length) > MOST_SKIPPED) break;
    }
    const reference = referenceIn(tail);
    if (reference !== undefined || tail.trim() === '') return reference;
    const last = quote(tail.trimEnd().split('\n').at(-1) ?? '');
    throw new DfsError('bad-reference', `expected a checkpoint from the pipe, got ${last}`, {
      hint: 'Read piped data with "dfs load -". To ignore stdin, add --load=checkpoint.',
    });
  }

  /**
   * Reads a script's stdin. Returns the reference to start from, and a stdin with any data for its
   * lines.
   */
  async forScript(): Promise<{ reference: string | undefined; lines: Stdin }> {
    const spent = new Stdin(this.fd, false);
    if (!this.isPipe()) {
      const reference = this.referenceInFile();
      return {
        reference,
        lines: reference === undefined ? spent : new Stdin(openSync('/dev/null', 'r'), false),
      };
    }
    let tail = '';
    let path: string | undefined;
    for await (const chunk of this.patiently()) {
      tail = (tail + chunk.subarray(-TAIL).toString()).slice(-TAIL);
      withFile((path ??= scratchPath()), 'a', (fd) => {
        writeAll(fd, chunk);
      });
    }
    const reference = referenceIn(tail);
    if (reference !== undefined || path === undefined) return { reference, lines: spent };
    return { reference, lines: new Stdin(openSync(path, 'r'), false) };
  }

  private isPipe(): boolean {
    const stats = fstatSync(this.fd);
    return this.mayRefer && (stats.isFIFO() || stats.isSocket());
  }

  /**
   * Reads without moving the file's position, because a loop such as `while read name; do dfs ...;
   * done < list` still needs the rest.
   */
  private referenceInFile(): string | undefined {
    const stats = fstatSync(this.fd);
    if (!this.mayRefer || !stats.isFile() || stats.size > TAIL) return undefined;
    const buffer = Buffer.alloc(stats.size);
    const text = buffer.toString('utf8', 0, readSync(this.fd, buffer, 0, stats.size, 0));
    return text.trimEnd().includes('\n') && !/\n(checkpoint:|dfs:).*\s*$/.test(text)
      ? undefined
      : referenceIn(text);
  }

  /**
   * Reads stdin, and says what it is waiting for if stdin is a silent socket. Programs that start
   * dfs often leave one open by mistake.
   */
  private async *patiently(): AsyncGenerator<Buffer> {
    const message =
      'dfs: waiting for a checkpoint on stdin; close it, or add --load, if none is coming';
    const timer = fstatSync(this.fd).isSocket() ? setTimeout(say, PATIENCE, message) : undefined;
    try {
      yield* this.data();
    } finally {
      clearTimeout(timer);
    }
  }

  private async next(): Promise<Buffer | undefined> {
    if (this.held.length > 0) return this.held.shift();
    const buffer = Buffer.allocUnsafe(CHUNK);
    for (;;) {
      try {
        const { bytesRead } = await promisify(read)(this.fd, buffer, 0, CHUNK, null);
        return bytesRead === 0 ? undefined : buffer.subarray(0, bytesRead);
      } catch (error) {
        if (systemCode(error) !== 'EAGAIN') throw error;
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
    }
  }
}
