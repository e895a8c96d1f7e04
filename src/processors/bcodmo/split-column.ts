import { DfsError, quote, UsageError } from '../../base/errors.js';
import { compileRegex, type PythonRegex } from '../../base/regex/index.js';
import { splitList } from '../../base/split-list.js';
import { count } from '../../base/words.js';
import { fieldList, fieldName } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { type Resource, withColumns } from '../../table/resource.js';
import { textWriter } from './shared/cell-text.js';
import {
  entries,
  type EntryArgs,
  looseFlag,
  looseText,
  needed,
  orBlank,
  regex,
} from './shared/loose.js';
import { asWritten, metadataOf, preserveMetadata, rewrite } from './shared/rewrite.js';
import { mapHaving, type RowScope, scopeOf, scopeParams } from './shared/scope.js';

const options = {
  output_fields: optional(orBlank(fieldList), 'The fields to write, all of type string.'),
  pattern: optional(orBlank(regex), 'A regex with one group for each output field.'),
  delimiter: optional(
    looseText,
    'Instead of a pattern, a regex to split at. A single character stands for itself.',
  ),
  preserve_metadata: preserveMetadata,
};

const item = { input_field: required(fieldName, 'The field to split.'), ...options };

type Rule = EntryArgs<typeof item>;
type Splitter = (text: string) => readonly (string | null | undefined)[];

const PASS_OVER = 'To pass over such rows, add --boolean_statement or --missing_values.';

function byPattern(pattern: PythonRegex, parts: number): Splitter {
  if (pattern.groupCount !== parts) {
    const message = `the pattern has ${count(pattern.groupCount, 'group')} for ${count(parts, 'output field')}`;
    throw new UsageError('bad-argument', message);
  }
  return (text) => {
    const match = pattern.search(text);
    if (match !== null) return match.slice(1);
    const message = `${quote(text)} does not match the pattern ${quote(pattern.pattern)}`;
    throw new DfsError('no-match', message, { hint: PASS_OVER });
  };
}

/** Several times as fast as `split` on short texts. */
function splitAt(text: string, delimiter: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let end; (end = text.indexOf(delimiter, start)) >= 0; start = end + delimiter.length) {
    pieces.push(text.slice(start, end));
  }
  pieces.push(text.slice(start));
  return pieces;
}

function byDelimiter(delimiter: string, parts: number): Splitter {
  const isPlain = delimiter.length === 1 || !/[\\.*+?|()[\]{}^$]/.test(delimiter);
  const pattern = isPlain ? undefined : compileRegex(delimiter);
  return (text) => {
    const pieces = pattern?.split(text) ?? splitAt(text, delimiter);
    if (pieces.length === parts) return pieces;
    const message = `${quote(text)} splits at ${quote(delimiter)} into ${count(pieces.length, 'part')}, not ${parts}`;
    throw new DfsError('no-match', message, { hint: PASS_OVER });
  };
}

function splitterFor({ pattern, delimiter }: Rule, parts: number): Splitter {
  if (pattern !== undefined && delimiter === undefined) return byPattern(pattern, parts);
  if (delimiter !== undefined && pattern === undefined) return byDelimiter(delimiter, parts);
  throw new UsageError('bad-argument', 'expected either a pattern or a delimiter');
}

function split(resource: Resource, scope: RowScope, rule: Rule): Resource {
  const names = needed(rule, 'output_fields');
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined)
    throw new UsageError('bad-argument', `output_fields has ${quote(twice)} twice`);
  const splitter = splitterFor(rule, names.length);
  const metadata = metadataOf(resource, rule.input_field, rule);
  const outputs = names.map((name) => ({ ...metadata, name, type: 'string' as const }));
  return rewrite(resource, scope, { inputs: [rule.input_field], outputs }, ([column], writers) => {
    const cells = asWritten(column);
    const writes = writers.map((writer) => textWriter(writer, resource, scope.missing));
    return (row) => {
      const pieces = splitter(cells.text(row));
      for (let i = 0; i < writes.length; i++) writes[i](pieces[i] ?? '');
    };
  });
}

export default defineProcessor({
  name: 'split_column',
  kind: 'transform',
  summary: 'Split a field into several, by a pattern or at a delimiter.',
  synonyms: ['split', 'separate'],
  details:
    'A value that does not match, or has another number of parts, is an error. An empty part is null, and a null input gives nulls with its marker.',
  params: {
    fields: required(
      entries(item, 'input_field'),
      'The field to split, or a list of objects with "input_field" and any of the options below.',
      { aliases: ['input_field'] },
    ),
    ...options,
    delete_input: optional(
      looseFlag,
      'Remove the input field afterwards, unless it is also an output.',
    ),
    ...scopeParams,
  },
  positional: ['fields'],
  rest: 'fields',
  otherOrder: ([input, ...outputs], isGiven) =>
    outputs.length > 0 && !isGiven('output_fields')
      ? { fields: [input], output_fields: outputs.flatMap((word) => splitList(word)) }
      : undefined,
  examples: [
    {
      about: 'Split at a delimiter',
      given: { samples: 'id\nEN12-004\n' },
      command: 'split_column id cruise,cast --delimiter=-',
      gives: 'id,cruise,cast\nEN12-004,EN12,004\n',
    },
    {
      about: 'Split by a pattern, and drop the input',
      given: { samples: 'layer\n10 to 25 m\n' },
      command:
        "split_column layer --pattern='(\\d+) to (\\d+)' --output_fields=top,bottom --delete_input",
      gives: 'top,bottom\n10,25\n',
    },
  ],
  run(pkg, args, context) {
    const rules = args.fields.map((each) => ({ ...args, ...each }));
    const gone = new Set(args.delete_input ? rules.map((rule) => rule.input_field) : []);
    for (const { input_field: input, output_fields: outputs } of rules) {
      if (outputs?.includes(input)) gone.delete(input);
    }
    return mapHaving(pkg, args.resources, rules[0].input_field, context, (resource) => {
      const scope = scopeOf(resource, args, context);
      const result = rules.reduce((table, rule) => split(table, scope, rule), resource);
      if (gone.size > 0 && scope.passes?.includes(0)) {
        context.note(`${resource.name}: the input is also gone from the rows that were not split`);
      }
      return withColumns(
        result,
        result.columns.filter(({ field }) => !gone.has(field.name)),
      );
    });
  },
});
