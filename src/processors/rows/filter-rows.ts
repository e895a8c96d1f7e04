import { UsageError } from '../../base/errors.js';
import { defineProcessor } from '../../engine/processor.js';
import { isUserFunction } from '../../expressions/user-function.js';
import { anyValueTest, matchingRows } from '../../ops/filter.js';
import { goesInPieces } from '../../ops/pieces/choice.js';
import { keepRows, takeRows } from '../../ops/rows.js';
import { fieldValues, rowCondition } from '../../params/filter.js';
import { optional } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';

export default defineProcessor({
  name: 'filter_rows',
  kind: 'transform',
  summary: 'Keep the rows that meet a condition.',
  synonyms: ['filter', 'where', 'query', 'subset', 'keep rows', 'drop rows', 'dropna'],
  details:
    'The condition is a Python expression in which a field is a bare name, or is in braces: ' +
    '{Depth (m)}. A comparison with a null is false, and "depth is None" finds nulls.\n\n' +
    'A row stays if any one of the conditions of --equals and --not_equals holds, even among the ' +
    'keys of one JSON object. To require several, write a condition with "and", or ' +
    'filter twice. An empty value or null matches an empty cell. A marker, such as bdl, matches ' +
    'the empty cells that have it.\n\n' +
    'A value is read by the type of its field: 1 matches 1.0, day > "2024-03-01" compares dates, ' +
    'and zip == 00501 finds that text.',
  params: {
    condition: optional(
      rowCondition,
      `An expression such as 'lat > 50 and site == "A"', a lambda, an arrow function or a BCO-DMO statement.`,
    ),
    equals: optional(fieldValues, 'Keep a row whose field has this value. Also a JSON list.'),
    not_equals: optional(fieldValues, 'Keep a row whose field has any other value.'),
    resources: allResources,
  },
  positional: ['condition', 'equals', 'not_equals', 'resources'],
  examples: [
    {
      about: 'Keep rows by an expression',
      given: { casts: 'site,depth\nA,150\nB,20\nC,300\n' },
      command: `filter_rows 'depth > 100 and site in ("A", "B")'`,
      gives: 'site,depth\nA,150\n',
    },
    {
      about: 'Keep rows by a Python lambda',
      given: { casts: 'id,lat\n1,49.5\n2,51.0\n' },
      command: `filter_rows 'lambda row: row["lat"] > 50'`,
      gives: 'id,lat\n2,51.0\n',
    },
    {
      about: 'Keep rows by a statement',
      given: { casts: 'lat,depth\n49.5,10\n51.0,\n52.5,30\n' },
      command: "filter_rows '{lat} > 50 AND {depth} != NULL'",
      gives: 'lat,depth\n52.5,30\n',
    },
    {
      about: 'Keep the rows that have either value',
      given: { docks: 'id,zone\n1,north\n2,south\n3,east\n' },
      command: 'filter_rows --equals=zone=north --equals=zone=east',
      gives: 'id,zone\n1,north\n3,east\n',
    },
  ],
  run(pkg, { condition, equals: named, not_equals: differs, resources }, context) {
    const isList = Array.isArray(condition);
    const [fn, equals] = isList ? [undefined, condition] : [condition, named];
    if ((isList && named) || (fn === undefined) === ((equals ?? differs) === undefined)) {
      const hint = "For example: filter_rows 'depth > 10', or filter_rows --equals=zone=north";
      const message = 'expected either a condition, or --equals and --not_equals';
      throw new UsageError('bad-argument', message, { hint });
    }
    return mapResources(pkg, resources, async (each) => {
      if (fn === undefined) return keepRows(each, anyValueTest(each, equals ?? [], differs ?? []));
      const { rows, pure } =
        isUserFunction(fn) && goesInPieces(fn, each)
          ? (await import('../../ops/pieces/filter.js')).filterInPieces(each, fn)
          : matchingRows(each, fn, context);
      if (!pure) context.inputs.markUncacheable();
      // Rows in their own order are copied as a stream, so no memory budget applies.
      return takeRows(each, rows, { memory: Infinity });
    });
  },
});
