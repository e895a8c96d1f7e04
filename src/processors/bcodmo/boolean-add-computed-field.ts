import { choice } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { FIELD_TYPES, type FieldType } from '../../table/field.js';
import { fieldNames, findColumn, type Resource } from '../../table/resource.js';
import { type Case, computeField, fieldsOf } from './shared/computed.js';
import {
  cellArgument,
  entries,
  type EntryArgs,
  looseFlag,
  needed,
  newName,
  orBlank,
} from './shared/loose.js';
import { mapHaving, missingValues, resourcesWithField, statement } from './shared/scope.js';

const functionOptions = {
  value: optional(cellArgument, 'The value to set: text with {field} for a cell, math, or NULL.'),
  boolean: optional(
    orBlank(statement),
    'The statement that a row must pass. Without one, every row does.',
    { aliases: ['boolean_statement'] },
  ),
  math_operation: optional(looseFlag, 'Whether the value is math with + - * / ^ and parentheses.'),
  always_run: optional(looseFlag, 'Set the value whatever the statement says.'),
};

const type = optional(
  orBlank(choice(FIELD_TYPES)),
  'The type of the field. By default the one that it has, else number for math and string for text.',
);

const item = {
  target: required(newName, 'The field to write.'),
  functions: optional(entries(functionOptions), 'The values and their statements.'),
  type,
};

function caseOf(options: EntryArgs<typeof functionOptions>): Case {
  const { value = '', always_run: always, math_operation: isMath = false } = options;
  return { condition: always ? undefined : options.boolean, value, isMath };
}

function usualType(resource: Resource, name: string, cases: readonly Case[]): FieldType {
  const old = findColumn(resource, name)?.field.type;
  if (!cases.some(({ isMath }) => isMath)) return old ?? 'string';
  return old === undefined || old === 'integer' ? 'number' : old;
}

export default defineProcessor({
  name: 'boolean_add_computed_field',
  kind: 'transform',
  summary: 'Write a field whose value depends on statements about each row.',
  details:
    'Where several functions hold, the last one wins. Where none does, a new field is null and an old one keeps its value. Math is in exact decimals. A value that reads a null cell is null, with the same marker.',
  params: {
    fields: required(
      entries(item, 'target'),
      'The field to write, or a list of {"target", "type", "functions"}, where each function is an object of the four options below.',
      { aliases: ['target'] },
    ),
    ...functionOptions,
    type,
    resources: resourcesWithField,
    missing_values: missingValues,
  },
  positional: ['fields', 'value'],
  examples: [
    {
      about: 'Compute a number',
      given: { casts: 'temp\n14.25\n-1.2\n' },
      command: "boolean_add_computed_field kelvin '{temp} + 273.15' --math_operation",
      gives: 'temp,kelvin\n14.25,287.40\n-1.2,271.95\n',
    },
    {
      about: 'Choose a label',
      given: { casts: 'depth\n5\n200\n' },
      command: `boolean_add_computed_field '[{"target": "layer", "functions": [{"boolean": "{depth} >= 0", "value": "surface"}, {"boolean": "{depth} > 50", "value": "below {depth} m"}]}]'`,
      gives: 'depth,layer\n5,surface\n200,below 200 m\n',
    },
  ],
  run(pkg, args, context) {
    const jobs = args.fields.map(({ target: name, functions, type = args.type }) => {
      const cases = (functions ?? [{ ...args, value: needed(args, 'value') }]).map(caseOf);
      return { name, type, cases };
    });
    const known = pkg.resources.flatMap(fieldNames);
    const [firstRead] = fieldsOf(jobs[0].cases[0], known);
    return mapHaving(pkg, args.resources, firstRead, context, (resource) =>
      jobs.reduce(
        (table, { name, cases, type = usualType(table, name, cases) }) =>
          computeField(table, { name, type, missing: args.missing_values }, cases, context),
        resource,
      ),
    );
  },
});
