/** Writing to stdout and stderr. Both are written at once, without Node's streams. */
import { fstatSync, statSync } from 'node:fs';
import { systemCode } from '../base/errors.js';
import { writeAll } from '../base/files.js';
import { harmlessLines } from '../terminal/harmless.js';
import { eraseProgress } from '../terminal/progress.js';
import { PLAIN_SCREEN, type Screen, screenOf } from '../terminal/screen.js';
import { wrapMessage } from '../terminal/width.js';

/** Returns false if nobody is reading any more. That is not an error: `| head` stops early. */
export function write(fd: 1 | 2, data: string | Uint8Array): boolean {
  try {
    eraseProgress();
    writeAll(fd, data);
    return true;
  } catch (error) {
    if (['EPIPE', 'ECONNRESET'].includes(systemCode(error) ?? '')) return false;
    throw error;
  }
}

/** A message on stderr that may quote users' text. */
export function say(message: string): void {
  write(2, `${wrapMessage(harmlessLines(message), screenAt(2).width)}\n`);
}

/**
 * Node's streams take a few milliseconds to load, so they are used only if `fd` may be a terminal.
 */
function askIfTerminal(fd: number): boolean {
  const stats = fstatSync(fd);
  if (!stats.isCharacterDevice() || stats.rdev === statSync('/dev/null').rdev) return false;
  return process[(['stdin', 'stdout', 'stderr'] as const)[fd]].isTTY;
}

const terminals: boolean[] = [];

export function isTerminal(fd: number): boolean {
  return (terminals[fd] ??= askIfTerminal(fd));
}

export function screenAt(fd: 1 | 2): Screen {
  return isTerminal(fd) ? screenOf(fd === 1 ? process.stdout : process.stderr) : PLAIN_SCREEN;
}

export function stdoutIdentity(): string {
  const { dev, ino } = fstatSync(1);
  return `${dev}:${ino}`;
}
