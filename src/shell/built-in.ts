import type { Call } from '../params/bind.js';
import type { Context } from '../engine/context.js';
import type { Processor } from '../engine/processor.js';
import { runProcessor } from '../engine/run.js';
import { findBuiltIn } from '../processors/index.js';
import type { Package } from '../table/package.js';

/** For the options that stand for a processor, as `--print` does for `printer`. */
export async function runBuiltIn(
  name: string,
  pkg: Package,
  call: Call,
  context: Context,
): Promise<Package> {
  return runProcessor((await findBuiltIn(name)) as Processor, pkg, call, context);
}
