/** Temporary files are named after their process, so that what a killed one left can be told and freed. */
import { lstatSync, readFileSync, readlinkSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isRunning, namesIn } from './files.js';
import { hostname } from './slow-modules.js';

export const TEMPORARY = '.tmp-';
/** Files on their way to a folder of the user's are written under this prefix, beside their target. */
export const WRITING = '.dfs-writing-';
/** In a temporary folder, a symbolic link with this ending leads to such files. */
export const WRITING_LINK = '.writing';

const AN_HOUR = 3_600_000;

let machine: string | undefined;

/** Differs between any two computers or containers, as neither can see the other's processes. */
function machineName(): string {
  try {
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'latin1').slice(0, 8);
    return boot + readlinkSync('/proc/self/ns/pid').replace(/\D/g, '');
  } catch {
    return hostname().replace(/\W/g, '').slice(0, 64);
  }
}

/** How the names of this process's temporary files start. */
export function ownPrefix(prefix = TEMPORARY, pid = process.pid): string {
  return `${prefix}${pid}-${(machine ??= machineName())}-`;
}

/** A killed process stays listed until its parent has asked how it ended. */
function hasEnded(pid: number): boolean {
  if (!isRunning(pid)) return true;
  try {
    return /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

function isLeftover(path: string, prefix: string, foreignAge: number): boolean {
  const name = basename(path);
  const pid = Number(/^(\d+)-/.exec(name.slice(prefix.length))?.[1]);
  if (!name.startsWith(prefix) || Number.isNaN(pid) || !hasEnded(pid)) return false;
  if (foreignAge === 0 || name.startsWith(ownPrefix(prefix, pid))) return true;
  return Date.now() - lstatSync(path).mtimeMs > foreignAge;
}

function remove(path: string): void {
  for (const link of namesIn(path).filter((name) => name.endsWith(WRITING_LINK))) {
    const written = readlinkSync(join(path, link));
    if (isLeftover(written, WRITING, 0)) rmSync(written, { recursive: true, force: true });
  }
  rmSync(path, { recursive: true, force: true });
}

/**
 * Removes what killed commands left in `folder`, and gives the number removed.
 * @param foreignAge Spares what another computer or container made in this many milliseconds.
 */
export function removeLeftovers(folder: string, foreignAge = 0, prefix = TEMPORARY): number {
  let removed = 0;
  for (const name of namesIn(folder).filter((each) => each.startsWith(prefix))) {
    try {
      if (!isLeftover(join(folder, name), prefix, foreignAge)) continue;
      remove(join(folder, name));
      removed++;
    } catch {
      // Another command is removing it too, or it is another user's to remove.
    }
  }
  return removed;
}

/** Like `removeLeftovers`, for a command that has other work: it takes no risk, and never fails. */
export function tidyUp(folder: string, foreignAge = AN_HOUR): number {
  try {
    return removeLeftovers(folder, foreignAge);
  } catch {
    return 0;
  }
}
