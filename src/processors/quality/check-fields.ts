import { checkResources } from '../../engine/on-error.js';
import { defineProcessor } from '../../engine/processor.js';
import { inListedOrder, refuseOtherFields } from '../../ops/expected-fields.js';
import { expectTypes } from '../../ops/expected-types.js';
import { optional, required } from '../../params/param.js';
import { lastResourceOnly, selectResources } from '../../params/resources.js';
import { typedFields } from '../../params/typed-fields.js';
import { flag } from '../../params/types.js';
import { requireColumn } from '../../table/resource.js';

const HINT_FOR_OTHERS = 'List each with its type, or take --strict away to let other fields pass.';

export default defineProcessor({
  name: 'check_fields',
  kind: 'transform',
  summary: 'Stop unless the table has these fields, with cells of these types.',
  synonyms: ['assert', 'expect', 'guard', 'contract'],
  details:
    'script writes one after each load, so that a later file which differs stops the script. ' +
    'A field whose cells all fit the type as they are written gets that type: whole numbers pass ' +
    'as number, and anything passes as string. The type any only asks that the field is there.',
  params: {
    types: required(typedFields, 'Each field with its type, or a JSON object of them.'),
    strict: optional(
      flag,
      'Also stop at any other field, and at a date or number format that load guessed and no set_type has confirmed. The fields are put in the listed order.',
      { default: false },
    ),
    resources: lastResourceOnly,
  },
  positional: ['types'],
  rest: 'types',
  examples: [
    {
      about: 'Stop at a marker that would make the depths text',
      given: { casts: 'id,depth\n1,10.5\n2,NA\n' },
      command: 'check_fields id:integer depth:number',
      fails: true,
      shows: 'field "depth": "NA" is not a number',
    },
  ],
  run(pkg, { types, strict, resources }, context) {
    const chosen = selectResources(pkg, resources);
    return checkResources(pkg, chosen, { policy: 'raise', host: context }, (resource) => {
      for (const name of types.keys()) requireColumn(resource, name);
      if (!strict) return expectTypes(resource, types, false);
      refuseOtherFields(resource, types, HINT_FOR_OTHERS);
      return expectTypes(inListedOrder(resource, [...types.keys()], context), types, true);
    });
  },
});
