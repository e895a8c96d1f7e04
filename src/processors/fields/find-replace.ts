import * as v from 'valibot';
import { UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { compileRegex } from '../../base/regex/index.js';
import { retyped } from '../../ops/edit/field-writer.js';
import { matchFields } from '../../params/names.js';
import { checkShape } from '../../params/shape.js';
import { listOf, text } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { eachRow } from '../../ops/rows.js';
import { plainParser } from '../../schema/parse.js';
import { losesZeros } from '../../schema/types/integer.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { CellCursor } from '../../table/cursor.js';
import { editedFrom } from '../../table/lineage/derivation.js';
import { putColumns, requireColumn, type Resource } from '../../table/resource.js';

const TEXT = v.pipe(v.union([v.string(), v.number()]), v.transform(String));
const PATTERN = v.strictObject({ find: TEXT, replace: TEXT });
const FIELD = v.strictObject({ name: v.string(), patterns: v.optional(v.array(PATTERN)) });

const fieldPatterns = listOf({
  name: 'field or JSON',
  completes: 'field',
  fromText: (word) => word,
  check: (data) => checkShape(FIELD, typeof data === 'string' ? { name: data } : data),
});

interface Nulls {
  /** Whether `replace` also gets the markers of null cells, which otherwise stay as they are. */
  readonly areReplaced?: boolean;
  /** New texts that make a cell null, besides the empty one. */
  readonly markers?: readonly string[];
}

/**
 * Passes the text of each cell of a field through `replace`. The field keeps its type if the new
 * texts are of that type, and else becomes a string.
 */
export function replaceInField(
  resource: Resource,
  name: string,
  replace: (text: string, row: number, isNull: boolean) => string,
  host: Pick<Host, 'note'>,
  { areReplaced = false, markers = [] }: Nulls = {},
): Resource {
  const { field, data } = requireColumn(resource, name);
  const [cursor, parse] = [new CellCursor(data), plainParser(field)];
  const writer = new ColumnWriter(resource.columns.length);
  let [changed, fits] = [false, true];
  eachRow(resource, (row) => {
    const old = cursor.text(row);
    const isNull = cursor.isNull(row);
    const next = isNull && !areReplaced ? old : replace(old, row, isNull);
    changed ||= next !== old;
    if (next === old ? isNull : next === '' || markers.includes(next)) writer.pushNull(next);
    else {
      fits &&= next === old || (parse(next) !== undefined && !losesZeros(field.type, next));
      writer.push(next);
    }
  });
  const replaced = editedFrom(writer.finish(), data);
  if (!changed) return resource;
  const next = fits ? field : retyped(field, 'string', resource.name, host);
  return putColumns(resource, [{ field: next, data: replaced }]);
}

function compile(patterns: readonly v.InferOutput<typeof PATTERN>[]): (text: string) => string {
  const replacers = patterns.map(({ find, replace }) => compileRegex(find).replacer(replace));
  return (old) => replacers.reduce((next, replace) => replace(next), old);
}

function shortForm(find?: string, replace?: string): v.InferOutput<typeof PATTERN>[] {
  if (find !== undefined && replace !== undefined) return [{ find, replace }];
  const hint = 'For example: find_replace note --find=colour --replace=color';
  const message = 'a field without "patterns" needs both --find and --replace';
  throw new UsageError('missing-argument', message, { hint });
}

export default defineProcessor({
  name: 'find_replace',
  kind: 'transform',
  summary: 'Replace what a regex matches in the cells of some fields.',
  synonyms: ['replace', 'sub', 'gsub', 'ssub', 'sed', 'str_replace', 'substitute', 'tr'],
  details:
    "Regexes and replacements are Python's. Empty cells are left alone, and a cell with no text " +
    'left becomes empty. A field keeps its type if the new texts are of that type; otherwise it ' +
    'becomes a string. So does an integer field that gets leading zeros, as in 007.',
  params: {
    fields: required(
      fieldPatterns,
      'Names or regexes of fields, or a JSON list of {"name", "patterns": [{"find", "replace"}]}.',
    ),
    resources: allResources,
    find: optional(text, 'The regex to look for in the fields that are given by name.'),
    replace: optional(text, 'What to put in its place. \\1 and \\g<name> are its groups.'),
  },
  positional: ['fields', 'resources'],
  rest: 'fields',
  otherOrder: (words, isGiven) =>
    words.length === 3 && !isGiven('find') && !isGiven('replace')
      ? { fields: [words[0]], find: words[1], replace: words[2] }
      : undefined,
  examples: [
    {
      about: 'Give the field, the regex and its replacement',
      given: { casts: 'note\ngrey colour\n' },
      command: 'find_replace note colour color',
      gives: 'note\ngrey color\n',
    },
    {
      about: 'Turn names around',
      given: { crew: 'name\n"Berg, Jonas"\n' },
      command: "find_replace name --find='(\\w+), (\\w+)' --replace='\\2 \\1'",
      gives: 'name\nJonas Berg\n',
    },
    {
      about: 'Apply several patterns in turn',
      given: { casts: 'sea\nv. rough\n' },
      command: `find_replace '[{"name":"sea","patterns":[{"find":"v\\\\.","replace":"very"},{"find":" ","replace":"_"}]}]'`,
      gives: 'sea\nvery_rough\n',
    },
  ],
  run(pkg, { fields, resources, find, replace }, context) {
    const chosen = selectResources(pkg, resources);
    const jobs = fields.map(({ name, patterns }) => ({
      replacer: compile(patterns ?? shortForm(find, replace)),
      matches: matchFields(chosen, [name]),
    }));
    return mapResources(pkg, resources, (original) => {
      let resource = original;
      for (const { replacer, matches } of jobs) {
        for (const name of matches.get(original) ?? []) {
          resource = replaceInField(resource, name, replacer, context);
        }
      }
      return resource;
    });
  },
});
