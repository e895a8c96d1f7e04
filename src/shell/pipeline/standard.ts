/** The standard library of datapackage-pipelines, where its calls differ from dfs's own. */
import { checkedAt } from '../../base/errors.js';
import { isPlainObject, omit } from '../../base/objects.js';
import { object } from '../../params/types.js';
import { withoutBcodmoPrefix } from '../../processors/index.js';
import { isRespelt } from './spec-data.js';
import { addResource, loadResource, streamingOptions } from './standard-sources.js';
import { renamed, type StepTranslator } from './translation.js';

/** A constant such as `1.10` travels as text, so its field is told to be a number. */
function typedConstant(field: unknown): unknown {
  if (!isPlainObject(field) || field.operation !== 'constant' || !isRespelt(field.with))
    return field;
  const target = isPlainObject(field.target) ? field.target : { name: field.target };
  return { ...field, target: { type: 'number', ...target } };
}

/** datapackage-pipelines has its own variable for the database. Without it, DataFlows' is used. */
const dumpToSql: StepTranslator = (given) => {
  const fallback = process.env.DPP_DB_ENGINE ? { engine: 'env://DPP_DB_ENGINE' } : {};
  return [{ name: 'dump_to_sql', parameters: given.engine ? given : { ...given, ...fallback } }];
};

export const STANDARD: Readonly<Record<string, StepTranslator>> = {
  add_computed_field(given) {
    const fields = Array.isArray(given.fields) ? given.fields.map(typedConstant) : given.fields;
    return [{ name: 'add_computed_field', parameters: { ...given, fields } }];
  },
  add_resource: addResource,
  concatenate: renamed('concatenate', { sources: 'resources' }),
  'dump.to_path': renamed('dump_to_path'),
  'dump.to_sql': dumpToSql,
  'dump.to_zip': renamed('dump_to_zip'),
  dump_to_path: renamed('dump_to_path'),
  dump_to_sql: dumpToSql,
  dump_to_zip: renamed('dump_to_zip'),
  filter: renamed('filter_rows', { in: 'equals', out: 'not_equals' }),
  join: (parameters) => [
    { name: 'source_name' in parameters ? 'join' : 'bcodmo.join', parameters },
  ],
  load: renamed('load', { from: 'source' }),
  load_resource: loadResource,
  set_types(given) {
    if (Object.keys(given.types ?? {}).length > 0)
      return [{ name: 'set_types', parameters: { derive_output_format: false, ...given } }];
    return [{ name: 'validate', parameters: omit(given, ['types', 'regex']) }];
  },
  sort: renamed('sort_rows', { 'sort-by': 'key' }),
  async stream_remote_resources(given, { note }) {
    // `add_resource` has done the loading, so the parameters are only checked.
    await streamingOptions(given, note);
    return [];
  },
  unpivot: renamed('unpivot', {
    unpivot: 'unpivot_fields',
    extraKeyFields: 'extra_keys',
    extraValueField: 'extra_value',
  }),
  async update_resource({ metadata = {}, resources = null, ...others }) {
    const properties = await checkedAt('--metadata', () => object.check(metadata));
    return [{ name: 'update_resource', parameters: { ...others, ...properties, resources } }];
  },
};

/** The processors of dfs that stand in for those of datapackage-pipelines. */
const STAND_INS = [
  ...['add_computed_field', 'concatenate', 'deduplicate', 'delete_fields', 'duplicate'],
  ...['dump_to_path', 'dump_to_sql', 'dump_to_zip', 'filter_rows', 'find_replace', 'load'],
  ...['load_metadata', 'printer', 'set_types', 'sort_rows', 'unpivot', 'validate'],
];

/** Whether a spec may have been written for a Python version of this processor. */
export function isOfPython(name: string): boolean {
  return STAND_INS.includes(name) || withoutBcodmoPrefix(name) !== undefined;
}
