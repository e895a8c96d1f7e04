import { keySpec } from '../../params/key.js';
import { mapKeyedResources } from '../../params/keyed-resources.js';
import { sortRows } from '../../ops/order/sort.js';
import { bindSortKey, type SortKey } from '../../ops/order/sort-key.js';
import { isFunctionText, orCallable } from '../../params/function.js';
import { flag } from '../../params/types.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources } from '../../params/resources.js';
import { batchSize } from '../io/batch-size.js';

const sortKey: ParamType<SortKey> = {
  ...orCallable(keySpec),
  standsAlone: (data) =>
    typeof data === 'string' ? data.includes('{') || isFunctionText(data) : true,
};

const casts = 'cruise,depth\nB,10\nA,9.5\nB,100\nA,20\n';

export default defineProcessor({
  name: 'sort_rows',
  kind: 'transform',
  summary: 'Put rows in order.',
  synonyms: ['order', 'order_by', 'arrange', 'sort_values', 'sort_by'],
  details: `Values compare by type: numbers by their exact value, dates and times by the moment, durations by length, text by code point. A note says if a text field is mostly numbers. A null is smaller than any value. Rows with equal keys stay in their order; --reverse turns the whole result around, ties included, while depth:desc leaves ties as they were.

In a format string each {field} is one key. One with a format sorts by what the format shows, so {day:%m} sorts by month. Unless you name the resources, a resource that lacks a field of the key stays as it is.`,
  params: {
    key: required(
      sortKey,
      'Field names, each of which may end in :asc or :desc; a format string; or a function of the row.',
    ),
    resources: allResources,
    reverse: optional(flag, 'Whether to reverse the order.', { default: false }),
    batch_size: batchSize,
  },
  positional: ['key', 'resources', 'reverse'],
  rest: 'key',
  foreignOptions: [
    [
      ['desc', 'descending', 'asc', 'ascending', 'by', '*'],
      'Name the fields, each with :desc if the largest comes first: sort_rows site depth:desc\nFor the options, see: dfs help sort_rows',
    ],
  ],
  examples: [
    {
      about: 'Deepest first',
      given: { casts },
      command: 'sort_rows depth --reverse',
      gives: 'cruise,depth\nB,100\nA,20\nB,10\nA,9.5\n',
    },
    {
      about: 'Give each key its direction',
      given: { casts },
      command: 'sort_rows cruise depth:desc',
      gives: 'cruise,depth\nA,20\nA,9.5\nB,100\nB,10\n',
    },
    {
      about: 'A format string, as in DataFlows',
      given: { casts },
      command: "sort_rows '{cruise}{depth}'",
      gives: 'cruise,depth\nA,9.5\nA,20\nB,10\nB,100\n',
    },
  ],
  run: (pkg, { key, resources, reverse }, context) =>
    mapKeyedResources(
      pkg,
      resources,
      context,
      (resource) => bindSortKey(resource, key),
      (resource, bound) => sortRows(resource, bound, reverse, context),
    ),
});
