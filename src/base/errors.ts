import { redactValue } from './secrets.js';

export interface ErrorDetails {
  /** A next step for the user, shown on its own line. */
  readonly hint?: string | undefined;
  readonly cause?: unknown;
}

/** A failure that the user can act on. `code` is stable; the message is not. */
export class DfsError extends Error {
  override readonly name: string = 'DfsError';
  readonly exitCode: number = 1;
  readonly code: string;
  hint: string | undefined;

  constructor(code: string, message: string, details: ErrorDetails = {}) {
    super(message, details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.hint = details.hint;
  }

  /** Puts a place (a script line, a processor, a row) in front of the message. */
  at(place: string): this {
    this.message = `${place}: ${this.message}`;
    return this;
  }
}

/** A call that is wrong whatever the data holds. */
export class UsageError extends DfsError {
  override readonly exitCode: number = 2;
}

/** Runs a check, and puts `place` in front of its error. */
export async function checkedAt<T>(place: string, check: () => T | Promise<T>): Promise<T> {
  try {
    return await check();
  } catch (error) {
    throw error instanceof DfsError ? error.at(place) : error;
  }
}

const SYSTEM_REASONS: ReadonlyMap<string, string> = new Map([
  ['ENOENT', 'no such file or folder'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the file system is read-only'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is larger than this system allows'],
  ['EISDIR', 'this is a folder, not a file'],
  ['ENOTDIR', 'a part of the path is not a folder'],
  ['EEXIST', 'a file of that name is in the way'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** The `code` of a Node system error, such as `ENOENT`. */
export function systemCode(error: unknown): string | undefined {
  const code = (error as NodeJS.ErrnoException | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Whatever was thrown, as an error that can be shown without a stack trace. */
export function asDfsError(error: unknown): DfsError {
  if (error instanceof DfsError) return error;
  const reason = SYSTEM_REASONS.get(systemCode(error) ?? '');
  if (reason === undefined) return new DfsError('unexpected', messageOf(error), { cause: error });
  const { path } = error as NodeJS.ErrnoException;
  const message = path === undefined ? reason : `${path}: ${reason}`;
  return new DfsError('io-error', message, { cause: error });
}

const LONGEST_QUOTE = 80;
const LONGEST_SEARCHED = 4096;

/** A user's text for a message: quoted, escaped, without secrets and cut to a readable length. */
export function quote(text: string): string {
  const shown = redactValue(text.slice(0, LONGEST_SEARCHED));
  return JSON.stringify(shown.length > LONGEST_QUOTE ? `${shown.slice(0, LONGEST_QUOTE)}…` : shown);
}
