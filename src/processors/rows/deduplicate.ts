import { UsageError } from '../../base/errors.js';
import { count } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { keyColumns } from '../../ops/key-spec.js';
import { takeRows } from '../../ops/rows.js';
import { lastOfEach, loneRows } from '../../ops/slices.js';
import { keyFieldList } from '../../params/key.js';
import { mapKeyedResources } from '../../params/keyed-resources.js';
import { optional } from '../../params/param.js';
import { allResources } from '../../params/resources.js';
import { choice, flag } from '../../params/types.js';
import { groupRows, type Groups } from '../../schema/row-keys/groups.js';
import { keyFields } from '../../table/keys.js';
import type { Column, Resource } from '../../table/resource.js';

const KEPT_ROWS = {
  first: (groups: Groups): Int32Array => groups.firstRows,
  last: (groups: Groups): Int32Array => lastOfEach(groups, 1),
  none: loneRows,
};

const casts = 'id,temp\n1,4.10\n2,5\n1,4.1\n2,6\n';

export default defineProcessor({
  name: 'deduplicate',
  kind: 'transform',
  summary: 'Keep one row of each key.',
  synonyms: ['uniq', 'unique', 'distinct', 'dedup', 'dedupe', 'drop_duplicates'],
  details:
    'Keys compare by value, so 204 equals 204.0, and a null equals a null. As in DataFlows, a resource keeps all its rows if it has no primary key and you give no other.',
  params: {
    resources: allResources,
    key: optional(
      keyFieldList,
      "The fields that identify a row. The resource's primary key by default.",
      { aliases: ['subset'] },
    ),
    whole_rows: optional(flag, 'Whether all fields together are the key.', { default: false }),
    keep: optional(
      choice(['first', 'last', 'none']),
      'Which row stays of those that share a key.',
      { default: 'first' },
    ),
  },
  positional: ['resources'],
  examples: [
    {
      about: 'One row for each id',
      given: { casts },
      command: 'deduplicate --key=id',
      gives: 'id,temp\n1,4.10\n2,5\n',
    },
    {
      about: 'The last row of each id',
      given: { casts },
      command: 'deduplicate --key=id --keep=last',
      gives: 'id,temp\n1,4.1\n2,6\n',
    },
    {
      about: 'Drop rows that repeat an earlier one in every field',
      given: { casts },
      command: 'deduplicate --whole_rows',
      gives: 'id,temp\n1,4.10\n2,5\n2,6\n',
    },
  ],
  run(pkg, { resources, key, whole_rows, keep }, context) {
    if (whole_rows && key !== undefined) {
      throw new UsageError('bad-argument', 'expected either --key or --whole_rows, got both');
    }
    const keyOf = (resource: Resource): readonly Column[] =>
      whole_rows
        ? resource.columns
        : keyColumns(key ?? keyFields(resource.schema.primaryKey), resource);
    return mapKeyedResources(pkg, resources, context, keyOf, (resource, columns) => {
      const { name, rowCount } = resource;
      if (columns.length === 0) {
        context.note(
          `${name} has no primary key, so all rows stay; add --key=FIELD or --whole_rows`,
        );
        return resource;
      }
      const kept = KEPT_ROWS[keep](groupRows({ columns, rowCount }, context));
      const dropped = rowCount - kept.length;
      if (dropped > 0) context.note(`${name}: dropped ${count(dropped, 'duplicate row')}`);
      return takeRows(resource, kept, context);
    });
  },
});
