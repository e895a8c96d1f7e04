import { asDfsError } from '../base/errors.js';
import { isJavaScript } from '../expressions/javascript/index.js';
import { bindArguments, type Call } from '../params/bind.js';
import type { Args, Params } from '../params/declaration.js';
import { functionsIn } from '../params/function.js';
import type { Package } from '../table/package.js';
import { keepTemplates } from '../table/templates.js';
import type { Context, Effect } from './context.js';
import type { Processor } from './processor.js';
import { runWithAliases, variableAliases } from './variable-locations.js';

/** Does some of a processor's work. An error starts with the processor's name. */
export async function onBehalfOf<T>(name: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw asDfsError(error).at(name);
  }
}

function selectsNothing({ resources }: Record<string, unknown>): boolean {
  return Array.isArray(resources) && resources.length === 0;
}

function effectOf(processor: Processor, args: Args<Params>, input: Package): Effect | undefined {
  if (processor.kind !== 'effect' || processor.isSafeToReplay === true) return undefined;
  const paths = Object.entries(processor.params)
    .filter(([, { type }]) => type.completes === 'path')
    .map(([key]) => args[key])
    .filter((value) => typeof value === 'string');
  const changesData = processor.changesData?.(args) ?? false;
  return {
    name: processor.name,
    args,
    paths: processor.writesTo?.(args) ?? paths,
    tables: processor.writesTables?.(args) ?? [],
    input,
    changesData,
  };
}

/**
 * Binds a call and runs it. An error starts with the processor's name, and an impure function
 * among the arguments is reported to `context.inputs`, so that no processor has to remember to.
 * @param otherOptions Names that the caller has taken out already, to suggest for a misspelt one.
 */
export function runProcessor(
  processor: Processor,
  pkg: Package,
  call: Call,
  context: Context,
  otherOptions: readonly string[] = [],
): Promise<Package> {
  return onBehalfOf(processor.name, async () => {
    const args = await bindArguments(processor, call, otherOptions);
    const effect = effectOf(processor, args, pkg);
    if (effect !== undefined && context.mayHaveEffect?.(effect) === false) return pkg;
    if (selectsNothing(args)) context.note('"resources" is an empty list, which selects none');
    const functions = functionsIn(args);
    // What such a step reads has no fingerprint, as with the imports of a user's own file.
    if (processor.isSafeToReplay || functions.some(({ pure }) => !pure))
      context.inputs.markUncacheable();
    const run = (inner: Context): Package | Promise<Package> => processor.run(pkg, args, inner);
    const aliases = variableAliases(processor, args);
    const result = await (aliases.length > 0
      ? runWithAliases(aliases, pkg, context, run)
      : run(context));
    for (const { misses } of functions.filter(isJavaScript)) misses.tell(context);
    return keepTemplates(pkg, result);
  });
}
