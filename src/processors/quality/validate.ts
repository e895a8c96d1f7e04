import { quote, UsageError } from '../../base/errors.js';
import { matchFields } from '../../params/names.js';
import { checkResources, onError } from '../../engine/on-error.js';
import { callable, orCallable } from '../../params/function.js';
import { type Callable, isUserFunction } from '../../expressions/user-function.js';
import { fieldName } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, selectResources } from '../../params/resources.js';
import { namingFields, namingFieldsRead, rowsWhere } from '../../ops/rows.js';
import { TableRow } from '../../ops/table-row.js';
import { castColumn } from '../../schema/cast.js';
import { readerOf } from '../../schema/column-reader.js';
import { constraintFaults } from '../../schema/constraints/index.js';
import { keyFaults } from '../../schema/keys.js';
import type { Faults } from '../../schema/violation.js';
import type { Package } from '../../table/package.js';
import type { Column, Resource } from '../../table/resource.js';

function columnFaults(column: Column): Faults[] {
  return [castColumn(column, column.field).faults, ...constraintFaults(column)];
}

function schemaFaults(resource: Resource, pkg: Package): Faults[] {
  return [...resource.columns.flatMap(columnFaults), ...keyFaults(resource, pkg)];
}

const fails = ({ source }: Callable): string => `fails ${source ?? 'the validator'}`;

function rowFaults(resource: Resource, validator: Callable): Faults {
  const view = new TableRow(resource, validator);
  return {
    fields: [],
    rows: rowsWhere(
      resource,
      (row) => !namingFieldsRead(validator, view, () => validator.test(view.at(row))),
    ),
    explain: () => ({ code: 'validator', message: `the row ${fails(validator)}` }),
  };
}

function valueFaults(resource: Resource, name: string, validator: Callable): Faults {
  const reader = readerOf(resource, name);
  const shown = (row: number): string => (reader.isNull(row) ? 'null' : quote(reader.text(row)));
  return {
    fields: [name],
    rows: rowsWhere(
      resource,
      (row) => !namingFields([reader.field.name], () => validator.test(reader.value(row))),
    ),
    explain: (row) => ({ code: 'validator', message: `${shown(row)} ${fails(validator)}` }),
  };
}

export default defineProcessor({
  name: 'validate',
  kind: 'transform',
  summary: 'Check rows against the schema, or with a function.',
  synonyms: ['assert', 'enforce', 'constraints'],
  details:
    'With no arguments it checks types, constraints, categories, and primary, unique and foreign ' +
    'keys. With a function, a row is valid if the function gives true for it. With a field and a ' +
    "function, the function gets that field's value, which may be null.",
  params: {
    field: optional(orCallable(fieldName), 'The field whose values the validator gets.', {
      aliases: ['field_name'],
    }),
    validator: optional(callable, 'A function that gives true for a valid row or value.'),
    on_error: onError,
    resources: allResources,
  },
  positional: ['field', 'validator'],
  examples: [
    {
      about: 'Keep the rows that a function accepts',
      given: { casts: 'id,top,bottom\n1,5,40\n2,60,20\n' },
      command: `validate 'lambda row: row["top"] < row["bottom"]' --on_error=drop`,
      gives: 'id,top,bottom\n1,5,40\n',
    },
    {
      about: 'Make impossible values null',
      given: { casts: 'id,ph\n1,7.9\n2,79\n' },
      command: "validate ph 'lambda ph: 0 <= ph <= 14' --on_error=clear",
      gives: 'id,ph\n1,7.9\n2,\n',
    },
  ],
  run(pkg, args, context) {
    const given = [args.field, args.validator];
    const [validator, second] = given.filter(isUserFunction) as (Callable | undefined)[];
    const field = typeof args.field === 'string' ? args.field : undefined;
    if (second !== undefined || (field !== undefined && validator === undefined)) {
      const hint = "For example: validate depth 'lambda depth: depth > 0'";
      const message = 'expected no argument, a function, or a field and a function';
      throw new UsageError('bad-argument', message, { hint });
    }
    const resources = selectResources(pkg, args.resources);
    const matches = field === undefined ? undefined : matchFields(resources, [field]);
    const faultsOf = (resource: Resource): Faults[] => {
      if (validator === undefined) return schemaFaults(resource, pkg);
      const names = matches?.get(resource);
      if (names === undefined) return [rowFaults(resource, validator)];
      return names.map((name) => valueFaults(resource, name, validator));
    };
    return checkResources(pkg, resources, { policy: args.on_error, host: context }, (resource) => ({
      before: resource,
      resource,
      faults: faultsOf(resource),
    }));
  },
});
