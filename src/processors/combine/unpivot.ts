import * as v from 'valibot';
import { quote, UsageError } from '../../base/errors.js';
import { compileRegex } from '../../base/regex/index.js';
import { compileReplacement } from '../../base/regex/replacement.js';
import { suggest } from '../../base/suggest.js';
import { defineProcessor } from '../../engine/processor.js';
import { type Melted, unpivotColumns } from '../../ops/reshape/unpivot.js';
import { matchFields, matchNames } from '../../params/names.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { checkShape, namedEntries } from '../../params/shape.js';
import { choice, flag, listOf } from '../../params/types.js';
import { jsonOrText } from '../../params/word.js';
import type { NewField } from '../../schema/value-writer.js';
import { FIELD_TYPES, isFieldType } from '../../table/field.js';
import { fieldNames, type Resource } from '../../table/resource.js';
import { fromPlain } from '../../values/plain.js';
import type { Value } from '../../values/value.js';

const PATTERN = v.strictObject({ name: v.string(), keys: v.optional(namedEntries(v.unknown())) });
const FIELD = v.looseObject({ name: v.string(), type: v.optional(v.string()) });

type Pattern = v.InferOutput<typeof PATTERN>;

const pattern: ParamType<Pattern> = {
  name: 'field or JSON',
  completes: 'field',
  fromText: jsonOrText,
  check: (data) => checkShape(PATTERN, typeof data === 'string' ? { name: data } : data),
};

const newField: ParamType<NewField> = {
  name: 'NAME[:TYPE] or JSON',
  fromText: jsonOrText,
  async check(data) {
    if (typeof data === 'string') {
      const [, name, type] = /^([^]+):(\w+)$/.exec(data) ?? [];
      return isFieldType(type) ? { name, type } : { name: data };
    }
    const field = checkShape(FIELD, data);
    if (field.type !== undefined) await choice(FIELD_TYPES).check(field.type);
    return field as NewField;
  },
};

function checkKeys(patterns: readonly Pattern[], names: readonly string[]): void {
  const stray = patterns
    .flatMap(({ keys = [] }) => [...keys])
    .find(([key]) => !names.includes(key));
  if (stray === undefined) return;
  throw new UsageError('bad-argument', `the key ${quote(stray[0])} is not among extra_keys`, {
    hint: suggest(stray[0], names, 'keys'),
  });
}

/** Without `keys`, the key fields take the groups of the regex, or else the first takes the name. */
function keysFor(
  { name: regex, keys }: Pattern,
  field: string,
  names: readonly string[],
): Map<string, Value> {
  const compiled = regex === field ? undefined : compileRegex(regex);
  const match = compiled?.fullmatch(field);
  if (keys === undefined) {
    const texts = match && match.length > 1 ? match.slice(1) : [field];
    return new Map(names.map((name, i) => [name, texts.at(i) ?? null]));
  }
  const fill = (value: unknown): Value =>
    compiled && match && typeof value === 'string'
      ? compileReplacement(value, compiled)(match)
      : fromPlain(value);
  return new Map([...keys].map(([name, value]) => [name, fill(value)]));
}

/** A field that several patterns match belongs to the first. */
function meltedBy(
  patterns: readonly Pattern[],
  resource: Resource,
  keyNames: readonly string[],
  regex: boolean,
): Melted[] {
  const left = new Map(resource.columns.map((column) => [column.field.name, column]));
  const names = fieldNames(resource);
  return patterns.flatMap((each) =>
    matchNames(names, each.name, regex).flatMap((name) => {
      const column = left.get(name);
      left.delete(name);
      return column === undefined ? [] : [{ column, keys: keysFor(each, name, keyNames) }];
    }),
  );
}

const given = { yields: 'farm,oats_2021,rye_2022\nBrae,4.50,3\n' };

export default defineProcessor({
  name: 'unpivot',
  kind: 'transform',
  summary: 'Turn fields into rows.',
  synonyms: ['melt', 'pivot_longer', 'gather', 'long', 'reshape'],
  details:
    'Each row becomes one row for each unpivoted field: the other fields, then the key fields, then the value. Nulls are kept, with their markers. A resource that has none of the fields stays as it is.',
  params: {
    unpivot_fields: required(
      listOf(pattern),
      'Names or regexes. The groups of a regex fill the key fields in order; without groups, the first takes the field\'s name. Or say what each key gets: [{"name": REGEX, "keys": {KEY: "\\\\1"}}].',
      { aliases: ['cols', 'value_vars'] },
    ),
    extra_keys: optional(
      listOf(newField),
      'The key fields. By default there is one, called "field".',
      {
        aliases: ['names_to', 'var_name'],
      },
    ),
    extra_value: optional(
      newField,
      'The field for the cells, value by default. Without a type it takes the one that they share.',
      { aliases: ['values_to', 'value_name'] },
    ),
    regex: optional(flag, 'Whether a name that equals no field is a regex.', { default: true }),
    resources: allResources,
  },
  positional: ['unpivot_fields', 'extra_keys', 'extra_value', 'regex', 'resources'],
  foreignOptions: [
    [
      ['id_vars'],
      'Name the fields to turn into rows instead, or give a regex for them. All others stay.',
    ],
  ],
  examples: [
    {
      about: 'Two fields by name',
      given,
      command: 'unpivot oats_2021,rye_2022',
      gives: 'farm,field,value\nBrae,oats_2021,4.50\nBrae,rye_2022,3\n',
    },
    {
      about: 'Take the names apart with a regex',
      given,
      command: "unpivot '([a-z]+)_([0-9]+)' crop,year:integer tonnes",
      gives: 'farm,crop,year,tonnes\nBrae,oats,2021,4.50\nBrae,rye,2022,3\n',
    },
  ],
  run(pkg, { unpivot_fields: patterns, extra_keys, extra_value, regex, resources }) {
    const [keys, value] = [extra_keys ?? [{ name: 'field' }], extra_value ?? { name: 'value' }];
    const keyNames = keys.map(({ name }) => name);
    checkKeys(patterns, keyNames);
    const names = patterns.map(({ name }) => name);
    matchFields(selectResources(pkg, resources), names, regex);
    return mapResources(pkg, resources, (resource) => {
      const melted = meltedBy(patterns, resource, keyNames, regex);
      return melted.length === 0 ? resource : unpivotColumns(resource, melted, keys, value);
    });
  },
});
