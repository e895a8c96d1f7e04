import { UsageError } from '../../base/errors.js';
import { wrapFunction } from '../../expressions/javascript/index.js';
import type { NativeFunction } from '../../expressions/javascript/source.js';
import { addResource, nextResourceName, type Package } from '../../table/package.js';
import { newResource } from '../../table/resource.js';
import { keepTemplates } from '../../table/templates.js';
import { bindArguments } from '../../params/bind.js';
import type { Context } from '../context.js';
import { editRows } from '../edit-rows.js';
import type { Processor } from '../processor.js';
import { onBehalfOf, runProcessor } from '../run.js';
import { callOfArguments } from './arguments.js';
import { collectRows } from './collect.js';
import { runPackageFunction, runRowsFunction } from './package-function.js';
import { type Action, actionsOf } from './step.js';

/** Gives the processor of a name, or throws. */
export type FindProcessor = (name: string) => Promise<Processor>;

interface Stage {
  run(pkg: Package): Promise<Package>;
  /** Whether the stages before it can be skipped. */
  readonly standsAlone?: boolean | undefined;
}

function labelOf(kind: string, functions: readonly NativeFunction[]): string {
  const names = functions.map(({ name }) => name);
  return names.includes('') || names.includes('default') ? `${kind} function` : names.join(', ');
}

async function callStage(
  processor: Processor,
  given: readonly unknown[],
  context: Context,
): Promise<Stage> {
  const call = await callOfArguments(processor, given);
  // Bound ahead, so that a wrong call fails before the steps in front of it have done their work.
  const standsAlone = await onBehalfOf(processor.name, async () => {
    const args = await bindArguments(processor, call);
    return processor.standsAlone?.(args, context);
  });
  if (processor.kind !== 'transform') context.inputs.markUncacheable();
  return { standsAlone, run: (pkg) => runProcessor(processor, pkg, call, context) };
}

function commandStage(line: string, { runCommand }: Context): Stage {
  if (runCommand !== undefined) return { run: (pkg) => runCommand(line, pkg) };
  const hint = "In a program, call the processor: load('data.csv')";
  throw new UsageError('bad-step', 'only the shell runs a step that is given as text', { hint });
}

function rowStage(functions: readonly NativeFunction[], context: Context): Stage {
  return {
    run: (pkg) =>
      onBehalfOf(labelOf('row', functions), () =>
        editRows(pkg, undefined, functions.map(wrapFunction), context),
      ),
  };
}

function functionStage(kind: 'rows' | 'package', fn: NativeFunction, context: Context): Stage {
  const run = kind === 'rows' ? runRowsFunction : runPackageFunction;
  return { run: (pkg) => onBehalfOf(labelOf(kind, [fn]), () => run(pkg, fn, context)) };
}

function sourceStage({ records }: Action & { kind: 'source' }, context: Context): Stage {
  return {
    async run(pkg) {
      const model = newResource(nextResourceName(pkg), []);
      return addResource(pkg, await collectRows(records(), model, context), context);
    },
  };
}

async function stagesOf(steps: unknown, context: Context, find: FindProcessor): Promise<Stage[]> {
  const stages: Stage[] = [];
  let together: NativeFunction[] = [];
  for (const action of actionsOf(steps)) {
    if (action.kind !== 'row') together = [];
    if (action.kind !== 'call' && action.kind !== 'command') context.inputs.markUncacheable();
    if (action.kind === 'call') {
      stages.push(await callStage(await find(action.name), action.args, context));
    } else if (action.kind === 'command') stages.push(commandStage(action.line, context));
    else if (action.kind === 'source') stages.push(sourceStage(action, context));
    else if (action.kind !== 'row') stages.push(functionStage(action.kind, action.fn, context));
    else if (together.push(action.fn) === 1) stages.push(rowStage(together, context));
  }
  return stages;
}

/**
 * Runs a step, or a list or flow of them. Consecutive row functions share one pass over the rows,
 * and the last checkpoint that exists takes the place of every step before it.
 */
export async function runSteps(
  steps: unknown,
  pkg: Package,
  context: Context,
  find: FindProcessor,
): Promise<Package> {
  const stages = await stagesOf(steps, context, find);
  const first = stages.findLastIndex(({ standsAlone }) => standsAlone);
  for (const stage of stages.slice(Math.max(first, 0)))
    pkg = keepTemplates(pkg, await stage.run(pkg));
  return pkg;
}
