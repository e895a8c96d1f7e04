import type { Context } from '../engine/context.js';
import type { Package } from '../table/package.js';
import { requireBuiltIn } from './index.js';

/** The `runFlow` of every context. Its steps name built-in processors. */
export async function runFlow(this: Context, steps: unknown, pkg: Package): Promise<Package> {
  const { runSteps } = await import('../engine/steps/run-steps.js');
  return runSteps(steps, pkg, this, requireBuiltIn);
}
