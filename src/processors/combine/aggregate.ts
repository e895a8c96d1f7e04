import { defineProcessor } from '../../engine/processor.js';
import { aggregateGroups, type Aggregation } from '../../ops/group/aggregates.js';
import { groupBy } from '../../ops/group/by.js';
import { summaryOf } from '../../ops/group/summary.js';
import { keyColumns } from '../../ops/key-spec.js';
import { AGGREGATES_HELP, aggregations, expandStar } from '../../params/aggregations.js';
import { keyFieldList } from '../../params/key.js';
import { optional } from '../../params/param.js';
import { lastResourceOnly, mapResources } from '../../params/resources.js';

const COUNT: Aggregation = { target: 'count', aggregate: 'count' };

const casts = 'cruise,temp\nB,7.0\nA,4.1\nB,6.5\nA,\n';

export default defineProcessor({
  name: 'aggregate',
  kind: 'transform',
  summary: 'Sum up rows by group.',
  synonyms: [
    'groupby',
    'group by',
    'summarise',
    'summarize',
    'stats1',
    'sum',
    'mean',
    'total',
    'agg',
    'std',
    'percentile',
    'quantile',
    'nunique',
    'mode',
  ],
  details: `The result has a row for each group, in order of first appearance. Groups go by value, so 204 and 204.0 are one, and rows with a null form a group too.

${AGGREGATES_HELP}`,
  params: {
    fields: optional(
      aggregations,
      'What to compute: NEW=AGGREGATE:FIELD. avg:temp is named temp_avg, temp=avg keeps its name, and *=avg takes all other fields. A count of rows by default.',
    ),
    by: optional(keyFieldList, 'The fields to group by. Without them all rows are one group.'),
    resources: lastResourceOnly,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Count and average by cruise',
      given: { casts },
      command: 'aggregate --by=cruise n=count mean_temp=avg:temp',
      gives: 'cruise,n,mean_temp\nB,2,6.75\nA,2,4.1\n',
    },
    {
      about: 'The range of the whole table',
      given: { casts },
      command: 'aggregate min:temp max:temp',
      gives: 'temp_min,temp_max\n4.1,7.0\n',
    },
    {
      about: 'The spread of a field, and its commonest value',
      given: { hauls: 'crabs\n2\n4\n4\n4\n6\n10\n12\n' },
      command: 'aggregate p25:crabs p90:crabs nunique:crabs mode:crabs',
      gives: 'crabs_p25,crabs_p90,crabs_nunique,crabs_mode\n4,10.8,5,4\n',
    },
  ],
  run: (pkg, { fields = [COUNT], by = [], resources }, host) =>
    mapResources(pkg, resources, async (resource) => {
      const columns = keyColumns(by, resource);
      const grouping = { ...groupBy(resource, columns, host), resource, host };
      const names = columns.map(({ field }) => field.name);
      const values = await aggregateGroups(grouping, expandStar(fields, resource, names));
      return summaryOf(grouping, columns, values);
    }),
});
