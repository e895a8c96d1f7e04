/** One item of a pipeline's list. */
import * as v from 'valibot';
import { checkedAt, quote, UsageError } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import { checkShape } from '../../params/shape.js';
import { expected, flag } from '../../params/types.js';
import { REMARKS } from './ignored-keys.js';
import { misspeltKey, type Pipeline, placeIn } from './spec.js';

export interface SpecStep {
  /** The processor, or the whole line of a `command`. */
  readonly name: string;
  readonly isCommand: boolean;
  /** Whether the name stood under `flow`, where it may be any Python module. */
  readonly isFlow: boolean;
  /** The code of a Python processor, if it is written in the spec itself. */
  readonly code: string | undefined;
  /** Where its paths start, if not where the pipeline's do. */
  readonly folder: string | undefined;
  readonly parameters: Properties;
  readonly mayCache: boolean;
  /** Whether its input is validated first. */
  readonly validates: boolean;
  readonly ignoredKeys: readonly string[];
}

const STEP = v.looseObject({
  run: v.optional(v.string('expected the name of a processor')),
  flow: v.optional(v.string('expected the name of a module')),
  command: v.optional(v.string('expected a dfs command')),
  code: v.optional(v.string('expected Python code')),
  folder: v.optional(v.string('expected a path')),
  parameters: v.nullish(v.custom<Properties>(isPlainObject, 'expected names with values'), {}),
});

const KEYS = [
  'run',
  'flow',
  'command',
  'folder',
  'code',
  'parameters',
  'cache',
  'cached',
  'validate',
  'runner',
];

async function readStep(data: unknown): Promise<SpecStep> {
  if (!isPlainObject(data)) throw expected('a step such as "run: load"', data);
  for (const key of Object.keys(data)) {
    const error = REMARKS.includes(key) ? undefined : misspeltKey(key, KEYS);
    if (error !== undefined) throw error;
  }
  const { run, flow, command, code, folder, parameters } = checkShape(STEP, data);
  const name = run ?? flow ?? command ?? (code === undefined ? undefined : 'code');
  if (name === undefined) throw new UsageError('bad-spec', `the key ${quote('run')} is missing`);
  if (command !== undefined && (run ?? flow ?? code ?? data.parameters) !== undefined)
    throw new UsageError('bad-spec', 'a step with "command" takes no "run" or "parameters"');
  return {
    name,
    isCommand: command !== undefined,
    isFlow: flow !== undefined,
    code,
    folder,
    parameters,
    mayCache: await checkedAt('cache', () => flag.check(data.cache ?? data.cached ?? true)),
    validates: await checkedAt('validate', () => flag.check(data.validate ?? false)),
    ignoredKeys: Object.keys(data).filter((key) => ![...KEYS, ...REMARKS].includes(key)),
  };
}

export async function readSteps(pipeline: Pipeline): Promise<SpecStep[]> {
  const steps: SpecStep[] = [];
  for (const [i, data] of pipeline.steps.entries())
    steps.push(await checkedAt(placeIn(pipeline, ['pipeline', i]), () => readStep(data)));
  return steps;
}
