import { DfsError, UsageError } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { quoteList } from '../../base/suggest.js';
import { checkResources } from '../../engine/on-error.js';
import { defineProcessor } from '../../engine/processor.js';
import { expectTypes } from '../../ops/expected-types.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { lastResourceOnly, selectResources } from '../../params/resources.js';
import { expected, flag } from '../../params/types.js';
import { jsonOrText } from '../../params/word.js';
import { FIELD_TYPES, type FieldType, isFieldType } from '../../table/field.js';
import { fieldNames, requireColumn, type Resource } from '../../table/resource.js';

/** The last colon ends the name, so a name may hold colons and commas. */
function nameAndType(item: unknown): readonly [string, unknown] {
  if (typeof item !== 'string' || !item.includes(':')) throw expected('name:type', item);
  const colon = item.lastIndexOf(':');
  return [item.slice(0, colon), item.slice(colon + 1)];
}

const endsInType = (word: string): boolean => isFieldType(/:(\w+)$/.exec(word)?.[1]);

const typedFields: ParamType<Map<string, FieldType>> = {
  name: 'name:type',
  completes: 'field',
  fromText: (word) => (endsInType(word) ? [word] : jsonOrText(word)),
  fromWords: (words) => words,
  check(data) {
    const pairs = isPlainObject(data) ? Object.entries(data) : [data].flat().map(nameAndType);
    return new Map(
      pairs.map(([name, type]) => {
        if (isFieldType(type)) return [name, type];
        const { message } = expected('a type', type);
        throw new UsageError('bad-argument', message, {
          hint: `The types are ${FIELD_TYPES.join(', ')}.`,
        });
      }),
    );
  },
};

function refuseOthers(resource: Resource, types: ReadonlyMap<string, FieldType>): void {
  const others = fieldNames(resource).filter((name) => !types.has(name));
  if (others.length === 0) return;
  const what = others.length === 1 ? 'a field that is' : 'fields that are';
  const message = `${resource.name} has ${what} not listed: ${quoteList(others)}`;
  const hint = 'List each with its type, or take --only away to let other fields pass.';
  throw new DfsError('unexpected-field', message, { hint });
}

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
    only: optional(flag, 'Also stop if the table has any other field.', { default: false }),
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
  run(pkg, { types, only, resources }, context) {
    const chosen = selectResources(pkg, resources);
    return checkResources(pkg, chosen, { policy: 'raise', host: context }, (resource) => {
      for (const name of types.keys()) requireColumn(resource, name);
      if (only) refuseOthers(resource, types);
      return expectTypes(resource, types);
    });
  },
});
