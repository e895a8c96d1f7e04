import { choice, fieldName } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import type { Resource } from '../../table/resource.js';
import { multiply } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { entries, type EntryArgs, looseField, looseFlag, needed, orBlank } from './shared/loose.js';
import { numberReader } from './shared/numbers.js';
import { metadataOf, preserveMetadata, requireFreeName, rewrite } from './shared/rewrite.js';
import { mapHaving, missingValues, resourcesWithField, type RowScope } from './shared/scope.js';

const FACTORS = {
  feet_to_meter: '0.3048',
  fathom_to_meter: '1.8288',
  inch_to_cm: '2.54',
  mile_to_km: '1.60934',
};

const CONVERSIONS = Object.keys(FACTORS) as (keyof typeof FACTORS)[];

const options = {
  conversion: optional(orBlank(choice(CONVERSIONS)), 'From which unit to which.'),
  preserve_field: optional(
    looseFlag,
    'Keep the field, and put the result in a new one right after it.',
  ),
  new_field_name: optional(
    looseField,
    'The name of that new field. Giving it implies preserve_field, unless that is no.',
  ),
  preserve_metadata: preserveMetadata,
};

const item = { name: required(fieldName, 'The field to convert.'), ...options };

function convert(resource: Resource, scope: RowScope, rule: EntryArgs<typeof item>): Resource {
  const factor = Decimal.parse(FACTORS[needed(rule, 'conversion')]) as Decimal;
  const isNew = rule.preserve_field ?? rule.new_field_name !== undefined;
  const name = isNew ? needed(rule, 'new_field_name') : rule.name;
  if (name !== rule.name) requireFreeName(resource, name);
  const output = { ...metadataOf(resource, rule.name, rule), name, type: 'number' } as const;
  const plan = { inputs: [rule.name], outputs: [output], after: rule.name };
  return rewrite(resource, scope, plan, ([column], [writer]) => {
    const read = numberReader(column, ['number', 'integer']);
    return (row) => writer.push(multiply(read(row), factor));
  });
}

export default defineProcessor({
  name: 'convert_units',
  kind: 'transform',
  summary: 'Convert feet, fathoms, inches or miles to metric units.',
  details: `Values are multiplied exactly, by ${CONVERSIONS.map((key) => `${FACTORS[key]} (${key})`).join(', ')}. Nulls keep their markers.`,
  params: {
    fields: required(
      entries(item, 'name'),
      'The fields, or a list of objects with "name" and any of the options below.',
    ),
    ...options,
    resources: resourcesWithField,
    missing_values: missingValues,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Add a depth in metres',
      given: { soundings: 'fathoms,site\n12.5,A\n' },
      command: 'convert_units fathoms --conversion=fathom_to_meter --new_field_name=metres',
      gives: 'fathoms,metres,site\n12.5,22.86000,A\n',
    },
  ],
  run(pkg, args, context) {
    const scope = { missing: args.missing_values };
    return mapHaving(pkg, args.resources, args.fields[0].name, context, (resource) =>
      args.fields.reduce((table, each) => convert(table, scope, { ...args, ...each }), resource),
    );
  },
});
