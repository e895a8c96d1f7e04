import { DfsError, quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { functionColumn } from '../../ops/edit/function-column.js';
import { fieldOptions, fieldProperties, fieldType } from '../../params/field.js';
import { otherProperties } from '../../params/field.js';
import { orCallable } from '../../params/function.js';
import { isUserFunction } from '../../expressions/user-function.js';
import { anything, text } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, mapResources } from '../../params/resources.js';
import { orRaise, retypeColumns } from '../../ops/retype.js';
import { cellCaster, isText, plainField, typeViolation } from '../../schema/caster.js';
import { withPlainConstraints } from '../../schema/constraints/index.js';
import { checkField } from '../../schema/descriptor.js';
import { declaredMarkers } from '../../schema/missing.js';
import { cellText } from '../../schema/parse.js';
import { constantColumn } from '../../table/column-writer.js';
import type { Field } from '../../table/field.js';
import { findColumn, type Resource } from '../../table/resource.js';
import { fromPlain } from '../../values/plain.js';

/** The plain text of a constant. Text is read in the field's format; other data as it is. */
function constantText(field: Field, data: unknown, resource: Resource): string | null {
  const value = fromPlain(data);
  if (value === null || (value === '' && !isText(field))) return null;
  const given = cellText(field, value);
  if (!isText(field) && declaredMarkers(field, resource.schema).includes(given)) return given;
  const declared = typeof value === 'string' ? field : plainField(field);
  const plain = cellCaster(declared)(given);
  if (plain !== undefined) return plain;
  const { message, hint } = typeViolation(declared, given);
  throw new UsageError('bad-argument', message, { hint }).at('--default');
}

function withField(
  resource: Resource,
  field: Field,
  fill: unknown,
  host: Pick<Host, 'note'>,
): Resource {
  if (isUserFunction(fill)) {
    const column = functionColumn(resource, { name: field.name }, fill, host);
    return orRaise(retypeColumns(resource, [column], field));
  }
  const { rowCount, columns } = resource;
  const data = constantColumn(constantText(field, fill, resource), rowCount, columns.length);
  const plain = plainField(withPlainConstraints(field));
  return orRaise(retypeColumns(resource, [{ field: plain, data }], plain));
}

const params = {
  name: required(text, 'The name of the new field.'),
  type: optional(fieldType, 'A Table Schema type.', { default: 'string' }),
  default: optional(
    orCallable({ ...anything, name: 'value', fromText: (word) => word }),
    'The value of every cell, or a function of the row. Without it the cells are null.',
  ),
  resources: allResources,
  ...fieldOptions,
};

export default defineProcessor({
  name: 'add_field',
  kind: 'transform',
  summary: 'Add a field that holds a constant, or the result of a function.',
  synonyms: ['add_column', 'constant', 'insert_column'],
  params,
  positional: ['name', 'type', 'default', 'resources'],
  extra: otherProperties,
  examples: [
    {
      about: 'Add a constant',
      given: { casts: 'id\n1\n2\n' },
      command: 'add_field leg integer 5',
      gives: 'id,leg\n1,5\n2,5\n',
    },
    {
      about: 'Compute the value from the row',
      given: { casts: 'id,depth\n1,12.5\n2,400\n' },
      command: `add_field deep boolean 'lambda row: row["depth"] > 200'`,
      gives: 'id,depth,deep\n1,12.5,false\n2,400,true\n',
    },
  ],
  run(pkg, args, context) {
    const { name } = args;
    if (name === '') throw new UsageError('bad-argument', 'the name of a field cannot be empty');
    const field = checkField({ name, ...fieldProperties(args, params, context) });
    return mapResources(pkg, args.resources, (resource) => {
      if (findColumn(resource, name) === undefined)
        return withField(resource, field, args.default, context);
      const hint = 'Choose another name, or remove the field first with delete_fields.';
      const message = `${resource.name} has a field ${quote(name)} already`;
      throw new DfsError('duplicate-field', message, { hint });
    });
  },
});
