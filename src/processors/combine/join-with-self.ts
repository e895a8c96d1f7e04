import { aggregateGroups } from '../../ops/group/aggregates.js';
import { AGGREGATES_HELP, aggregations, inJoinOrder } from '../../params/aggregations.js';
import { groupRows } from '../../schema/row-keys/groups.js';
import { joinKey } from '../../ops/join/key.js';
import { summaryOf } from '../../ops/group/summary.js';
import { keySpec } from '../../params/key.js';
import { resourceName } from '../../params/types.js';
import { required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { replaceResource, requireResource } from '../../table/package.js';

export default defineProcessor({
  name: 'join_with_self',
  kind: 'transform',
  summary: 'Reduce a resource to one row for each key.',
  details: `The result has only the fields that you list, ordered as join orders them, and its rows in order of first appearance. Rows whose key is null form a group too. aggregate does the same with less to type.

${AGGREGATES_HELP}`,
  params: {
    resource_name: required(resourceName, 'The resource to reduce.'),
    join_key: required(keySpec, 'Field names or a format string. # is the row number.'),
    fields: required(aggregations, 'The fields of the result, written as for join.'),
  },
  positional: ['resource_name', 'join_key', 'fields'],
  rest: 'fields',
  examples: [
    {
      about: 'The first row of each station, with a count',
      given: { casts: 'station,temp\nB,7.0\nA,4.1\nB,6.5\n' },
      command: `join_with_self casts station '{"n": {"aggregate": "count"}, "*": {"aggregate": "first"}}'`,
      gives: 'station,temp,n\nB,7.0,2\nA,4.1,1\n',
    },
  ],
  async run(pkg, { resource_name, join_key, fields }, host) {
    const resource = requireResource(pkg, resource_name);
    const key = joinKey(resource, join_key);
    const columns = key.frame === undefined ? [key.text()] : key.columns;
    const grouping = { ...groupRows({ ...resource, columns }, host), resource, host };
    const values = await aggregateGroups(grouping, inJoinOrder(fields, resource));
    return replaceResource(pkg, resource, summaryOf(grouping, [], values));
  },
});
