/** Aggregations as users write them: `mean=avg:temp`, or DataFlows' JSON. */
import * as v from 'valibot';
import { quote, UsageError } from '../base/errors.js';
import { fieldNames, findColumn, type Resource } from '../table/resource.js';
import { compareText } from '../values/compare.js';
import { checkShape, namedEntries } from './shape.js';
import { choice, texts } from './types.js';
import type { ParamType } from './param.js';
import { AGGREGATE_NAMES, type AggregateName, type Aggregation } from '../ops/group/aggregates.js';
import { isPercentile } from '../ops/group/percentiles.js';

const knownName = choice([...AGGREGATE_NAMES, 'p90']);

/** What other tools call them. */
const OTHER_NAMES: ReadonlyMap<unknown, AggregateName> = new Map([
  ['mean', 'avg'],
  ['sd', 'std'],
  ['stddev', 'std'],
  ['variance', 'var'],
  ['n_distinct', 'nunique'],
  ['distinct_count', 'nunique'],
]);

/** The aggregate that a word stands for, if any. */
export function findAggregate(word: unknown): AggregateName | undefined {
  if (typeof word === 'string' && isPercentile(word)) return word;
  return OTHER_NAMES.get(word) ?? AGGREGATE_NAMES.find((name) => name === word);
}

export const aggregateName: ParamType<AggregateName> = {
  ...knownName,
  check: (data) => findAggregate(data) ?? knownName.check(data),
};

export const AGGREGATES_HELP = `The aggregates are sum, avg (or mean), median, p90 (or any other percentile, interpolated), std and var (of a sample), min, max, first, last, any (the same as last), mode (the commonest value; the first of several), count, nunique (the count of different values), counters (pairs of a value and its count, commonest first), set and array.

All skip nulls and NaN, and arithmetic is exact to 28 digits. count alone counts rows, and count:FIELD counts the values that are not null. sum, avg, median and percentiles take numbers or durations. The sum of texts puts them end to end, but sum, min and max refuse a text field that is mostly numbers.`;

const ALL_OTHERS = '*';

const SPECS = namedEntries(
  v.nullish(v.strictObject({ name: v.nullish(v.string()), aggregate: v.nullish(v.string()) })),
);

/** In `NEW=WORD`, these words always mean the aggregate. For the others, a field of that name comes first. */
const RESERVED = 'sum avg median min max first last any count counters set array'.split(' ');

/** An aggregation as it was written. */
export interface AggregationSpec extends Aggregation {
  /** What it means if the resource has no field named `source`. */
  readonly otherwise?: Aggregation | undefined;
}

/** Reads `[NEW=]AGGREGATE:FIELD`, `NEW=AGGREGATE`, `count` or `[NEW=]FIELD`. */
async function fromWord(word: string): Promise<AggregationSpec> {
  const parts = /^(?:([^=]*)=)?(?:(\w+|p\d+\.\d+):)?([^]*)$/.exec(word) as (string | undefined)[];
  const [, target, name, rest = ''] = parts;
  if (name !== undefined) {
    if (findAggregate(name) === undefined && findAggregate(rest) !== undefined) {
      const hint = `The aggregate comes first: ${rest}:${name}`;
      throw new UsageError('bad-argument', `there is no aggregate ${quote(name)}`, { hint });
    }
    const aggregate = await aggregateName.check(name);
    return { target: target ?? `${rest}_${aggregate}`, source: rest, aggregate };
  }
  const aggregate = target !== undefined || rest === 'count' ? findAggregate(rest) : undefined;
  const ofNamesake = aggregate && { target: target ?? rest, aggregate };
  if (ofNamesake !== undefined && RESERVED.includes(rest)) return ofNamesake;
  return { target: target ?? rest, source: rest, aggregate: 'any', otherwise: ofNamesake };
}

export const aggregations: ParamType<AggregationSpec[]> = {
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
  given: readonly AggregationSpec[],
  resource: Resource,
  except: readonly string[] = [],
): Aggregation[] {
  const specs = given.map(({ otherwise, ...spec }) =>
    otherwise === undefined || findColumn(resource, spec.source ?? '') ? spec : otherwise,
  );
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
export function inJoinOrder(specs: readonly AggregationSpec[], source: Resource): Aggregation[] {
  const places = new Map(fieldNames(source).map((name, i) => [name, i]));
  const place = ({ target }: Aggregation): number => places.get(target) ?? places.size;
  return expandStar(specs, source).sort(
    (a, b) => place(a) - place(b) || compareText(a.target, b.target),
  );
}
