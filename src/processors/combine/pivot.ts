import { AGGREGATES_HELP, aggregateName } from '../../params/aggregations.js';
import { pivotTable } from '../../ops/reshape/pivot.js';
import { keyFieldList } from '../../params/key.js';
import { keyColumns } from '../../ops/key-spec.js';
import { fieldName } from '../../params/types.js';
import { optional, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { lastResourceOnly, mapResources } from '../../params/resources.js';
import { requireColumn } from '../../table/resource.js';

export default defineProcessor({
  name: 'pivot',
  kind: 'transform',
  summary: "Turn a field's values into fields.",
  synonyms: [
    'pivot_wider',
    'spread',
    'wide',
    'pivot_table',
    'crosstab',
    'unstack',
    'dcast',
    'reshape',
  ],
  details: `The opposite of unpivot. Rows and new fields come in order of first appearance. A cell that no row fills is null, and rows whose name is null fill a field named null.

${AGGREGATES_HELP}`,
  params: {
    names: required(fieldName, 'The field whose values name the new fields.', {
      aliases: ['names_from', 'columns'],
    }),
    values: required(fieldName, 'The field whose cells fill them.', { aliases: ['values_from'] }),
    by: optional(
      keyFieldList,
      'The fields that identify a row of the result. All others by default.',
      { aliases: ['id_cols', 'index'] },
    ),
    aggregate: optional(
      aggregateName,
      'How to combine the rows that fall into one cell. Without it, such rows are an error.',
      { aliases: ['values_fn', 'aggfunc'] },
    ),
    resources: lastResourceOnly,
  },
  positional: ['names', 'values'],
  examples: [
    {
      about: 'One field for each crop',
      given: { yields: 'farm,crop,tonnes\nBrae,oats,4.50\nBrae,rye,3\nDale,oats,6\n' },
      command: 'pivot crop tonnes',
      gives: 'farm,oats,rye\nBrae,4.50,3\nDale,6,\n',
    },
    {
      about: 'Add up the years',
      given: { yields: 'farm,year,crop,tonnes\nBrae,2021,oats,4.5\nBrae,2022,oats,5.1\n' },
      command: 'pivot crop tonnes --by=farm --aggregate=sum',
      gives: 'farm,oats\nBrae,9.6\n',
    },
  ],
  run: (pkg, args, context) =>
    mapResources(pkg, args.resources, (resource) => {
      const [names, values] = [args.names, args.values].map((name) =>
        requireColumn(resource, name),
      );
      const by =
        args.by === undefined
          ? resource.columns.filter((column) => column !== names && column !== values)
          : keyColumns(args.by, resource);
      return pivotTable(resource, { by, names, values, aggregate: args.aggregate }, context);
    }),
});
