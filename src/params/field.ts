/** The parameters that describe a field, for `set_type` and `add_field`. */
import { UsageError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import type { Properties } from '../base/objects.js';
import { nearest } from '../base/suggest.js';
import { CONSTRAINT_NAMES } from '../schema/constraints/index.js';
import { checkType } from '../schema/descriptor.js';
import { FIELD_TYPES, type FieldType } from '../table/field.js';
import { anything, flag, listOf, object, text, texts } from './types.js';
import { optional, type ParamType } from './param.js';
import type { Args, Params } from './declaration.js';

export const fieldType: ParamType<FieldType> = {
  name: 'type',
  completes: FIELD_TYPES,
  fromText: (word) => word,
  check: checkType,
};

/** Words, or JSON items that may be labelled: `{"value": "nd", "label": "not done"}`. */
export const labelledValues = listOf({ ...anything, name: 'text' });

export const fieldOptions = {
  format: optional(
    text,
    'For dates and times, a pattern such as %d/%m/%Y, or any. For a string: email, uri, uuid or ' +
      'binary. For a geopoint: array or object. For geojson: topojson.',
  ),
  decimalChar: optional(text, 'The decimal mark of a number.'),
  groupChar: optional(text, 'The mark between groups of digits.'),
  bareNumber: optional(flag, 'Set it to false to drop text around a number, such as $ or %.'),
  trueValues: optional(texts, 'The words that mean true.'),
  falseValues: optional(texts, 'The words that mean false.'),
  delimiter: optional(text, "What separates a list's items. A comma by default."),
  itemType: optional(text, "The type of a list's items."),
  missingValues: optional(labelledValues, 'Texts that stand for a missing value in this field.', {
    aliases: ['missing_values'],
  }),
  categories: optional(labelledValues, 'The only values that a string or an integer may have.'),
  constraints: optional(object, 'Table Schema constraints, such as {"minimum": 0}.'),
};

export const otherProperties = {
  type: anything,
  help: 'Any other property of the field, such as --title or --unit.',
};

/** `es:itemType` and `osType` are other tools' own properties, however much they look like ours. */
function isQualified(name: string, known: string): boolean {
  const ending = known[0].toUpperCase() + known.slice(1);
  return name.includes(':') || (name.endsWith(ending) && name.length > ending.length + 1);
}

/** Any name may be a property, so a slip of the keyboard would otherwise pass as one. */
export function refuseMisspelt(extra: Properties, known: readonly string[]): void {
  for (const name of Object.keys(extra)) {
    const match = known.includes(name) ? undefined : nearest(name, known);
    if (match === undefined || isQualified(name, match)) continue;
    const hint = `Did you mean --${match}?`;
    throw new UsageError('unknown-option', `unknown option --${name}`, { hint });
  }
}

/** The properties that a call gives its field. `params` are all those of the processor. */
export function fieldProperties(
  args: Args<typeof fieldOptions> & { readonly type: FieldType | undefined },
  params: Params,
  host: Pick<Host, 'note'>,
): Properties {
  refuseMisspelt(args.extra, Object.keys(params));
  for (const name of CONSTRAINT_NAMES.filter((each) => Object.hasOwn(args.extra, each))) {
    host.note(
      `--${name} is only stored. To have it checked, give --constraints='{"${name}": ...}'`,
    );
  }
  const keys = ['type', ...Object.keys(fieldOptions)] as (keyof typeof args)[];
  const given = keys.map((key) => [key, args[key]]).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(given), ...args.extra };
}
