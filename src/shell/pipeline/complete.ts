/** The arguments that a step gets from its pipeline, and not from its own parameters. */
import { relative, resolve } from 'node:path';
import { quote, UsageError } from '../../base/errors.js';
import { omit, type Properties } from '../../base/objects.js';
import type { Processor } from '../../engine/processor.js';
import { isS3 } from '../../formats/s3/address.js';
import { looseFlag } from '../../processors/bcodmo/shared/loose.js';
import { readNestedStep } from '../nested.js';
import type { Specs } from './order.js';
import { specWithoutSecrets } from './published.js';
import { readSteps } from './spec-step.js';
import { type Pipeline, SPEC_FILE } from './spec.js';

const DEPENDENCY = 'dependency://';
const DUMPS = /(?:^|\.)dump[._]to_(?:path|zip|s3)$/;

function outputOf(parameters: Properties): string {
  const bucket = parameters.bucket_name ?? parameters['bucket-name'];
  if (typeof bucket === 'string') return `s3://${bucket}/${String(parameters.prefix ?? '')}`;
  const [, path] =
    Object.entries(parameters).find(([key]) => /^out[-_](?:path|file)$/.test(key)) ?? [];
  return typeof path === 'string' ? path : '.';
}

async function lastOutput(pipeline: Pipeline): Promise<string> {
  const dump = (await readSteps(pipeline)).findLast(({ name }) => DUMPS.test(name));
  if (dump !== undefined) return outputOf(dump.parameters);
  throw new UsageError('bad-spec', `the pipeline ${quote(pipeline.id)} dumps no data package`);
}

/** `dependency://./id` stands for the data package that the pipeline dumps last. */
export async function withDependencies(
  given: Properties,
  { spec, folder }: Pipeline,
  specs: Specs,
): Promise<Properties> {
  const key = ['url', 'from'].find((each) => String(given[each]).startsWith(DEPENDENCY));
  if (key === undefined) return given;
  const needed = await specs.find(String(given[key]).slice(DEPENDENCY.length), spec);
  const output = await lastOutput(needed);
  const way = isS3(output) ? output : relative(folder, resolve(needed.folder, output));
  return { ...given, [key]: way || '.' };
}

async function withSpecText(given: Properties, { spec, folder }: Pipeline): Promise<Properties> {
  const key = Object.keys(given).find((each) => /^save[-_]pipeline[-_]spec$/.test(each));
  if (key === undefined || !(await looseFlag.check(given[key] ?? false))) return given;
  // If the dump goes to the spec's own folder, save no copy, as that would overwrite the spec.
  if (resolve(folder, outputOf(given), SPEC_FILE) === spec.path) return omit(given, [key]);
  return {
    ...omit(given, ['pipeline-spec']),
    pipeline_spec: await specWithoutSecrets(spec.text, readNestedStep),
  };
}

/** Spells out what the step would take from the pipeline, so that its command line stands alone. */
export async function completed(
  given: Properties,
  processor: Processor,
  pipeline: Pipeline,
): Promise<Properties> {
  return 'pipeline_spec' in processor.params ? withSpecText(given, pipeline) : given;
}
