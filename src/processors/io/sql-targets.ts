/** The tables of `dump_to_sql`: DataFlows' mapping, or one name with options beside it. */
import * as v from 'valibot';
import { checkedAt, quote, UsageError } from '../../base/errors.js';
import { isPlainObject } from '../../base/objects.js';
import { keyFieldList } from '../../params/key.js';
import { keyColumns, type KeySpec } from '../../ops/key-spec.js';
import { checkShape, namedEntries } from '../../params/shape.js';
import { choice, resourceName } from '../../params/types.js';
import { optional, type ParamType, required } from '../../params/param.js';
import type { Args } from '../../params/declaration.js';
import { selectResources } from '../../params/resources.js';
import { jsonOrText } from '../../params/word.js';
import { MODES, type TableToWrite } from '../../formats/database/write.js';
import { keyFields } from '../../table/keys.js';
import { type Package, requireResource } from '../../table/package.js';

const fields = v.union(
  [v.string(), v.pipe(v.array(v.string()), v.nonEmpty('expected at least one field'))],
  'expected a field or a list of fields',
);
const indexList = v.array(fields, 'expected a list of indexes');

const tableSettings = v.strictObject({
  'resource-name': v.nullish(v.string()),
  resource_name: v.nullish(v.string()),
  mode: v.nullish(v.picklist(MODES)),
  update_keys: v.nullish(fields),
  indexes: v.nullish(indexList),
  indexes_fields: v.nullish(indexList),
});

type Settings = v.InferOutput<typeof tableSettings>;

const tables: ParamType<Map<string, Settings>> = {
  name: 'name or JSON',
  fromText: jsonOrText,
  check(data) {
    if (typeof data === 'string') return new Map([[data, {}]]);
    if (isPlainObject(data) && Object.keys(data).length === 0) {
      throw new UsageError('bad-argument', 'expected at least one table');
    }
    return checkShape(namedEntries(tableSettings), data);
  },
};

const indexes: ParamType<KeySpec[]> = {
  ...keyFieldList,
  fromText(word) {
    const data = jsonOrText(word);
    return Array.isArray(data) ? data : [data];
  },
  fromWords: (words) => words,
  check: (data) => checkShape(indexList, data),
};

export const targetParams = {
  tables: required(
    tables,
    'The name of a table, or {"table": {"resource-name": ..., "mode": ..., "update_keys": [...], "indexes": [[...]]}, ...}.',
    { aliases: ['table'] },
  ),
  resource: optional(
    resourceName,
    'The resource to write. By default the one named like the table, or else the last.',
    { aliases: ['resource_name'] },
  ),
  mode: optional(
    choice(MODES),
    'Replace the table, add rows to it, or update the rows with the same keys and add the others.',
    { default: 'rewrite' },
  ),
  update_keys: optional(
    keyFieldList,
    'The fields by which update finds a row. The primary key by default.',
  ),
  indexes: optional(indexes, 'The fields of an index to make. May repeat.', { aliases: ['index'] }),
};

type Defaults = Args<typeof targetParams>;

function targetOf(
  pkg: Package,
  table: string,
  settings: Settings,
  defaults: Defaults,
): TableToWrite {
  const name = settings['resource-name'] ?? settings.resource_name ?? defaults.resource;
  const all = selectResources(pkg, undefined);
  const unnamed =
    all.find((each) => each.name === table) ??
    (defaults.tables.size === 1 ? all.at(-1) : undefined);
  const resource = (name === undefined && unnamed) || requireResource(pkg, name ?? table);
  const namesOf = (key: KeySpec): string[] =>
    keyColumns(key, resource).map(({ field }) => field.name);
  const mode = settings.mode ?? defaults.mode;
  const givenKeys = settings.update_keys ?? defaults.update_keys;
  if (mode === 'rewrite' && !settings.mode && givenKeys !== undefined) {
    const hint = 'Add --mode=update. Without it, the table would be replaced.';
    throw new UsageError('bad-argument', 'update_keys is for the update mode', { hint });
  }
  const updateKeys =
    mode === 'update' ? namesOf(givenKeys ?? keyFields(resource.schema.primaryKey)) : [];
  if (mode === 'update' && updateKeys.length === 0) {
    const hint = 'Give --update_keys, or set a primary key with set_primary_key.';
    throw new UsageError('no-key', `${resource.name} has no key to update by`, { hint });
  }
  const indexed = settings.indexes ?? settings.indexes_fields ?? defaults.indexes ?? [];
  return { table, resource, mode, updateKeys, indexes: indexed.map(namesOf) };
}

export async function targetsOf(pkg: Package, args: Defaults): Promise<TableToWrite[]> {
  const targets: TableToWrite[] = [];
  for (const [table, settings] of args.tables) {
    targets.push(
      await checkedAt(`table ${quote(table)}`, () => targetOf(pkg, table, settings, args)),
    );
  }
  return targets;
}
