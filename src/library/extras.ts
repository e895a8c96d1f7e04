/** What DataFlows' library has beyond the processors' own parameters. */
import { isPlainObject } from '../base/objects.js';
import { flowOf, isMarked, type MarkedStep } from '../engine/steps/step.js';
import * as plain from '../processors/io/index.js';
import type { Step } from './types.js';

/** The values of `on_error`. */
export const schema_validator = {
  raise_exception: 'raise',
  drop: 'drop',
  ignore: 'ignore',
  clear: 'clear',
  reject: 'reject',
} as const;

export const load = Object.assign(plain.load, {
  INFER_STRINGS: 'strings',
  INFER_PYTHON_TYPES: 'pytypes',
  INFER_FULL: 'full',
  CAST_TO_STRINGS: 'strings',
  CAST_DO_NOTHING: 'nothing',
  CAST_WITH_SCHEMA: 'schema',
  ERRORS_RAISE: 'raise',
  ERRORS_DROP: 'drop',
  ERRORS_IGNORE: 'ignore',
  ERRORS_CLEAR: 'clear',
} as const);

export const sources = plain.sources as (...dataSources: (Step | string)[]) => MarkedStep;

export interface CheckpointOptions {
  /** The steps that make the data, if they do not stand before the checkpoint. */
  readonly steps: readonly Step[];
  readonly checkpoint_path?: string;
  readonly resources?: ResourceNames;
}

type ResourceNames = string | number | readonly (string | number)[];

interface CheckpointOfSteps {
  (name: string, options: CheckpointOptions): MarkedStep;
  (
    name: string,
    path: string,
    steps: readonly Step[] | null,
    resources?: ResourceNames,
  ): MarkedStep;
}

export const checkpoint = ((...args: unknown[]): MarkedStep => {
  const save = plain.checkpoint as unknown as (...args: unknown[]) => MarkedStep;
  const last = args.at(-1);
  const named = isPlainObject(last) && !isMarked(last) ? last : undefined;
  const [name, folder, given, resources] = named ? args.slice(0, -1) : args;
  const { steps = given, ...options } = named ?? {};
  return flowOf([...[steps].flat(), save(name, folder, { resources, ...options })]);
}) as typeof plain.checkpoint & CheckpointOfSteps;
