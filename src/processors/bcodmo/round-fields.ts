import { quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { matchFields } from '../../params/names.js';
import { fieldName, wholeNumber } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import type { Resource } from '../../table/resource.js';
import { entries, type EntryArgs, looseFlag, needed, orBlank } from './shared/loose.js';
import { numberReader, trimmedNumber } from './shared/numbers.js';
import { rewrite } from './shared/rewrite.js';
import { mapHaving, type RowScope, scopeOf, scopeParams } from './shared/scope.js';

const options = {
  digits: optional(
    orBlank(wholeNumber(-100, 100)),
    'The decimal places to keep. -2 rounds to hundreds.',
  ),
  preserve_trailing_zeros: optional(looseFlag, 'Write every place: 7.10, not 7.1.'),
  maximum_precision: optional(looseFlag, 'Leave a value with fewer places as it is.'),
  convert_to_integer: optional(looseFlag, 'Make the field an integer, if digits is 0.'),
};

const item = { name: required(fieldName, 'The field to round.'), ...options };

function round(
  resource: Resource,
  scope: RowScope,
  rule: EntryArgs<typeof item>,
  host: Host,
): Resource {
  const { name, preserve_trailing_zeros: keepsZeros, maximum_precision: onlyShortens } = rule;
  const place = 0 - needed(rule, 'digits');
  const type = rule.convert_to_integer && place === 0 ? 'integer' : 'number';
  if (rule.convert_to_integer && place !== 0) {
    host.note(`${quote(name)} stays a number: convert_to_integer needs digits to be 0`);
  }
  const plan = { inputs: [name], outputs: [{ name, type }] } as const;
  return rewrite(resource, scope, plan, ([column], [writer]) => {
    const read = numberReader(column, ['number']);
    return (row) => {
      const value = read(row);
      if (!value.isFinite || (onlyShortens && value.exponent > place)) return writer.push(value);
      const rounded = value.rescaled(place);
      writer.push(keepsZeros ? rounded : trimmedNumber(rounded));
    };
  });
}

export default defineProcessor({
  name: 'round_fields',
  kind: 'transform',
  summary: 'Round fields of type number.',
  synonyms: ['round'],
  details:
    'Rounding is exact, and a half goes to the even digit: 2.675 becomes 2.68, and 2.665 becomes 2.66. Nulls keep their markers.',
  params: {
    fields: required(
      entries(item, 'name'),
      'Names or regexes of the fields, or a list of objects with "name" and any of the options below.',
    ),
    ...options,
    ...scopeParams,
  },
  positional: ['fields'],
  rest: 'fields',
  otherOrder: (words, isGiven) =>
    words.length > 1 && /^-?\d+$/.test(words[words.length - 1]) && !isGiven('digits')
      ? { fields: words.slice(0, -1), digits: words.at(-1) }
      : undefined,
  examples: [
    {
      about: 'Round to two places',
      given: { casts: 'temp\n14.256\n' },
      command: 'round_fields temp 2',
      gives: 'temp\n14.26\n',
    },
    {
      about: 'Round two fields',
      given: { casts: 'temp,sal\n14.256,35.1\n2.665,34.999\n' },
      command: 'round_fields temp sal --digits=2',
      gives: 'temp,sal\n14.26,35.1\n2.66,35\n',
    },
    {
      about: 'Round each field in its own way',
      given: { casts: 'depth,sal\n10.6,35.1\n' },
      command: `round_fields '[{"name": "depth", "digits": 0, "convert_to_integer": true}, {"name": "sal", "digits": 3, "preserve_trailing_zeros": true}]'`,
      gives: 'depth,sal\n11,35.100\n',
    },
  ],
  run(pkg, args, context) {
    return mapHaving(pkg, args.resources, args.fields[0].name, context, (resource) => {
      const scope = scopeOf(resource, args, context);
      const rules = args.fields.flatMap((each) =>
        [...matchFields([resource], [each.name]).values()]
          .flat()
          .map((name) => ({ ...args, ...each, name })),
      );
      return rules.reduce((table, rule) => round(table, scope, rule, context), resource);
    });
  },
});
