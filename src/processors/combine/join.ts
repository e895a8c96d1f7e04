import { UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { defineProcessor } from '../../engine/processor.js';
import { joinTables } from '../../ops/join/join.js';
import { joinKey } from '../../ops/join/key.js';
import { allFields, keysOn } from '../../ops/join/on.js';
import { JOIN_MODES, type JoinMode } from '../../ops/join/rows.js';
import { AGGREGATES_HELP, aggregations, inJoinOrder } from '../../params/aggregations.js';
import type { Args } from '../../params/declaration.js';
import { keySpec } from '../../params/key.js';
import { optional, type ParamType, required } from '../../params/param.js';
import { choice, flag, resourceName } from '../../params/types.js';
import { type Package, replaceResource, requireResource } from '../../table/package.js';
import { deleteResources } from './delete-resource.js';

const SQL_MODES = { left: 'half-outer', full: 'full-outer', outer: 'full-outer' } as const;

type GivenMode = JoinMode | keyof typeof SQL_MODES | boolean;

const isSqlMode = (data: unknown): data is keyof typeof SQL_MODES =>
  typeof data === 'string' && Object.hasOwn(SQL_MODES, data);

function modeOf(given: GivenMode): JoinMode {
  if (typeof given === 'string') return isSqlMode(given) ? SQL_MODES[given] : given;
  return given ? 'half-outer' : 'inner';
}

/** By position it stands where DataFlows once had `full`, so it takes true and false too. */
export const joinMode: ParamType<GivenMode> = {
  ...choice(JOIN_MODES),
  check(data) {
    if (/^(?:true|false)$/i.test(String(data))) return /^t/i.test(String(data));
    return isSqlMode(data) ? data : choice(JOIN_MODES).check(data);
  },
};

const params = {
  source_name: required(resourceName, 'The resource in which values are looked up.'),
  source_key: optional(keySpec, 'Its key: field names or a format string. # is the row number.'),
  target_name: optional(resourceName, 'The resource that gets the new fields.'),
  target_key: optional(keySpec, 'Its key, written like source_key.'),
  fields: optional(
    aggregations,
    'The new fields: NEW=AGGREGATE:FIELD, or {"NEW": {"name": FIELD, "aggregate": AGGREGATE}}. If you leave them out, FIELD is the same as NEW, and AGGREGATE is any. * stands for all the source fields that you do not mention.',
  ),
  mode: optional(
    joinMode,
    'What becomes of rows without a match: inner drops those of the target, half-outer keeps them, and full-outer adds those of the source too. left is half-outer, and full is full-outer.',
    { default: 'half-outer' },
  ),
  source_delete: optional(flag, 'Whether to remove the source afterwards.', { default: true }),
  full: optional(flag, 'An older spelling of mode: yes is half-outer and no is inner.'),
  on: optional(
    keySpec,
    'The key of both resources, for: join SOURCE TARGET --on=KEY. Write SOURCE_FIELD=TARGET_FIELD where the names differ. It takes all source fields unless fields is given.',
  ),
};

export type JoinArgs = Pick<Args<typeof params>, 'source_name' | 'mode' | 'source_delete'> &
  Partial<Args<typeof params>>;

function wrongCall(message: string): UsageError {
  const hint =
    'Write: join SOURCE TARGET --on=KEY, or: join SOURCE SOURCE_KEY TARGET TARGET_KEY FIELDS';
  return new UsageError('bad-argument', message, { hint });
}

/** In the short form the target is the second argument, where the long form has the source's key. */
function targetName({ source_key, target_name, target_key, on }: JoinArgs): string {
  if (on === undefined) {
    if ([source_key, target_name, target_key].includes(undefined)) {
      throw wrongCall('expected two resources and a key for each');
    }
  } else if (target_key !== undefined || (source_key !== undefined && target_name !== undefined)) {
    throw wrongCall('--on takes the place of source_key and target_key');
  }
  const name = target_name ?? source_key;
  if (typeof name !== 'string') throw wrongCall('expected the name of the target');
  return name;
}

export async function joinResources(pkg: Package, args: JoinArgs, host: Host): Promise<Package> {
  const { on, source_key = [], target_key = [] } = args;
  const names = [args.source_name, targetName(args)];
  const [from, to] = names.map((name) => requireResource(pkg, name));
  const [source, target] =
    on === undefined ? [joinKey(from, source_key), joinKey(to, target_key)] : keysOn(on, from, to);
  const takesAll = on !== undefined && args.fields === undefined;
  const fields = takesAll ? allFields(source, to, host) : inJoinOrder(args.fields ?? [], from);
  const mode = modeOf(args.full ?? args.mode);
  // In SQL the left table is the one named first, but here that one is the source.
  if (args.mode === 'left' && args.full === undefined)
    host.note(`left keeps every row of the target, ${to.name}, and looks each up in ${from.name}`);
  if (fields.length === 0 && mode === 'half-outer')
    host.note(`no field is taken from ${from.name}`);
  const joined = await joinTables(
    { source, target, fields, mode, expectsUniqueKeys: takesAll },
    host,
  );
  const result = replaceResource(pkg, to, joined);
  return args.source_delete && from !== to ? deleteResources(result, [from.name]) : result;
}

export default defineProcessor({
  name: 'join',
  kind: 'transform',
  summary: 'Add fields to a resource by looking up its rows in another.',
  synonyms: ['lookup', 'vlookup'],
  details: `join never repeats a row of the target. If several source rows have its key, they are aggregated into one value for each field. To get a row for each match, use merge.

Keys match by value, so 204 matches 204.0, and a key with a null in it matches nothing. A text key matches a key of another type if they are spelt the same. Two format strings are also compared as text, unless only their fields differ.

New fields named like a source field come first, in source order, then the rest by name. If the target has such a field already, a join with --on adds the source's name to the new one. A join with two keys overwrites the field in the rows that match.

${AGGREGATES_HELP}`,
  params,
  positional: [
    'source_name',
    'source_key',
    'target_name',
    'target_key',
    'fields',
    'mode',
    'source_delete',
  ],
  examples: [
    {
      about: 'Give each cast the fields of its station',
      given: { stations: 'station,lat\nA,51.20\nB,49.75\n', casts: 'id,station\n1,B\n2,A\n3,C\n' },
      command: 'join stations casts --on=station',
      gives: 'id,station,lat\n1,B,49.75\n2,A,51.20\n3,C,\n',
    },
    {
      about: 'Sum up the casts of each station that has some',
      given: { casts: 'at,temp\nA,4.1\nA,4.4\nB,7\n', stations: 'name\nA\nB\nC\n' },
      command: 'join casts at stations name n=count,mean=avg:temp --mode=inner',
      gives: 'name,mean,n\nA,4.25,2\nB,7,1\n',
    },
  ],
  run: joinResources,
});
