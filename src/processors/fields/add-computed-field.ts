import * as v from 'valibot';
import { quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isPlainObject } from '../../base/objects.js';
import { functionColumn } from '../../ops/edit/function-column.js';
import { readingFields } from '../../ops/fields-read.js';
import { fieldType } from '../../params/field.js';
import { orCallable } from '../../params/function.js';
import type { Callable } from '../../expressions/user-function.js';
import { checkShape } from '../../params/shape.js';
import { anything, choice, fieldList } from '../../params/types.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, mapResources } from '../../params/resources.js';
import { orRaise, retypeColumns } from '../../ops/retype.js';
import { deriveColumn } from '../../ops/rows.js';
import { jsonOrText } from '../../params/word.js';
import { checkField, type NamedProperties } from '../../schema/descriptor.js';
import { type Column, findColumn, putColumns, type Resource } from '../../table/resource.js';
import { fromPlain } from '../../values/plain.js';
import { OPERATIONS } from './computed-operations.js';

type OperationName = keyof typeof OPERATIONS;

interface Computed {
  readonly target: NamedProperties;
  readonly operation: OperationName | Callable;
  readonly source: readonly string[] | undefined;
  readonly with: unknown;
}

const NAME = v.pipe(v.string(), v.nonEmpty('a field needs a name'));
const FIELD = v.looseObject({ name: NAME });
const COMPUTED = v.strictObject({
  target: v.unknown(),
  operation: v.unknown(),
  source: v.optional(v.unknown(), []),
  with: v.optional(v.unknown()),
  with_: v.optional(v.unknown()),
});

const operation = orCallable(choice(Object.keys(OPERATIONS) as OperationName[]));

function checkTarget(data: unknown): NamedProperties {
  return checkShape(FIELD, typeof data === 'string' ? { name: data } : data);
}

async function checkComputed(data: unknown): Promise<Computed> {
  const given = checkShape(COMPUTED, data);
  return {
    target: checkTarget(given.target),
    operation: await operation.check(given.operation),
    source: await fieldList.check(given.source),
    with: given.with_ === undefined ? given.with : given.with_,
  };
}

/** One field's name or descriptor, or whole computations. */
const target: ParamType<NamedProperties | Computed[]> = {
  name: 'name or JSON',
  fromText: jsonOrText,
  check(data) {
    const isWhole = Array.isArray(data) || (isPlainObject(data) && 'target' in data);
    return isWhole ? Promise.all([data].flat().map(checkComputed)) : checkTarget(data);
  },
};

function computedColumn(resource: Resource, computed: Computed, host: Pick<Host, 'note'>): Column {
  const {
    target: { name },
    operation: how,
    source = [],
  } = computed;
  if (typeof how !== 'string') return functionColumn(resource, { name }, how, host);
  const operand = computed.with === undefined ? undefined : fromPlain(computed.with);
  const {
    type,
    properties,
    compute,
    read = source,
  } = OPERATIONS[how]({ resource, source, with: operand });
  return readingFields(
    deriveColumn(resource, { name, type, ...properties }, compute),
    resource,
    read,
  );
}

function addComputed(resource: Resource, computed: Computed, host: Pick<Host, 'note'>): Resource {
  const { target: field } = computed;
  const column = computedColumn(resource, computed, host);
  if (findColumn(resource, field.name) !== undefined) {
    host.note(`${resource.name}: the field ${quote(field.name)} existed, and is replaced`);
  }
  if (Object.keys(field).length === 1) return putColumns(resource, [column]);
  return orRaise(retypeColumns(resource, [column], checkField({ ...column.field, ...field })));
}

export default defineProcessor({
  name: 'add_computed_field',
  kind: 'transform',
  summary: 'Add fields that are computed from other fields.',
  synonyms: ['row sum', 'row mean', 'unite', 'template', 'combine fields'],
  details:
    'The operations skip empty cells. If all are empty, sum gives 0, join gives empty text, and ' +
    'the others give an empty cell. Arithmetic is exact. In a list, a field may use the ones ' +
    'before it.',
  params: {
    target: required(
      target,
      'The name or the descriptor of the new field, or a JSON list of {"target", "operation", ' +
        '"source", "with"}.',
      { aliases: ['fields'] },
    ),
    operation: optional(operation, 'What to compute: one of these, or a function of the row.'),
    source: optional(fieldList, 'The fields that the operation works on.'),
    with: optional(
      { ...anything, name: 'value', fromText: (word) => word },
      'The value for constant, the separator for join, or the Python format string for format.',
      { aliases: ['with_'], keepsNull: true },
    ),
    type: optional(fieldType, 'The type of the new field. By default, that of its values.'),
    resources: allResources,
  },
  positional: ['target', 'operation', 'source'],
  rest: 'source',
  examples: [
    {
      about: 'Add up fields',
      given: { marks: 'q1,q2\n7,0.50\n4,\n' },
      command: 'add_computed_field total sum q1 q2',
      gives: 'q1,q2,total\n7,0.50,7.50\n4,,4\n',
    },
    {
      about: 'Fill in a format string',
      given: { casts: 'cruise,cast\nAT42,7\n' },
      command: "add_computed_field label format --with='{cruise}-{cast:03d}'",
      gives: 'cruise,cast,label\nAT42,7,AT42-007\n',
    },
    {
      about: 'Compute with a function',
      given: { casts: 'temp\n4.5\n' },
      command: `add_computed_field fahrenheit 'lambda row: row["temp"] * 1.8 + 32'`,
      gives: 'temp,fahrenheit\n4.5,40.10\n',
    },
  ],
  run(pkg, { target: given, operation: how, source, with: operand, type, resources }, context) {
    if (Array.isArray(given) === (how !== undefined)) {
      const message = 'expected either a name with an operation, or a list of fields alone';
      const hint = 'For example: add_computed_field total sum a b';
      throw new UsageError('bad-argument', message, { hint });
    }
    const list = Array.isArray(given)
      ? given
      : [
          {
            target: { ...given, ...(type && { type }) },
            operation: how,
            source,
            with: operand,
          } as Computed,
        ];
    return mapResources(pkg, resources, (resource) =>
      list.reduce((next, computed) => addComputed(next, computed, context), resource),
    );
  },
});
