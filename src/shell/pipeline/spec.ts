/** A pipeline-spec.yaml, read and checked for its form. */
import { existsSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import * as v from 'valibot';
import { asDfsError, checkedAt, DfsError, quote, UsageError } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import { nearest } from '../../base/suggest.js';
import { checkShape, namedEntries } from '../../params/shape.js';
import { missingFile } from '../../formats/sources/missing-file.js';
import { openText } from '../../formats/text/decode.js';
import { headOf } from '../../formats/text/text-file.js';
import { parseYaml } from '../../formats/yaml/parse.js';
import { lineFinder, type YamlPath } from '../../formats/yaml/places.js';
import { fromPlain } from '../../values/plain.js';
import { valueText } from '../../values/text.js';
import { specData } from './spec-data.js';

export const SPEC_FILE = 'pipeline-spec.yaml';

export interface Spec {
  readonly path: string;
  readonly folder: string;
  /** The path from where the command was started. */
  readonly label: string;
  readonly text: string;
  /** What the spec says of each pipeline, by ID. */
  readonly entries: ReadonlyMap<string, Properties>;
  readonly lineOf: (path: YamlPath) => number;
}

export interface Pipeline {
  readonly spec: Spec;
  readonly id: string;
  /** Where its paths start. */
  readonly folder: string;
  readonly steps: readonly unknown[];
  readonly environment: ReadonlyMap<string, string>;
  readonly dependencies: readonly v.InferOutput<typeof DEPENDENCY>[];
}

const DEPENDENCY = v.strictObject({
  pipeline: v.optional(v.string()),
  datapackage: v.optional(v.string()),
});

const SETTING = v.pipe(
  v.unknown(),
  v.check((data) => !Array.isArray(data) && !isPlainObject(data), 'expected text or a number'),
  v.transform((data) => valueText(fromPlain(data) ?? '')),
);

const PARTS = {
  pipeline: v.array(v.unknown(), 'expected a list of steps'),
  folder: v.nullish(SETTING, '.'),
  environment: v.nullish(namedEntries(SETTING), {}),
  dependencies: v.nullish(v.array(DEPENDENCY, 'expected a list'), []),
};

/** `pipeline-spec.yaml:12: pipeline "casts", step 3`, for a path inside the pipeline. */
export function placeIn({ spec, id }: Pick<Pipeline, 'spec' | 'id'>, path: YamlPath = []): string {
  const step = path[0] === 'pipeline' && typeof path[1] === 'number' ? `, step ${path[1] + 1}` : '';
  return `${spec.label}:${spec.lineOf([id, ...path])}: pipeline ${quote(id)}${step}`;
}

/** Other tools add keys of their own, so only one that is nearly a known key is refused. */
export function misspeltKey(key: string, known: readonly string[]): DfsError | undefined {
  const match = known.includes(key) ? undefined : nearest(key, known);
  if (match === undefined) return undefined;
  const hint = `Did you mean ${quote(match)}?`;
  return new UsageError('bad-spec', `unknown key ${quote(key)}`, { hint });
}

export function readPipeline(spec: Spec, id: string): Pipeline {
  const entry = spec.entries.get(id) ?? {};
  for (const key of Object.keys(entry)) {
    const error = misspeltKey(key, Object.keys(PARTS));
    if (error !== undefined) throw error.at(placeIn({ spec, id }, [key]));
  }
  const part = <K extends keyof typeof PARTS>(key: K): v.InferOutput<(typeof PARTS)[K]> => {
    try {
      return checkShape(PARTS[key], entry[key]);
    } catch (error) {
      throw asDfsError(error)
        .at(key)
        .at(placeIn({ spec, id }, [key]));
    }
  };
  const steps = part('pipeline');
  if (steps.length === 0)
    throw new UsageError('bad-spec', 'it has no steps').at(placeIn({ spec, id }));
  const folder = resolve(spec.folder, part('folder'));
  return {
    spec,
    id,
    folder,
    steps,
    environment: part('environment'),
    dependencies: part('dependencies'),
  };
}

/** An entry that has no steps only holds anchors for the others. */
function isPipeline(entry: [string, unknown]): entry is [string, Properties] {
  return isPlainObject(entry[1]) && Object.keys(entry[1]).some((key) => nearest(key, ['pipeline']));
}

function entriesIn(text: string): Map<string, Properties> {
  const documents = parseYaml(text).map(specData);
  const entries = isPlainObject(documents[0])
    ? Object.entries(documents[0]).filter(isPipeline)
    : [];
  if (documents.length === 1 && entries.length > 0) return new Map(entries);
  const hint =
    'A spec looks like this:\ncasts:\n  pipeline:\n    - run: load\n      parameters: {from: casts.csv}';
  throw new UsageError('bad-spec', 'expected one YAML document with pipelines by ID', { hint });
}

export async function readSpec(given: string): Promise<Spec> {
  const path = resolve(given);
  const label = relative('.', path);
  if (!existsSync(path)) throw missingFile(label);
  return checkedAt(label, async () => {
    const file = await openText(
      { path, label, fileName: label },
      { encoding: 'utf-8' },
      { note: () => undefined },
    ).catch((error: unknown) => {
      const { code, message } = asDfsError(error);
      throw code === 'bad-encoding' || code === 'not-text'
        ? new DfsError(code, message, { hint: 'Save it as UTF-8.' })
        : error;
    });
    const text = headOf(file, Infinity).toString();
    return {
      path,
      folder: dirname(path),
      label,
      text,
      entries: entriesIn(text),
      lineOf: lineFinder(text),
    };
  });
}
