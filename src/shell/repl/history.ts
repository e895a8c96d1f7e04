/** The lines typed in earlier sittings. A home folder that cannot be written only loses them. */
import { appendFileSync, mkdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';

export const HISTORY_SIZE = 1000;

function historyFile(): string {
  return join(process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'), 'dfs', 'history');
}

/** Newest first, as readline wants it. */
export function readHistory(): string[] {
  try {
    return readFileSync(historyFile(), 'utf8')
      .split('\n')
      .slice(-HISTORY_SIZE - 1, -1)
      .reverse();
  } catch {
    return [];
  }
}

/** @param line Must be without secrets already. */
export function remember(line: string): void {
  if (line.trim() === '') return;
  try {
    mkdirSync(dirname(historyFile()), { recursive: true });
    appendFileSync(historyFile(), `${line}\n`, { mode: 0o600 });
  } catch {
    // The line still runs.
  }
}
