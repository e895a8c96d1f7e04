import {
  boolCoreTag,
  defineScalarTag,
  FAILSAFE_SCHEMA,
  loadAll,
  mergeTag,
  NOT_RESOLVED,
} from 'js-yaml';
import { nullCoreTag, realMapTag, type TagDefinition, YAMLException } from 'js-yaml';
import { DfsError } from '../../base/errors.js';
import { Decimal } from '../../values/decimal.js';
import { MAX_JSON_DEPTH } from '../../values/json-read.js';
import { DateTime, PlainDate } from '../../values/temporal.js';
import { parseInteger, type Value } from '../../values/value.js';
import { pastLimit } from '../limits.js';

/** Aliases may make a document this many times as long as its text, or `FREE_GROWTH` characters. */
const MOST_GROWTH = 20;
const FREE_GROWTH = 10_000_000;

function scalarTag(name: string, form: RegExp, read: (text: string) => unknown): TagDefinition {
  return defineScalarTag(`tag:yaml.org,2002:${name}`, {
    implicit: name !== 'timestamp',
    resolve: (text, isExplicit) =>
      form.test(text) ? read(text) : isExplicit ? text : NOT_RESOLVED,
    identify: () => false,
  });
}

/** Only what is a number in JSON is one here, so `007`, `0x1F` and `1_000` stay text, as `no` does. */
const SCHEMA = FAILSAFE_SCHEMA.withTags(
  nullCoreTag,
  boolCoreTag,
  scalarTag('int', /^(?:0|-?[1-9]\d*)$/, parseInteger),
  scalarTag('float', /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d{1,9})?$/, (text) =>
    Decimal.parse(text),
  ),
  scalarTag('timestamp', /^/, (text) => text),
  mergeTag,
  realMapTag,
);

/** The bare words that Python's YAML reads as booleans, dates and times. */
export const PYTHON_SCALARS: readonly TagDefinition[] = [
  scalarTag('yes', /^(?:yes|Yes|YES|on|On|ON)$/, () => true),
  scalarTag('no', /^(?:no|No|NO|off|Off|OFF)$/, () => false),
  scalarTag(
    'moment',
    /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d.*)?$/,
    (text) => PlainDate.parse(text) ?? DateTime.parse(text) ?? text,
  ),
];

/** The length of a value with its aliases written out. Each is measured only once. */
function lengthOf(value: unknown, known: Map<unknown, number>): number {
  if (typeof value === 'string') return value.length + 1;
  if (value instanceof Decimal) return value.text?.length ?? 1;
  if (!Array.isArray(value) && !(value instanceof Map)) return String(value).length;
  let length = known.get(value);
  if (length === undefined) {
    // A value that holds itself is endless.
    known.set(value, Infinity);
    const parts: unknown[] = value instanceof Map ? [...value].flat() : value;
    length = parts.reduce<number>((sum, part) => sum + lengthOf(part, known), 1);
    known.set(value, length);
  }
  return length;
}

/** The documents of a YAML text, with every digit of their numbers and their keys in order. */
export function parseYaml(text: string, moreScalars: readonly TagDefinition[] = []): Value[] {
  let documents: unknown[];
  const most = Math.max(FREE_GROWTH, MOST_GROWTH * text.length);
  try {
    documents = loadAll(text, {
      schema: moreScalars.length > 0 ? SCHEMA.withTags(...moreScalars) : SCHEMA,
      maxDepth: MAX_JSON_DEPTH,
      maxTotalMergeKeys: most / 10,
    });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const place = error.mark && ` at line ${error.mark.line + 1}, column ${error.mark.column + 1}`;
    const hint = /^ *\t|:\xa0/m.test(text)
      ? 'YAML takes no tab or no-break space for a space.'
      : undefined;
    throw new DfsError('bad-yaml', `bad YAML${place ?? ''}: ${error.reason}`, { hint });
  }
  if (lengthOf(documents, new Map()) > most) {
    throw pastLimit(`aliases make the YAML more than ${MOST_GROWTH} times as long`);
  }
  return documents as Value[];
}
