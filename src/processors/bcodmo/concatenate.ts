import { posix } from 'node:path';
import { DfsError, UsageError } from '../../base/errors.js';
import { defineProcessor } from '../../engine/processor.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';
import { choice } from '../../params/types.js';
import { fieldNames, type Resource } from '../../table/resource.js';
import concatenate, { concatenateResources } from '../combine/concatenate.js';
import { entries, looseText, newName, orBlank } from './shared/loose.js';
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

export default defineProcessor({
  name: 'concatenate',
  kind: 'transform',
  summary: 'Put the rows of several resources into one, and record where each came from.',
  details: concatenate.details,
  params: {
    fields: concatenate.params.fields,
    target: concatenate.params.target,
    sources: { ...allResources, aliases: ['resources'] },
    include_source_name: optional(
      kindOrNone,
      "Add a field with each row's resource name, the path or URL that was loaded, or the name of that file.",
    ),
    source_field_name: optional(looseText, 'The name of that field.'),
    include_source_names: optional(
      orBlank(sourceFields),
      'Several such fields: a list of {"type", "column_name"}.',
    ),
    missing_values: missingValues,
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
      source_field_name: name,
      include_source_names: more = [],
    } = args;
    if (type !== undefined && name === undefined) {
      throw new UsageError('missing-argument', 'include_source_name needs a source_field_name');
    }
    const labels = [...(type && name ? [{ type, column_name: name }] : []), ...more].map(
      (each) => ({
        name: each.column_name,
        textFor: (source: Resource) => sourceName(each.type, source),
      }),
    );
    const { fields, target, sources: resources, missing_values: missing } = args;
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
