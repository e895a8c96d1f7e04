/** Window functions as users write them: `prev=lag:temp`, `smooth=rolling_mean:temp:3`. */
import { quote, UsageError } from '../base/errors.js';
import { isPlainObject } from '../base/objects.js';
import { suggest } from '../base/suggest.js';
import { AGGREGATE_NAMES } from '../ops/group/aggregates.js';
import { RANKINGS } from '../ops/window/ranks.js';
import type { WindowCall, WindowFunction } from '../ops/window/window.js';
import { findAggregate } from './aggregations.js';
import type { ParamType } from './param.js';
import { expected, text, texts } from './types.js';

const CUMULATIVE = ['sum', 'mean', 'min', 'max', 'count', 'std', 'var'] as const;
const ROLLING = [...CUMULATIVE, 'median'] as const;

const FUNCTIONS = new Map<string, WindowFunction>([
  ...(['lag', 'lead', 'diff'] as const).map((kind) => [kind, { kind }] as const),
  ...RANKINGS.map((ranking) => [ranking, { kind: 'ranking', ranking }] as const),
  ...CUMULATIVE.map((statistic) => [`cum${statistic}`, { kind: 'cumulative', statistic }] as const),
  ...ROLLING.map((statistic) => [`rolling_${statistic}`, { kind: 'rolling', statistic }] as const),
]);

function functionNamed(name: string): WindowFunction {
  const aggregate = findAggregate(name);
  if (aggregate !== undefined) return { kind: 'aggregate', aggregate };
  const found = FUNCTIONS.get(name.replace(/avg$/, 'mean'));
  if (found !== undefined) return found;
  const hint = suggest(name, [...FUNCTIONS.keys(), ...AGGREGATE_NAMES], 'functions');
  throw new UsageError('bad-argument', `there is no window function ${quote(name)}`, { hint });
}

function readCall(word: string, named?: string): WindowCall {
  const parts =
    named === undefined ? /^(?:([^=]+)=)?([\w.]+)(?::([^]+))?$/ : /^()([\w.]+)(?::([^]+))?$/;
  const [, target, name, argument] = (parts.exec(word) ?? []) as (string | undefined)[];
  if (name === undefined) throw expected('NEW=FUNCTION:FIELD, such as before=lag:temp', word);
  return { target: named ?? target, name, does: functionNamed(name), argument };
}

export const windowCalls: ParamType<WindowCall[]> = {
  ...texts,
  name: 'NEW=FUNCTION:FIELD,...',
  completes: 'field',
  async check(data) {
    if (!isPlainObject(data)) return (await texts.check(data)).map((word) => readCall(word));
    const calls = Object.entries(data).map(async ([target, word]) =>
      readCall(await text.check(word), target),
    );
    return Promise.all(calls);
  },
};
