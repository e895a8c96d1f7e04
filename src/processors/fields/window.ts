import { count, quoteSome } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { groupBy } from '../../ops/group/by.js';
import { keyColumns, keyItems } from '../../ops/key-spec.js';
import { bindSortKey } from '../../ops/order/sort-key.js';
import { lineUp } from '../../ops/window/sequence.js';
import { windowColumns } from '../../ops/window/window.js';
import { keyFieldList } from '../../params/key.js';
import { optional, required } from '../../params/param.js';
import { lastResourceOnly, mapResources } from '../../params/resources.js';
import { wholeNumber } from '../../params/types.js';
import { windowCalls } from '../../params/window-calls.js';
import { findColumn, putColumns } from '../../table/resource.js';

const rain = 'site,day,mm\nA,2,3\nB,1,10\nA,1,1.5\nA,3,6\n';

export default defineProcessor({
  name: 'window',
  kind: 'transform',
  summary: 'Add fields that depend on other rows: the previous value, a running total, a rank.',
  synonyms: ['lag', 'lead', 'shift', 'cumsum', 'rank', 'row_number', 'rolling', 'step', 'over'],
  details: `lag, lead and diff take a field, and may take a number of rows, as in lag:temp:2. row_number, rank and dense_rank go by --order, or by a field of their own, as in rank:score:desc.

cumsum, cummean, cummin, cummax, cumcount, cumstd and cumvar cover a row and all those before it. rolling_mean:temp:3 covers a row and the two before it; there are also rolling_sum, rolling_min, rolling_max, rolling_count, rolling_median, rolling_std and rolling_var. They skip nulls. Any aggregate, such as mean:temp or count, covers the whole group.

The rows stay in the table's order, whatever --order says.`,
  params: {
    fields: required(windowCalls, 'The new fields. Without NEW=, lag:temp is named temp_lag.'),
    by: optional(keyFieldList, 'Work within each group of these fields.'),
    order: optional(
      keyFieldList,
      "The fields that say which row comes before which; add :desc to turn one around. By default, and in a tie, the table's order holds.",
      { aliases: ['order_by'] },
    ),
    min_values: optional(
      wholeNumber(1),
      'A running or rolling statistic of fewer values than this is null.',
      { default: 1, aliases: ['min_periods'] },
    ),
    resources: lastResourceOnly,
  },
  positional: ['fields'],
  rest: 'fields',
  examples: [
    {
      about: "The day before's rain at each site, and the total so far",
      given: { rain },
      command: 'window before=lag:mm total=cumsum:mm --by=site --order=day',
      gives: 'site,day,mm,before,total\nA,2,3,1.5,4.5\nB,1,10,,10\nA,1,1.5,,1.5\nA,3,6,3,10.5\n',
    },
    {
      about: "Each row's rank within its site, beside the site's mean",
      given: { rain },
      command: 'window wettest=rank:mm:desc mean:mm --by=site',
      gives: 'site,day,mm,wettest,mm_mean\nA,2,3,2,3.5\nB,1,10,1,10\nA,1,1.5,3,3.5\nA,3,6,1,3.5\n',
    },
  ],
  run: (pkg, { fields, by = [], order, min_values, resources }, host) =>
    mapResources(pkg, resources, async (resource) => {
      const groups = groupBy(resource, keyColumns(by, resource), host);
      const key =
        order === undefined ? undefined : bindSortKey(resource, keyItems(order, resource));
      const sequence = await lineUp({ ...groups, resource, host }, key);
      const columns = await windowColumns(fields, sequence, min_values);
      const names = columns.map(({ field }) => field.name);
      const replaced = names.filter((name) => findColumn(resource, name));
      const within = by.length > 0 ? ` within ${count(groups.firstRows.length, 'group')}` : '';
      host.note(`${resource.name}: worked out ${quoteSome(names)}${within}`);
      if (replaced.length > 0)
        host.note(`${resource.name}: replaced the cells of ${quoteSome(replaced)}`);
      return putColumns(resource, columns);
    }),
});
