import { DfsError, quote } from '../../base/errors.js';
import { matchFields } from '../../params/names.js';
import { fieldList } from '../../params/types.js';
import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { fieldNames, requireColumn, type Resource, withColumns } from '../../table/resource.js';
import { mapHaving, resourcesWithField } from './shared/scope.js';

const MOST_LISTED = 10;

function reorder(resource: Resource, fields: readonly string[]): Resource {
  const order = new Set([...matchFields([resource], fields).values()].flat());
  const left = fieldNames(resource).filter((name) => !order.has(name));
  if (left.length > 0) {
    const names =
      left.slice(0, MOST_LISTED).map(quote).join(', ') +
      (left.length > MOST_LISTED ? ' and more' : '');
    const hint =
      "Name every field, or end with '.*' for the rest. select_fields leaves fields out.";
    throw new DfsError('incomplete-order', `the order for ${resource.name} lacks ${names}`, {
      hint,
    });
  }
  return withColumns(
    resource,
    [...order].map((name) => requireColumn(resource, name)),
  );
}

export default defineProcessor({
  name: 'reorder_fields',
  kind: 'transform',
  summary: 'Put the fields in another order.',
  params: {
    fields: required(
      fieldList,
      'Every field, in the new order. A regex stands for the fields that it matches and that have no place yet.',
    ),
    resources: resourcesWithField,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Name every field',
      given: { data: 'a,b,c\n1,2,3\n' },
      command: 'reorder_fields b a c',
      gives: 'b,a,c\n2,1,3\n',
    },
    {
      about: 'Move one field to the front',
      given: { data: 'a,b,c\n1,2,3\n' },
      command: "reorder_fields c '.*'",
      gives: 'c,a,b\n3,1,2\n',
    },
  ],
  run: (pkg, { fields, resources }, context) =>
    mapHaving(pkg, resources, fields.at(0), context, (resource) => reorder(resource, fields)),
});
