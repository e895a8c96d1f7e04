import { quote, UsageError } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import type { Context } from '../engine/context.js';
import type { Processor } from '../engine/processor.js';
import { runSteps } from '../engine/steps/run-steps.js';
import type { Package } from '../table/package.js';
import { builtInNames, findBuiltIn } from './index.js';

async function requireBuiltIn(name: string): Promise<Processor> {
  const processor = await findBuiltIn(name);
  if (processor !== undefined) return processor;
  const hint = suggest(name, builtInNames(), 'processors');
  throw new UsageError('unknown-processor', `unknown processor ${quote(name)}`, { hint });
}

/** Runs the steps of a flow, whose calls name built-in processors. */
export function runFlow(steps: unknown, pkg: Package, context: Context): Promise<Package> {
  return runSteps(steps, pkg, context, requireBuiltIn);
}
