import { compileReplacement } from '../../base/regex/replacement.js';
import { matchFields } from '../../params/names.js';
import { choice, fieldName, text } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { declaredMarkers } from '../../schema/missing.js';
import { requireColumn } from '../../table/resource.js';
import { replaceInField } from '../fields/find-replace.js';
import { entries, type EntryArgs, looseFlag, needed, orBlank, regex } from './shared/loose.js';
import { mapHaving, type RowScope, scopeOf, scopeParams } from './shared/scope.js';

const options = {
  find: optional(regex, 'The regex to look for.'),
  replace: optional(text, 'What to put in its place. \\1 and \\g<name> are its groups.'),
  replace_function: optional(
    orBlank(choice(['string', 'uppercase', 'lowercase'])),
    'Changes the case of the replacement, or of the match itself if there is no replacement.',
  ),
  replace_missing_values: optional(
    looseFlag,
    'Also replace in null cells, whose text is their marker.',
  ),
};

type Pattern = EntryArgs<typeof options>;

const item = {
  name: required(fieldName, 'The field to change.'),
  patterns: optional(entries(options), 'The replacements, in order.'),
};

function replacerFor(pattern: Pattern): (text: string) => string {
  const { replace_function: casing = 'string', replace } = pattern;
  const find = needed(pattern, 'find');
  if (casing === 'string') return find.replacer(needed(pattern, 'replace'));
  const fill = compileReplacement(replace || '\\g<0>', find);
  return find.replacer((match) =>
    casing === 'uppercase' ? fill(match).toUpperCase() : fill(match).toLowerCase(),
  );
}

function compile(
  patterns: readonly Pattern[],
  { passes, missing = [] }: RowScope,
): Parameters<typeof replaceInField>[2] {
  const replacers = patterns.map(replacerFor);
  return (old, row, isNull) => {
    if (passes?.[row] === 0) return old;
    const isMissing = isNull || missing.includes(old);
    let next = old;
    for (const [i, replace] of replacers.entries()) {
      if (!isMissing || next !== old || patterns[i].replace_missing_values) next = replace(next);
    }
    return next;
  };
}

export default defineProcessor({
  name: 'find_replace',
  kind: 'transform',
  summary: 'Replace what a regex matches, in the rows where a statement holds.',
  details:
    "Regexes and replacements are Python's. A result that is empty, or one of the resource's missing-value markers, is null. A field keeps its type if the new texts are of that type; otherwise it becomes a string.",
  params: {
    fields: required(
      entries(item, 'name'),
      'Names or regexes of fields, or a list of {"name", "patterns"}, where each pattern is an object of the options below.',
    ),
    ...options,
    ...scopeParams,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Capitalise the genus in the deep samples',
      given: { nets: 'depth,taxon\n5,copepod egg\n200,calanus sp.\n' },
      command:
        "bcodmo.find_replace taxon --find='^.' --replace_function=uppercase --boolean_statement='{depth} > 50'",
      gives: 'depth,taxon\n5,copepod egg\n200,Calanus sp.\n',
    },
  ],
  run(pkg, args, context) {
    return mapHaving(pkg, args.resources, args.fields[0].name, context, (original) => {
      const scope = scopeOf(original, args, context);
      let resource = original;
      for (const { name: selector, patterns: own } of args.fields) {
        const patterns = own?.map((each) => ({ ...args, ...each })) ?? [args];
        const areReplaced = patterns.some((each) => each.replace_missing_values);
        for (const name of [...matchFields([original], [selector]).values()].flat()) {
          const markers = declaredMarkers(requireColumn(resource, name).field, resource.schema);
          const nulls = { areReplaced, markers };
          resource = replaceInField(resource, name, compile(patterns, scope), context, nulls);
        }
      }
      return resource;
    });
  },
});
