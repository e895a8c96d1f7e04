/** For the options that stand for a processor, as `--print` does for `printer`. */
import type { Context } from '../engine/context.js';
import type { Processor } from '../engine/processor.js';
import { runProcessor } from '../engine/run.js';
import type { Call } from '../params/bind.js';
import { findBuiltIn } from '../processors/index.js';
import type { Package } from '../table/package.js';

export async function builtIn(name: string): Promise<Processor> {
  return (await findBuiltIn(name)) as Processor;
}

export async function runBuiltIn(
  name: string,
  pkg: Package,
  call: Call,
  context: Context,
): Promise<Package> {
  return runProcessor(await builtIn(name), pkg, call, context);
}
