/** For the options that stand for a processor, as `--print` does for `printer`. */
import type { Context } from '../engine/context.js';
import { runProcessor } from '../engine/run.js';
import type { Call } from '../params/bind.js';
import { requireBuiltIn } from '../processors/index.js';
import type { Package } from '../table/package.js';

export async function runBuiltIn(
  name: string,
  pkg: Package,
  call: Call,
  context: Context,
): Promise<Package> {
  return runProcessor(await requireBuiltIn(name), pkg, call, context);
}
