import { quote, UsageError } from '../../base/errors.js';
import type { Field } from '../../table/field.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Value } from '../../values/value.js';

/**
 * Turns text written as a field declares into the plain form. Undefined if it is not of the type.
 */
export type Caster = (text: string) => string | undefined;

/** How one Table Schema type reads text. */
export interface TypeRules {
  /** The properties that say how the text is written. A cast applies them and then drops them. */
  readonly options: readonly string[];
  /** Throws a `UsageError` if the field's options make no sense. */
  caster(field: Field): Caster;
  /** What a bad cell is not: "a number". */
  noun(field: Field): string;
  /** The option that would let the text be read. */
  hint?(text: string, field: Field): string | undefined;
}

/** The caster of a type whose text is already in plain form if it is valid at all. */
export function keeping(parse: (text: string) => Value | undefined): Caster {
  return (text) => (parse(text) === undefined ? undefined : text);
}

export function badProperty(property: string, expected: string, got: unknown): UsageError {
  const shown = typeof got === 'string' ? quote(got) : stringifyJson(got).slice(0, 80);
  return new UsageError('bad-schema', `${property} must be ${expected}, not ${shown}`);
}

export function textOption(field: Field, property: string): string | undefined {
  const value = field[property] ?? undefined;
  if (value === undefined || typeof value === 'string') return value;
  throw badProperty(property, 'text', value);
}

/** The option's value among `choices`, the first of which is the default. */
export function choiceOption<T extends string>(
  field: Field,
  property: string,
  choices: readonly T[],
): T {
  const value = field[property] ?? choices[0];
  if (choices.includes(value as T)) return value as T;
  throw badProperty(`the ${property} of type ${field.type}`, choices.join(' or '), value);
}
