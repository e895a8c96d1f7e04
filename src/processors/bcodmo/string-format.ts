import { quote, UsageError } from '../../base/errors.js';
import { count } from '../../base/words.js';
import { parseTemplate } from '../../expressions/format/placeholders.js';
import { compileTemplate, type Template } from '../../expressions/format/template.js';
import { fieldList, text } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { formatGaps } from '../../ops/fill.js';
import { TableRow } from '../../ops/table-row.js';
import { findColumn, type Resource } from '../../table/resource.js';
import { fieldTemplates, type Gapped, templateProperty } from '../../table/templates.js';
import { textWriter } from './shared/cell-text.js';
import { entries, type EntryArgs, looseField, needed, newName, orBlank } from './shared/loose.js';
import { rewrite } from './shared/rewrite.js';
import { mapHaving, type RowScope, scopeOf, scopeParams } from './shared/scope.js';

const options = {
  input_string: optional(text, 'A Python format string, such as {0}-{1:03d}.'),
  input_fields: optional(orBlank(fieldList), 'The fields that {0}, {1} and so on stand for.'),
  input_field: optional(
    looseField,
    'The one field that {0} stands for, if there is no input_fields.',
  ),
};

const item = { output_field: required(newName, 'The field to write.'), ...options };

type Rule = EntryArgs<typeof item>;

function inputsOf({ input_fields: many, input_field: one }: Rule): string[] {
  return many ?? (one === undefined ? [] : [one]);
}

/** The template with a number in every `{}`, as Python counts them. */
function numbered(source: string): string {
  let next = 0;
  const parts = parseTemplate(source).map((part) => {
    if (typeof part === 'string') return part.replace(/[{}]/, '$&$&');
    return `{${/^(?:[.[]|$)/.test(part.name) ? next++ : ''}${part.text}}`;
  });
  return parts.join('');
}

/** The template's gaps, with the name of a field for each number. */
function namedGaps(source: string, names: readonly string[]): Gapped {
  const { literals, slots } = formatGaps(numbered(source));
  return { literals, slots: slots.map((slot) => slot.replace(/^\d+/, (i) => names[Number(i)])) };
}

function compile(source: string, positions: readonly string[]): Template {
  const template = compileTemplate(numbered(source), positions);
  const unknown = template.fields.find((name) => !positions.includes(name));
  if (unknown === undefined) return template;
  const message = `${quote(source)} asks for {${unknown}}, but has ${count(positions.length, 'input field')}`;
  throw new UsageError('bad-format', message, {
    hint: 'The first of input_fields is {0}, the second {1}.',
  });
}

function format(resource: Resource, scope: RowScope, rule: Rule): Resource {
  const names = inputsOf(rule);
  const source = needed(rule, 'input_string');
  const template = compile(source, Object.keys(names));
  const inputs = template.fields.map((position) => names[Number(position)]);
  // Rows out of scope keep the text that they had.
  const kept = scope.passes && findColumn(resource, rule.output_field);
  const filledFrom = templateProperty(namedGaps(source, names), ...fieldTemplates(kept?.field));
  const outputs = [{ name: rule.output_field, type: 'string', ...filledFrom } as const];
  return rewrite(resource, scope, { inputs, outputs }, (columns, [writer]) => {
    const renamed = columns.map((each, i) => ({
      ...each,
      field: { ...each.field, name: template.fields[i] },
    }));
    const row = new TableRow({ ...resource, columns: renamed });
    const write = textWriter(writer, resource, scope.missing);
    return (index) => write(template.fill(row.at(index)));
  });
}

export default defineProcessor({
  name: 'string_format',
  kind: 'transform',
  summary: "Write a string field from other fields, with Python's str.format.",
  details:
    'The types of the inputs count: {0:03d} needs an integer, and {0:.2f} a number or an integer. If an input is null, so is the result, with the same marker.',
  params: {
    fields: required(
      entries(item, 'output_field'),
      'The field to write, or a list of objects with "output_field" and the options below.',
      { aliases: ['output_field'] },
    ),
    ...options,
    ...scopeParams,
  },
  positional: ['fields', 'input_string'],
  examples: [
    {
      about: 'Build an identifier',
      given: { casts: 'cruise,cast\nEN12,4\n' },
      command: "string_format id '{0}-{1:03d}' --input_fields=cruise,cast",
      gives: 'cruise,cast,id\nEN12,4,EN12-004\n',
    },
  ],
  run(pkg, args, context) {
    const rules = args.fields.map((each) => ({ ...args, ...each }));
    return mapHaving(pkg, args.resources, inputsOf(rules[0]).at(0), context, (resource) => {
      const scope = scopeOf(resource, args, context);
      return rules.reduce((table, rule) => format(table, scope, rule), resource);
    });
  },
});
