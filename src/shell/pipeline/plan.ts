/** From the steps of a pipeline to commands whose arguments are checked. */
import { resolve } from 'node:path';
import { asDfsError, quote } from '../../base/errors.js';
import type { Properties } from '../../base/objects.js';
import type { StepCall } from '../../chain/step-call.js';
import { onBehalfOf } from '../../engine/run.js';
import type { YamlPath } from '../../formats/yaml/places.js';
import { bindArguments } from '../../params/bind.js';
import { readArguments } from '../argv.js';
import { readNestedStep } from '../nested.js';
import { completed, withDependencies } from './complete.js';
import { withoutIgnoredKeys } from './ignored-keys.js';
import { forOlderBcodmo } from './older-bcodmo.js';
import type { Specs } from './order.js';
import { pythonCall, pythonCodeOf, pythonParameters, tellOfTypedCells } from './python.js';
import { requireProcessor, searchPath, translationOf } from './resolve.js';
import { parametersJson } from './spec-data.js';
import { readSteps, type SpecStep } from './spec-step.js';
import { type Pipeline, placeIn } from './spec.js';
import { isOfPython } from './standard.js';
import { within } from './surroundings.js';
import type { NeighbouringSteps, ProcessorCall } from './translation.js';

export interface PlannedCall extends StepCall {
  readonly isOptional: boolean;
}

export interface PlannedStep {
  readonly place: string;
  /** Its pipeline, with the step's own folder. */
  readonly pipeline: Pipeline;
  readonly mayCache: boolean;
  readonly notes: readonly string[];
  /** Most steps are one command. */
  readonly calls: readonly PlannedCall[];
}

export interface Plan {
  readonly pipeline: Pipeline;
  readonly steps: readonly PlannedStep[];
}

interface Setting {
  readonly pipeline: Pipeline;
  readonly folders: readonly string[];
  /** The step's parameters as Python reads them. Absent if its pipeline is only checked, not run. */
  readonly forPython: (() => Promise<Properties>) | undefined;
}

/** The call is read from its words, so that a script of them does exactly the same. */
async function planCall(
  request: ProcessorCall,
  { pipeline, folders }: Setting,
  note: NeighbouringSteps['note'],
): Promise<PlannedCall> {
  const processor = await requireProcessor(request.name, folders);
  return onBehalfOf(processor.name, async () => {
    const given = await completed(request.parameters, processor, pipeline);
    const json = parametersJson(
      isOfPython(request.name) ? await withoutIgnoredKeys(given, processor, note) : given,
    );
    const rest = json === '{}' ? [] : [`--kwargs=${json}`];
    const { call } = await readArguments(rest, processor);
    await bindArguments(processor, call);
    const words = [request.name, ...rest];
    return { processor, call, fields: [], words, isOptional: request.isOptional === true };
  });
}

async function planCommand(line: string): Promise<PlannedCall> {
  const step = await readNestedStep(line);
  const { processor, call } = step;
  if (processor) await onBehalfOf(processor.name, () => bindArguments(processor, call));
  return { ...step, isOptional: false };
}

async function requestsOf(
  step: SpecStep,
  neighbours: NeighbouringSteps,
  { folders, forPython }: Setting,
): Promise<readonly ProcessorCall[]> {
  const python = await pythonCodeOf(step, folders);
  if (python === undefined) return translationOf(step.name, folders)(step.parameters, neighbours);
  if (python.kind !== 'functions') tellOfTypedCells(neighbours);
  // Python is asked only about pipelines that will run. It may lack what the others need.
  return forPython === undefined ? [] : [await pythonCall(python, await forPython())];
}

async function planStep(
  step: SpecStep,
  others: Omit<NeighbouringSteps, 'note'>,
  setting: Setting,
): Promise<Omit<PlannedStep, 'place' | 'pipeline'>> {
  const notes = step.ignoredKeys.map(
    (key) => `ignored the key ${quote(key)}, which is not under "parameters"`,
  );
  const neighbours = { ...others, note: (message: string) => void notes.push(message) };
  const requests = step.isCommand
    ? []
    : await onBehalfOf(step.name, () => requestsOf(step, neighbours, setting));
  const checks = step.validates ? [{ name: 'validate', parameters: {} }] : [];
  const { spec, id } = setting.pipeline;
  const version = spec.entries.get(id)?.version;
  const updated = requests.flatMap((each) => forOlderBcodmo(each, neighbours, version));
  const calls: PlannedCall[] = [];
  for (const request of [...checks, ...updated])
    calls.push(await planCall(request, setting, neighbours.note));
  if (step.isCommand) calls.push(await planCommand(step.name));
  return { mayCache: step.mayCache, notes, calls };
}

/** The parameter that a message names as an option, so that the error can give its line. */
function parameterIn(message: string, { parameters }: SpecStep): YamlPath {
  const spelling = (name: string): string => name.replaceAll('-', '_');
  const option = spelling(/(?:^| )--([\w-]+)/.exec(message)?.[1] ?? '');
  const key = Object.keys(parameters).find((each) => spelling(each) === option);
  return key === undefined ? [] : ['parameters', key];
}

async function planPipeline(pipeline: Pipeline, specs: Specs, willRun: boolean): Promise<Plan> {
  const given = await readSteps(pipeline);
  const top = pipeline.environment.has('DPP_PROCESSOR_PATH') ? pipeline.spec.folder : process.cwd();
  const steps: PlannedStep[] = [];
  for (const [i, step] of given.entries()) {
    try {
      const folder = resolve(pipeline.spec.folder, step.folder ?? pipeline.folder);
      const here = { ...pipeline, folder };
      const parameters = await withDependencies(step.parameters, here, specs);
      const planned = await within(here, () =>
        planStep(
          { ...step, parameters },
          { earlier: given.slice(0, i), later: given.slice(i + 1) },
          {
            pipeline: here,
            folders: searchPath(top),
            forPython: willRun
              ? () => withDependencies(pythonParameters(pipeline, i), here, specs)
              : undefined,
          },
        ),
      );
      steps.push({ ...planned, pipeline: here, place: placeIn(pipeline, ['pipeline', i]) });
    } catch (error) {
      const failure = asDfsError(error);
      throw failure.at(placeIn(pipeline, ['pipeline', i, ...parameterIn(failure.message, step)]));
    }
  }
  return { pipeline, steps };
}

/** Plans the chosen pipelines and what they need, and checks the others of their spec too. */
export async function planAll(chosen: readonly Pipeline[], specs: Specs): Promise<Plan[]> {
  const needed = await specs.inOrder(chosen);
  const plans: Plan[] = [];
  for (const pipeline of needed) plans.push(await planPipeline(pipeline, specs, true));
  const others = specs.allIn(chosen[0].spec).filter((pipeline) => !needed.includes(pipeline));
  await specs.inOrder(others);
  for (const pipeline of others) await planPipeline(pipeline, specs, false);
  return plans;
}
