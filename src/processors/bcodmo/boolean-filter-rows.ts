import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { keepRows } from '../../ops/rows.js';
import { mapHaving, rowTest, scopeParams } from './shared/scope.js';

export default defineProcessor({
  name: 'boolean_filter_rows',
  kind: 'transform',
  summary: 'Keep the rows where a statement holds.',
  details:
    "A statement compares {fields}, numbers, 'text', dates, re'regexes', NULL and LINE_NUMBER with == != < <= > >=, and joins comparisons with AND and OR. Values count by their field's type, and < or > with a null is false.",
  params: {
    ...scopeParams,
    boolean_statement: required(
      scopeParams.boolean_statement.type,
      'The statement that a row must pass.',
    ),
  },
  positional: ['boolean_statement', 'resources'],
  examples: [
    {
      about: 'Keep northern rows that have a depth',
      given: { casts: 'lat,depth\n61.2,40\n12.0,15\n58.3,\n' },
      command: "boolean_filter_rows '{lat} > 50 AND {depth} != NULL'",
      gives: 'lat,depth\n61.2,40\n',
    },
  ],
  run(pkg, { boolean_statement: condition, resources, missing_values: missing }, context) {
    if (condition === undefined) {
      context.note('the statement is empty, so every row is kept');
      return pkg;
    }
    return mapHaving(pkg, resources, condition.fields.at(0), context, (resource) =>
      keepRows(resource, rowTest(resource, condition, missing, context)),
    );
  },
});
