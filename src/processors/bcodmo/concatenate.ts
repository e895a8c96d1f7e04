import { posix } from 'node:path';
import { DfsError } from '../../base/errors.js';
import { defineProcessor } from '../../engine/processor.js';
import type { FieldMapping } from '../../ops/reshape/stack.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { choice } from '../../params/types.js';
import { fieldNames, type Resource, unknownField } from '../../table/resource.js';
import concatenate, { concatenateResources } from '../combine/concatenate.js';
import { cacheId, entries, looseText, newName, orBlank } from './shared/loose.js';
import { missingValues, scopedView } from './shared/scope.js';

const sourceKind = choice(['resource', 'path', 'file']);

type SourceKind = Awaited<ReturnType<typeof sourceKind.check>>;

const kindOrNone: ParamType<SourceKind | undefined> = {
  ...sourceKind,
  check: (data) => (/^(?:false|no)?$/i.test(String(data)) ? undefined : sourceKind.check(data)),
};

const sourceFields = entries({
  type: required(sourceKind, 'What to name: resource, path or file.'),
  column_name: required(newName, 'The field to add.'),
});

function sourceName(kind: SourceKind, { name, origin, meta }: Resource): string {
  if (kind === 'resource') return name;
  const [, variable, fileName] = /^(env:\/\/\w+)(?:#(.*))?$/is.exec(origin ?? '') ?? [];
  const path =
    variable === undefined ? (origin ?? meta.path) : kind === 'path' ? variable : fileName;
  if (typeof path !== 'string') {
    const hint = 'Include the name of the resource instead.';
    throw new DfsError('no-origin', `${name} was not loaded from a file, so it has no ${kind}`, {
      hint,
    });
  }
  return kind === 'path'
    ? path
    : posix.basename(path.includes('://') ? path.replace(/[?#].*/, '') : path);
}

/** A misspelt name would give an empty field, and lose the cells of the one that was meant. */
function requireSourceFields(fields: FieldMapping, sources: readonly Resource[]): void {
  const known = new Set(sources.flatMap(fieldNames));
  for (const [name, others] of fields) {
    const missing = (others?.length === 0 ? [name] : others)?.find((each) => !known.has(each));
    if (missing !== undefined) throw unknownField(missing, ...sources).at('--fields');
  }
}

export default defineProcessor({
  name: 'concatenate',
  fullName: 'bcodmo.concatenate',
  kind: 'transform',
  summary: 'Put the rows of several resources into one, and record where each came from.',
  details: `${concatenate.details} Each name in fields must be in at least one source. To add an empty field, give JSON null in place of its list.`,
  params: {
    fields: concatenate.params.fields,
    target: concatenate.params.target,
    sources: { ...allResources, aliases: ['resources'] },
    include_source_name: optional(
      kindOrNone,
      "Add a field with each row's resource name, the path or URL that was loaded, or the name of that file.",
    ),
    source_field_name: optional(looseText, 'The name of that field, source_name by default.'),
    include_source_names: optional(
      orBlank(sourceFields),
      'Several such fields: a list of {"type", "column_name"}.',
    ),
    missing_values: missingValues,
    cache_id: cacheId,
  },
  positional: ['fields', 'target', 'sources'],
  examples: [
    {
      about: 'Record the file of each row',
      given: { leg1: 'sal\n35.10\n', leg2: 'sal\n34.8\n' },
      command: 'bcodmo.concatenate --include_source_name=file --source_field_name=file',
      gives: 'sal,file\n35.10,leg1.csv\n34.8,leg2.csv\n',
    },
  ],
  async run(pkg, args, context) {
    const {
      include_source_name: type,
      source_field_name: name = 'source_name',
      include_source_names: more = [],
    } = args;
    const labels = [...(type ? [{ type, column_name: name }] : []), ...more].map((each) => ({
      name: each.column_name,
      textFor: (source: Resource) => sourceName(each.type, source),
    }));
    const { fields, target, sources: resources, missing_values: missing } = args;
    if (fields !== undefined) requireSourceFields(fields, selectResources(pkg, resources));
    const marked = await mapResources(pkg, resources, (each) =>
      scopedView(each, fieldNames(each), missing),
    );
    return concatenateResources(
      marked,
      { fields, target, resources, sourceFields: labels },
      context,
    );
  },
});
