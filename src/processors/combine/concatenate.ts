import * as v from 'valibot';
import type { Host } from '../../base/host.js';
import { omit, type Properties } from '../../base/objects.js';
import { defineProcessor } from '../../engine/processor.js';
import { stackCells } from '../../ops/combine.js';
import { type FieldMapping, stackResources } from '../../ops/reshape/stack.js';
import { optional, type ParamType } from '../../params/param.js';
import { allResources, type ResourceSelector, selectResources } from '../../params/resources.js';
import { checkShape, namedEntries } from '../../params/shape.js';
import { anything, fieldList, object, text } from '../../params/types.js';
import { constantColumn } from '../../table/column-writer.js';
import { type Package, withResources } from '../../table/package.js';
import { type Resource, withColumns } from '../../table/resource.js';
import { deleteResources } from './delete-resource.js';

const MAPPING = namedEntries(v.nullish(v.array(v.string())));
const TARGET = v.looseObject({ name: v.optional(v.string()), path: v.optional(v.string()) });

const fieldMapping: ParamType<FieldMapping> = {
  name: 'field,... or JSON object',
  completes: 'field',
  fromText: fieldList.fromText,
  async check(data) {
    if (!Array.isArray(data)) return checkShape(MAPPING, data);
    return new Map((await fieldList.check(data)).map((name) => [name, []]));
  },
};

const targetResource: ParamType<Properties> = {
  ...anything,
  name: 'name or JSON object',
  check: (data) =>
    checkShape(TARGET, typeof data === 'string' ? { name: data } : object.check(data)),
};

export interface Concatenation {
  readonly resources?: ResourceSelector;
  readonly fields?: FieldMapping | undefined;
  /** The descriptor of the result. */
  readonly target?: Properties | undefined;
  /** Fields to add last, each with a text for the rows of each resource. */
  readonly sourceFields?: readonly SourceField[];
}

export interface SourceField {
  readonly name: string;
  textFor(source: Resource): string | null;
}

export function concatenateResources(pkg: Package, options: Concatenation, host: Host): Package {
  const { fields, target = {}, sourceFields = [] } = options;
  const sources = selectResources(pkg, options.resources);
  const name = String(target.name ?? 'concat');
  const stacked = stackResources(name, sources, fields?.size === 0 ? undefined : fields, host);
  const labels = sourceFields.map((label) => {
    const field = { name: label.name, type: 'string' } as const;
    const parts = sources.map((each) => constantColumn(label.textFor(each), each.rowCount));
    return stackCells(
      field,
      parts.map((data) => ({ field, data })),
      stacked.columns.length,
    );
  });
  const meta = { path: `data/${name}.csv`, ...omit(target, ['name', 'schema']) };
  const result = withColumns({ ...stacked, meta }, [...stacked.columns, ...labels]);
  const others = deleteResources(pkg, options.resources).resources;
  return withResources(pkg, others.toSpliced(pkg.resources.indexOf(sources[0]), 0, result));
}

const given = { leg1: 'stn,sal\nA,35.10\n', leg2: 'station,sal\nB,35\n' };

export default defineProcessor({
  name: 'concatenate',
  kind: 'transform',
  summary: 'Put the rows of several resources into one.',
  synonyms: ['append', 'stack', 'union', 'concat', 'bind_rows', 'rbind'],
  details:
    'Fields come in order of first appearance, and a resource that lacks one gives nulls. A field that is integer in one resource and number in another becomes number. Any other mix of types becomes the type any. No cell changes its text or its missing-value marker. The result takes the place of the first of the resources.',
  params: {
    fields: optional(
      fieldMapping,
      'The fields of the result, each with its other names in the resources: {"station": ["stn"], "sal": []}. By default all fields, matched by name.',
    ),
    target: optional(
      targetResource,
      'The name of the result (concat), or its name, path and other properties.',
    ),
    resources: allResources,
    source_field: optional(
      text,
      'A field to add, with the name of the resource that each row came from.',
    ),
  },
  positional: ['fields', 'target', 'resources'],
  examples: [
    {
      about: 'All resources, by field name',
      given,
      command: 'concatenate --source_field=leg',
      gives: 'stn,sal,station,leg\nA,35.10,,leg1\n,35,B,leg2\n',
    },
    {
      about: 'Line up fields whose names differ',
      given,
      command: `concatenate '{"station": ["stn"], "sal": []}' legs`,
      gives: 'station,sal\nA,35.10\nB,35\n',
    },
  ],
  run(pkg, { source_field: name, ...args }, context) {
    const sourceFields =
      name === undefined ? [] : [{ name, textFor: (each: Resource) => each.name }];
    return concatenateResources(pkg, { ...args, sourceFields }, context);
  },
});
