/** Aggregations as users write them: `mean=avg:temp`, or DataFlows' JSON. */
import * as v from 'valibot';
import { fieldNames, type Resource } from '../table/resource.js';
import { compareText } from '../values/compare.js';
import { checkShape, namedEntries } from './shape.js';
import { choice, texts } from './types.js';
import type { ParamType } from './param.js';
import { AGGREGATE_NAMES, type AggregateName, type Aggregation } from '../ops/group/aggregates.js';

const knownName = choice(AGGREGATE_NAMES);

/** Most other tools call `avg` the mean. */
export const aggregateName: ParamType<AggregateName> = {
  ...knownName,
  check: (data) => knownName.check(data === 'mean' ? 'avg' : data),
};

export const AGGREGATES_HELP = `The aggregates are sum, avg (or mean), median, min, max, first, last, any (the same as last), count, counters (pairs of a value and its count, commonest first), set and array. All skip nulls and NaN, and arithmetic is exact to 28 digits. count counts rows, or with a field its values. sum, avg and median take numbers or durations. sum of text puts the values end to end, but text that is mostly numbers is refused by sum, min and max.`;

const ALL_OTHERS = '*';

const SPECS = namedEntries(
  v.nullish(v.strictObject({ name: v.nullish(v.string()), aggregate: v.nullish(v.string()) })),
);

function isAggregate(text: string): text is AggregateName {
  return (AGGREGATE_NAMES as string[]).includes(text);
}

/** Reads `[NEW=]AGGREGATE:FIELD`, `NEW=AGGREGATE`, `count` or `[NEW=]FIELD`. */
async function fromWord(word: string): Promise<Aggregation> {
  const parts = /^(?:([^=]*)=)?(?:(\w+):)?([^]*)$/.exec(word) as (string | undefined)[];
  const [, target, name, rest = ''] = parts;
  if (name !== undefined) {
    const aggregate = await aggregateName.check(name);
    return { target: target ?? `${rest}_${aggregate}`, source: rest, aggregate };
  }
  if (isAggregate(rest) && (target !== undefined || rest === 'count')) {
    return { target: target ?? rest, aggregate: rest };
  }
  return { target: target ?? rest, source: rest, aggregate: 'any' };
}

export const aggregations: ParamType<Aggregation[]> = {
  ...texts,
  name: 'NEW=AGGREGATE:FIELD,... or JSON',
  completes: 'field',
  fromWords: (words) => words.flatMap((word) => texts.fromText(word)),
  async check(data) {
    if (typeof data === 'string' || Array.isArray(data)) {
      return Promise.all((await texts.check(data)).map(fromWord));
    }
    return Promise.all(
      [...checkShape(SPECS, data)].map(async ([target, spec]) => ({
        target,
        source: spec?.name ?? undefined,
        aggregate: await aggregateName.check(spec?.aggregate ?? 'any'),
      })),
    );
  },
};

/** Replaces `*` by each field of the resource that is not mentioned, nor among `except`. */
export function expandStar(
  specs: readonly Aggregation[],
  resource: Resource,
  except: readonly string[] = [],
): Aggregation[] {
  const named = specs.flatMap(({ target, source }) => [target, source]);
  const mentioned = new Set([...named, ...except]);
  const others = fieldNames(resource).filter((name) => !mentioned.has(name));
  return specs.flatMap((spec) =>
    spec.target === ALL_OTHERS
      ? others.map((name) => ({ target: name, source: name, aggregate: spec.aggregate }))
      : [spec],
  );
}

/** As DataFlows orders them: those named like a source field in source order, then the rest by name. */
export function inJoinOrder(specs: readonly Aggregation[], source: Resource): Aggregation[] {
  const places = new Map(fieldNames(source).map((name, i) => [name, i]));
  const place = ({ target }: Aggregation): number => places.get(target) ?? places.size;
  return expandStar(specs, source).sort(
    (a, b) => place(a) - place(b) || compareText(a.target, b.target),
  );
}
