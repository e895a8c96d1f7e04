import { existsSync } from 'node:fs';
import { DfsError, quote } from '../../base/errors.js';
import { scratchPath } from '../../table/scratch.js';
import { setEnvironment } from '../environment.js';
import type { Pipeline } from './spec.js';

/** The scratch folder is made on first use, beside the store of whatever the folder is then. */
function settleScratch(): void {
  scratchPath();
}

export async function withEnvironment<T>(
  { environment }: Pipeline,
  work: () => Promise<T>,
): Promise<T> {
  settleScratch();
  const outer = { ...process.env };
  try {
    setEnvironment({ ...outer, ...Object.fromEntries(environment) });
    return await work();
  } finally {
    setEnvironment(outer);
  }
}

/** Does some work in the pipeline's folder, with its variables. */
export function within<T>(pipeline: Pipeline, work: () => Promise<T>): Promise<T> {
  return withEnvironment(pipeline, async () => {
    const outer = process.cwd();
    if (!existsSync(pipeline.folder))
      throw new DfsError('no-source', `the folder ${quote(pipeline.folder)} is missing`);
    try {
      process.chdir(pipeline.folder);
      return await work();
    } finally {
      process.chdir(outer);
    }
  });
}
