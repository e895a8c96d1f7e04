import { compileRegex } from '../../base/regex/index.js';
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
    "Changes the case of the regex's groups, or of the whole match if it has none. If there is a replacement, its case is changed instead.",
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

/** The matched text with its groups changed. A group inside another is changed with that one. */
function withGroupsChanged(match: RegExpExecArray, change: (text: string) => string): string {
  const spans = (match.indices ?? []).slice(1) as ([number, number] | undefined)[];
  const ordered = spans.filter((span) => span !== undefined).sort(([a], [b]) => a - b);
  const last = match.index + match[0].length;
  let [result, done] = ['', match.index];
  for (const span of ordered) {
    // A group in a lookahead or a lookbehind may reach outside the match.
    const [start, end] = span.map((at) => Math.min(last, Math.max(done, at)));
    result += match.input.slice(done, start) + change(match.input.slice(start, end));
    done = end;
  }
  return result + match.input.slice(done, last);
}

function replacerFor(pattern: Pattern): (text: string) => string {
  const { replace_function: casing = 'string', replace } = pattern;
  const find = needed(pattern, 'find');
  if (casing === 'string') return find.replacer(needed(pattern, 'replace'));
  const change = (text: string): string =>
    casing === 'uppercase' ? text.toUpperCase() : text.toLowerCase();
  if (!replace && find.groupCount > 0)
    return compileRegex(find.pattern, 'd').replacer((match) => withGroupsChanged(match, change));
  const fill = compileReplacement(replace || '\\g<0>', find);
  return find.replacer((match) => change(fill(match)));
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
  fullName: 'bcodmo.find_replace',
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
