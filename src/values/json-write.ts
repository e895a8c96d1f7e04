import { DfsError } from '../base/errors.js';
import { isPlainObject } from '../base/objects.js';
import { Decimal } from './decimal.js';
import { MAX_JSON_DEPTH } from './json-read.js';
import { DateTime, PlainTime } from './temporal.js';

export interface JsonLayout {
  /** Spaces per level; one line without it. */
  readonly indent?: number;
  /** A space after each comma and colon, as Python writes JSON. */
  readonly spaced?: boolean;
}

export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** Every digit, in JSON's spelling. JSON has no NaN or infinity, so those are Table Schema's strings. */
export function jsonNumber(value: Decimal): string {
  if (value.text !== undefined && JSON_NUMBER.test(value.text)) return value.text;
  if (value.isFinite) return value.toString();
  return value.isNaN ? '"NaN"' : value.isNegative ? '"-INF"' : '"INF"';
}

function scalarJson(value: unknown): string {
  if (value instanceof Decimal) return jsonNumber(value);
  if (value instanceof PlainTime) return `"${value.text ?? value.toString()}"`;
  if (value instanceof DateTime) {
    return `"${value.date.toString()}T${scalarJson(value.time).slice(1)}`;
  }
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'number' && !Number.isFinite(value)) return jsonNumber(new Decimal(value));
  if (typeof value !== 'object' || value === null || value instanceof Date) {
    return JSON.stringify(value) ?? 'null';
  }
  return JSON.stringify((value as { toString(): string }).toString());
}

/** Whether `JSON.stringify` writes the value as we would. It is much faster, and most of a manifest is such. */
function isOrdinaryJson(value: unknown, depth: number): boolean {
  if (depth > MAX_JSON_DEPTH) return false;
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object') return ['string', 'boolean', 'undefined'].includes(typeof value);
  if (value === null) return true;
  if (!Array.isArray(value) && !isPlainObject(value)) return false;
  return Object.values(value).every((item) => isOrdinaryJson(item, depth + 1));
}

function write(value: unknown, layout: JsonLayout, depth: number): string {
  if (depth > MAX_JSON_DEPTH) {
    throw new DfsError('too-deep', `a value is nested over ${MAX_JSON_DEPTH} levels deep`);
  }
  const gap = layout.spaced || layout.indent ? ' ' : '';
  if (gap === '' && typeof value === 'object' && isOrdinaryJson(value, depth)) {
    return JSON.stringify(value);
  }
  const wrap = (open: string, items: string[], close: string): string => {
    if (!layout.indent || items.length === 0) return open + items.join(`,${gap}`) + close;
    const outer = `\n${' '.repeat(layout.indent * depth)}`;
    const inner = outer + ' '.repeat(layout.indent);
    return open + inner + items.join(`,${inner}`) + outer + close;
  };
  const child = (item: unknown): string => write(item, layout, depth + 1);
  if (Array.isArray(value)) return wrap('[', value.map(child), ']');
  if (!(value instanceof Map) && !isPlainObject(value)) return scalarJson(value);
  const entries =
    value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  const members = entries
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${JSON.stringify(String(key))}:${gap}${child(item)}`);
  return wrap('{', members, '}');
}

/** JSON for values and plain data alike, with every digit of a Decimal or bigint. */
export function stringifyJson(value: unknown, layout: JsonLayout = {}): string {
  return write(value, layout, 0);
}
