import { quote, UsageError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import { withReadings } from '../../ops/expected-fields.js';
import { EQUAL_MERGES, mergeEqual } from '../../ops/merge/equal.js';
import { mergeKeys, sharedFields, type Sides } from '../../ops/merge/keys.js';
import { mergeNear, NEAR_MERGES } from '../../ops/merge/near.js';
import { checkRelation, RELATIONS } from '../../ops/merge/validate.js';
import type { Args } from '../../params/declaration.js';
import { keyFieldList } from '../../params/key.js';
import { optional, required } from '../../params/param.js';
import {
  resourceSelector,
  type ResourceSelector,
  selectResources,
} from '../../params/resources.js';
import { tolerance } from '../../params/tolerance.js';
import { fieldReadings } from '../../params/typed-fields.js';
import { choice, location, text } from '../../params/types.js';
import { findResource, type Package, withResources } from '../../table/package.js';
import type { Resource } from '../../table/resource.js';
import { otherTable } from '../io/load/other-table.js';
import { oneTableParams } from '../io/load/params.js';

const kind = choice([...EQUAL_MERGES, ...NEAR_MERGES]);

const params = {
  other: required(
    location,
    'The table to merge in: the name of a resource, or else a file or URL.',
  ),
  on: optional(
    keyFieldList,
    'The key. Write FIELD=OTHER_FIELD where the names differ. By default, the fields that both tables have.',
  ),
  how: optional(
    { ...kind, check: (data) => kind.check(data === 'outer' ? 'full' : data) },
    'Which rows the result has.',
    { default: 'left' },
  ),
  by: optional(
    keyFieldList,
    'For asof and nearest, the fields that must be equal. Written like on.',
  ),
  tolerance: optional(
    tolerance,
    'For asof and nearest, how far the keys may be apart: a number, or 30s, 5min, 2h or 1d.',
  ),
  validate: optional(
    choice(RELATIONS),
    'Stop if a key repeats where it may not. m:1 allows repeats only in the current table.',
  ),
  resource: optional(
    resourceSelector,
    'The current table. By default, the last resource but the other.',
    {
      aliases: ['resources'],
    },
  ),
  name: optional(
    text,
    "What to call the other table, in place of its file's name. It ends the names of fields that both tables have.",
  ),
  check_fields: optional(
    fieldReadings,
    'Stop unless the other table has just these fields, with cells of these types. script writes this for a file.',
  ),
  ...oneTableParams,
};

function currentTable(pkg: Package, selector: ResourceSelector, other: string): Resource {
  const chosen = selectResources(pkg, selector);
  if (selector === undefined) return chosen.findLast(({ name }) => name !== other) ?? chosen[0];
  if (chosen.length === 1) return chosen[0];
  throw new UsageError('bad-argument', `--resource selects ${chosen.length} resources, not one`);
}

async function tableToMerge(
  pkg: Package,
  args: Args<typeof params>,
  context: Context,
): Promise<Resource> {
  const offered = Object.keys(oneTableParams);
  const given = Object.entries(args).filter(
    ([key, value]) => offered.includes(key) && value !== undefined,
  );
  const isFile = findResource(pkg, args.other) === undefined;
  if (!isFile && given.length > 0) {
    const message = `--${given[0][0]} is for reading a file, but ${quote(args.other)} is a resource`;
    throw new UsageError('bad-argument', message, {
      hint: 'Give it to the load of that resource.',
    });
  }
  const options = Object.fromEntries(given);
  const found = await otherTable(pkg, args.other, context, { options, offered });
  const read = { ...found, name: args.name ?? found.name };
  if (args.check_fields !== undefined) return withReadings(read, args.check_fields, context);
  return isFile && context.finishReading ? context.finishReading(read) : read;
}

function mergeTables(
  tables: Sides<Resource>,
  { on, how, by, tolerance, validate = 'm:m' }: Args<typeof params>,
  host: Host,
): Resource | Promise<Resource> {
  const keys = mergeKeys(on ?? sharedFields(tables, host), tables);
  const equalKeys = mergeKeys(by ?? [], tables);
  if (keys.length === 0) throw new UsageError('bad-argument', '--on names no field');
  checkRelation(validate, tables, [...equalKeys, ...keys], host);
  if (how === 'asof' || how === 'nearest') {
    if (keys.length === 1)
      return mergeNear(tables, { how, on: keys[0], by: equalKeys, tolerance }, host);
    throw new UsageError(
      'bad-argument',
      `--how=${how} needs one field in --on, got ${keys.length}`,
      {
        hint: 'Put the number or time in --on, and the fields that must be equal in --by.',
      },
    );
  }
  if (by === undefined && tolerance === undefined) return mergeEqual(tables, keys, how, host);
  throw new UsageError(
    'bad-argument',
    '--by and --tolerance are for --how=asof and --how=nearest',
    {
      hint: 'For rows whose keys are equal, list all the fields of the key in --on.',
    },
  );
}

export default defineProcessor({
  name: 'merge',
  kind: 'transform',
  summary: 'Join a file or a resource to the current table, with a row for each match.',
  synonyms: [
    'left_join',
    'inner_join',
    'full_join',
    'semi_join',
    'anti_join',
    'merge_asof',
    'asof',
  ],
  details: `left keeps every row of the current table, inner only those with a match, right every row of the other table, and full every row of both. semi and anti add no fields, and keep the rows with a match or those without. asof gives each row the last row whose key is not above its own, and nearest the row whose key is nearest.

Keys match by value, and a null matches nothing. Rows stay in their order, and rows that only the other table has come last. The result becomes the last resource.`,
  params,
  positional: ['other', 'on'],
  foreignOptions: [
    [['left_on', 'right_on'], 'Write --on=FIELD=OTHER_FIELD, with the current table first.'],
    [['mode', 'direction'], 'In merge that is --how.'],
  ],
  examples: [
    {
      about: 'Give each cast the fields of its site',
      given: { casts: 'id,site\n1,B\n2,A\n3,C\n' },
      files: { 'sites.csv': 'site,lat\nA,51.20\nB,49.75\n' },
      command: 'merge sites.csv --on=site --validate=m:1',
      gives: 'id,site,lat\n1,B,49.75\n2,A,51.20\n3,C,\n',
    },
    {
      about: 'Find the casts whose site is not listed',
      given: { sites: 'code\nA\nB\n', casts: 'id,site\n1,B\n2,A\n3,C\n' },
      command: 'merge sites --on=site=code --how=anti',
      gives: 'id,site\n3,C\n',
    },
    {
      about: 'Give each cast the nearest position of the ship, within five minutes',
      given: {
        track: 'at,lat\n10:00:00,51.20\n10:10:00,51.25\n',
        casts: 'at\n10:08:00\n11:00:00\n',
      },
      command: 'merge track --on=at --how=nearest --tolerance=5min',
      gives: 'at,lat\n10:08:00,51.25\n11:00:00,\n',
    },
  ],
  async run(pkg, args, context) {
    const left = currentTable(pkg, args.resource, args.other);
    const right = await tableToMerge(pkg, args, context);
    const merged = await mergeTables({ left, right }, args, context);
    return withResources(pkg, [...pkg.resources.filter((each) => each !== left), merged]);
  },
});
