import * as v from 'valibot';
import { quote, UsageError } from '../base/errors.js';
import { isPlainObject } from '../base/objects.js';
import { nearest } from '../base/suggest.js';
import type { ParamType } from './param.js';
import { UnknownKeyError } from './unknown-key.js';
import { readJson } from './word.js';

function keysOf(schema: unknown, keys = new Set<string>()): Set<string> {
  if (Array.isArray(schema)) for (const each of schema) keysOf(each, keys);
  if (!isPlainObject(schema)) return keys;
  const entries = isPlainObject(schema.entries) ? schema.entries : {};
  for (const key of Object.keys(entries)) keys.add(key);
  const { item, wrapped, options, value, pipe } = schema;
  const later = Array.isArray(pipe) ? pipe.slice(1) : [];
  return keysOf([Object.values(entries), item, wrapped, options, value, later], keys);
}

function describe(issue: v.BaseIssue<unknown>, schema: v.GenericSchema): UsageError {
  const steps = issue.path?.map(({ key }) => key) ?? [];
  const aboutKey = issue.path?.at(-1)?.origin === 'key';
  const key = aboutKey ? String(steps.pop()) : '';
  let error = new UsageError('bad-argument', issue.message.replace(/^Invalid \w+: E/, 'e'));
  if (aboutKey && issue.expected === 'never') {
    const match = nearest(key, keysOf(schema));
    const hint = match === undefined ? undefined : `Did you mean ${quote(match)}?`;
    const found = { key, holder: issue.path?.at(-1)?.input, isNearMiss: match !== undefined };
    error = new UnknownKeyError('bad-argument', `unknown key ${quote(key)}`, hint, found);
  } else if (aboutKey) error = new UsageError('bad-argument', `the key ${quote(key)} is missing`);
  const places = steps.map((step) => (typeof step === 'number' ? `item ${step + 1}` : step));
  return places.length === 0 ? error : error.at(places.join(', '));
}

/**
 * Checks nested data against a valibot schema. An unknown key is reported first, as it may explain
 * the other errors.
 */
export function checkShape<S extends v.GenericSchema>(schema: S, data: unknown): v.InferOutput<S> {
  const result = v.safeParse(schema, data);
  if (result.success) return result.output;
  const { issues } = result;
  throw describe(issues.find((issue) => issue.expected === 'never') ?? issues[0], schema);
}

/** A parameter of nested data, typed as JSON. Override `fromText` or `fromWords` for a short form. */
export function shape<S extends v.GenericSchema>(
  name: string,
  schema: S,
): ParamType<v.InferOutput<S>> {
  return { name, fromText: readJson, check: (data) => checkShape(schema, data) };
}

/** An object keyed by users' names, as a Map. valibot's `record` drops keys such as `constructor`. */
export function namedEntries<S extends v.GenericSchema>(
  value: S,
): v.GenericSchema<unknown, Map<string, v.InferOutput<S>>> {
  return v.pipe(
    v.unknown(),
    v.transform((data) => (isPlainObject(data) ? new Map(Object.entries(data)) : data)),
    v.map(v.string(), value, 'expected a JSON object'),
  );
}
