/** What a step says when it has ended. */
import { sizeInWords, sizeOfPackage } from '../chain/change.js';
import type { StepOutcome } from '../chain/step-call.js';
import { packageHash } from '../store/identity.js';
import { shortName } from '../store/named.js';
import { bytesOf } from '../store/package-files.js';
import type { Package } from '../table/package.js';
import { totalRows } from '../table/resource.js';
import { harmless } from '../terminal/harmless.js';
import { styled } from '../terminal/screen.js';
import { wrapMessage } from '../terminal/width.js';
import { stringifyJson } from '../values/json-write.js';
import { isQuiet, type Shell, tell } from './shell.js';
import { screenAt, write } from './streams.js';

/**
 * The four stats that every run has. A stat that the processor gave replaces the one of its name.
 */
export function statsOf(
  pkg: Package,
  given: ReadonlyMap<string, unknown>,
): Record<string, unknown> {
  return {
    count_of_rows: totalRows(pkg.resources),
    bytes: bytesOf(pkg),
    hash: packageHash(pkg),
    dataset_name: pkg.meta.name ?? null,
    ...Object.fromEntries(given),
  };
}

function pythonText(value: unknown): string {
  if (typeof value === 'string') return `'${value.replace(/['\\]/g, '\\$&')}'`;
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return value === null ? 'None' : stringifyJson(value);
}

function statsLine({ pkg, stats }: StepOutcome): string {
  const entries = Object.entries(statsOf(pkg, stats));
  return `{${entries.map((entry) => entry.map(pythonText).join(': ')).join(', ')}}`;
}

function summary({ pkg, lineage, isLook, change }: StepOutcome): string {
  const step = isLook ? undefined : lineage.at(-1);
  return step === undefined
    ? sizeOfPackage(pkg)
    : `${sizeInWords(step)} (${change ?? step.change})`;
}

export function reportPeek(shell: Shell, outcome: StepOutcome): void {
  tell(shell, `[not saved] ${summary(outcome)}`);
}

export function report(
  shell: Shell,
  outcome: StepOutcome,
  checkpoint?: string,
  folder?: string,
): void {
  const { kind } = shell.caller;
  if (kind === 'script' || isQuiet(shell)) return;
  if (kind === 'terminal') {
    const label = checkpoint === undefined ? (folder ?? 'not saved') : shortName(checkpoint);
    const screen = screenAt(2);
    const line = wrapMessage(harmless(`[${label}] ${summary(outcome)}`), screen.width);
    write(2, `${styled(screen, 'dim', line)}\n`);
    return;
  }
  if (checkpoint !== undefined) tell(shell, `checkpoint saved: ${checkpoint}`);
  if (folder !== undefined) tell(shell, `data package saved: ${folder}`);
  tell(shell, statsLine(outcome));
  if (kind === 'repl') tell(shell, summary(outcome));
}
