import { compareText } from '../../../values/compare.js';
import { MOST_DIGITS, numberTooLong } from '../../../values/digits.js';
import { parseJson } from '../../../values/json-read.js';
import { stringifyJson } from '../../../values/json-write.js';
import type { Value } from '../../../values/value.js';
import { fromValue, toValue } from '../runtime/boundary.js';
import { spendOnText } from '../runtime/budget.js';
import { isTrue, unpack } from '../runtime/iteration.js';
import { asText, nativeFunctions, nativeModule } from '../runtime/native.js';
import { asIndex } from '../runtime/numbers.js';
import type { Py } from '../runtime/objects.js';

/** A string, or a separator outside one. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[,:] ?/g;

function withSortedKeys(value: Value): Value {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (!(value instanceof Map)) return value;
  const entries = [...value].sort(([a], [b]) => compareText(a, b));
  return new Map(entries.map(([key, item]) => [key, withSortedKeys(item)]));
}

/** `default` is accepted and never needed: decimals and dates are written as they are in a cell. */
function dumps(
  data: Py,
  indent: Py = null,
  separators: Py = null,
  sortKeys: Py = false,
  ascii: Py = true,
): string {
  const value = isTrue(sortKeys) ? withSortedKeys(toValue(data)) : toValue(data);
  let text = stringifyJson(value, { spaced: true, indent: Math.max(0, asIndex(indent ?? 0)) });
  spendOnText(text.length);
  if (separators !== null) {
    const [comma, colon] = unpack(separators, 2).map(asText);
    text = text.replace(TOKEN, (token) =>
      token[0] === '"' ? token : token[0] === ',' ? comma : colon,
    );
  }
  if (!isTrue(ascii)) return text;
  return text.replace(
    /[\x7f-\uffff]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function loads(text: string): Py {
  const runsOfDigits = text.length > MOST_DIGITS ? text.matchAll(/\d+/g) : [];
  for (const [digits] of runsOfDigits) if (digits.length > MOST_DIGITS) throw numberTooLong();
  return fromValue(parseJson(text));
}

export const JSON_MODULE = nativeModule(
  'json',
  nativeFunctions({
    loads: ['s', (text) => loads(asText(text))],
    dumps: ['obj * indent? separators? sort_keys? ensure_ascii? default?', dumps],
  }),
);
