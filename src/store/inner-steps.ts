/**
 * Steps inside a script, and the load that `--load=FILE` stands for, have no checkpoint of their
 * own. The checkpoint that follows them keeps their results, each as `step-N.json` with its files.
 */
import { copyFileSync, existsSync, linkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { namesIn } from '../base/files.js';
import type { Package } from '../table/package.js';
import { MANIFEST, manifestText, readCheckpoint } from './manifest.js';
import { distinctFiles } from './package-files.js';
import { EMPTY_STATE, type InnerStep } from './state.js';

const SHARED_FILE = /\.(?:arrow|rows)$|^step-\d+\.json$/;

/** @param index The step's place in the lineage, counted from 0. */
const manifestName = (index: number): string => `step-${index + 1}.json`;

export function isDataFile(name: string): boolean {
  return SHARED_FILE.test(name);
}

function linkOrCopy(from: string, to: string): void {
  try {
    linkSync(from, to);
  } catch {
    if (existsSync(from)) copyFileSync(from, to);
  }
}

export function keepInnerSteps(steps: readonly InnerStep[], folder: string): void {
  if (steps.length === 0) return;
  const present = new Set(namesIn(folder));
  const add = (name: string, write: (path: string) => void): void => {
    if (!present.has(name)) write(join(folder, name));
    present.add(name);
  };
  for (const { index, result } of steps) {
    if (typeof result === 'string') {
      add(manifestName(index), (path) => linkOrCopy(join(result, MANIFEST), path));
      for (const name of namesIn(result).filter(isDataFile))
        add(name, (path) => linkOrCopy(join(result, name), path));
    } else {
      const text = manifestText({ ...EMPTY_STATE, pkg: result }, '', 0);
      add(manifestName(index), (path) => writeFileSync(path, text));
      for (const file of distinctFiles(result)) add(file.name, (path) => file.saveTo(path));
    }
  }
}

/** The result of a step, if the checkpoint in `folder` has kept it. */
export function readInnerStep(folder: string, index: number): Package | undefined {
  return readCheckpoint(folder, undefined, manifestName(index))?.pkg;
}
