/** The older ways in which datapackage-pipelines adds resources, as calls of `load`. */
import { checkedAt, quote, UsageError } from '../../base/errors.js';
import { isPlainObject, omit, type Properties } from '../../base/objects.js';
import { bindArguments, findParam } from '../../params/bind.js';
import { matchNames } from '../../params/names.js';
import { flag, object, text, texts, wholeNumber } from '../../params/types.js';
import { optional } from '../../params/param.js';
import type { Args } from '../../params/declaration.js';
import load from '../../processors/io/load.js';
import { withoutIgnoredKeys } from './ignored-keys.js';
import type { NeighbouringSteps, ProcessorCall } from './translation.js';

const STREAMING = {
  name: 'stream_remote_resources',
  summary: '',
  params: {
    resources: optional(texts, 'Names or regexes.'),
    ignore_missing: optional(flag, 'Whether a source may be missing.'),
    limit_rows: optional(wholeNumber(), 'The most rows to load.'),
  },
  examples: [],
};

export async function streamingOptions(
  parameters: Properties,
  note: NeighbouringSteps['note'] = () => undefined,
): Promise<Args<typeof STREAMING.params>> {
  const known = await withoutIgnoredKeys(parameters, STREAMING, note);
  return bindArguments(STREAMING, { positional: [], named: Object.entries(known) });
}

function urlOf({ url }: Properties): unknown {
  if (url === undefined) throw new UsageError('missing-argument', '--url: is required');
  return url;
}

function describing(properties: Properties): ProcessorCall[] {
  if (Object.keys(properties).length === 0) return [];
  return [{ name: 'update_resource', parameters: { ...properties, resources: -1 } }];
}

export async function loadResource(given: Properties): Promise<ProcessorCall[]> {
  const { resource, resources, required } = given;
  const isOptional = !(await checkedAt('--required', () => flag.check(required ?? true)));
  const options = omit(given, ['url', 'resource', 'required', 'stream']);
  const loading = (selector: unknown): ProcessorCall => ({
    name: 'load',
    parameters: { source: urlOf(given), format: 'datapackage', ...options, resources: selector },
    isOptional,
  });
  if (!isPlainObject(resources)) return [loading(resource ?? resources)];
  const requests: ProcessorCall[] = [];
  for (const [name, changes] of Object.entries(resources)) {
    const properties = await checkedAt(name, () => object.check(changes ?? {}));
    requests.push(loading([name]), ...describing(properties));
  }
  return requests;
}

/**
 * The options of the first later step that streams the resource. If those are invalid, the defaults
 * are used here, and that step reports the error.
 */
async function streamOf(
  name: string,
  { later }: NeighbouringSteps,
): Promise<Args<typeof STREAMING.params> | undefined> {
  for (const step of later.filter((each) => each.name === STREAMING.name)) {
    const options = await streamingOptions(step.parameters).catch(() => streamingOptions({}));
    if (options.resources?.some((item) => matchNames([name], item).length > 0) ?? true)
      return options;
  }
  return undefined;
}

/** Loads at once what a later step would stream, so that the resource keeps its position. */
export async function addResource(
  given: Properties,
  neighbours: NeighbouringSteps,
): Promise<ProcessorCall[]> {
  const [source, name] = [
    urlOf(given),
    await checkedAt('--name', () => text.check(given.name ?? '')),
  ];
  const stream = await streamOf(name, neighbours);
  if (stream === undefined) {
    neighbours.note(`left out ${quote(name)}, which no ${STREAMING.name} step reads`);
    return [];
  }
  const others = omit(given, ['url', 'schema', 'constants']);
  const descriptor = omit(
    others,
    Object.keys(others).filter((key) => findParam(load, key)),
  );
  const parameters = {
    source,
    infer_strategy: 'strings',
    override_schema: given.schema,
    limit_rows: (stream.limit_rows ?? -1) < 0 ? undefined : stream.limit_rows,
    ...omit(others, Object.keys(descriptor)),
    ...(given.format === 'txt' && { format: 'lines', headers: ['data'] }),
  };
  const constants = await checkedAt('--constants', () => object.check(given.constants ?? {}));
  return [
    { name: 'load', parameters, isOptional: stream.ignore_missing === true },
    ...Object.entries(constants).map(([field, value]) => ({
      name: 'add_field',
      parameters: { name: field, type: 'string', default: value, resources: -1 },
    })),
    ...describing({ ...(name && { path: `data/${name}.csv` }), ...descriptor }),
  ];
}
