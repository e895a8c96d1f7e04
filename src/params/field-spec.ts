/** The little language of `--fields`. */
import { quote, UsageError } from '../base/errors.js';
import { suggest } from '../base/suggest.js';
import { FIELD_TYPES, type FieldType, isFieldType } from '../table/field.js';

export type FieldSpec =
  | { readonly action: 'delete'; readonly name: string }
  | { readonly action: 'retype'; readonly name: string; readonly type: FieldType }
  | {
      readonly action: 'add';
      readonly name: string;
      readonly type: FieldType;
      readonly value?: string | undefined;
    };

const RETYPE = `[^,=]+:(?:${FIELD_TYPES.join('|')})(?:,|$)`;
const SPEC_START = new RegExp(`^(?:[+-]|${RETYPE})`);
/** Within a value, `,-70.2` and `,+1 555` go on with the value. */
const SPEC_AFTER_VALUE = new RegExp(`^(?:[+-][^\\d\\s.,+-]|${RETYPE})`);
const HAS_VALUE = /^\+[^=]*=/;

export function looksLikeFieldSpec(text: string): boolean {
  return !/^\s*[[{]/.test(text) && SPEC_START.test(text);
}

function badSpec(spec: string, problem: string, hint?: string): UsageError {
  hint ??= 'The forms are NAME:TYPE, -NAME, +NAME, +NAME:TYPE and +NAME=VALUE.';
  return new UsageError('bad-field-spec', `${quote(spec)} ${problem}`, { hint });
}

function nameAndType(spec: string, text: string): [name: string, type?: FieldType] {
  const colon = text.lastIndexOf(':');
  const [name, type] = colon < 0 ? [text] : [text.slice(0, colon), text.slice(colon + 1)];
  if (name === '') throw badSpec(spec, 'has no field name');
  if (type === undefined || isFieldType(type)) return [name, type];
  throw badSpec(spec, `has the unknown type ${quote(type)}`, suggest(type, FIELD_TYPES, 'types'));
}

function parseSpec(spec: string): FieldSpec {
  if (spec.startsWith('-') && spec.length > 1) return { action: 'delete', name: spec.slice(1) };
  if (spec.startsWith('+')) {
    const [head, value] = spec.slice(1).split(/=([^]*)/, 2) as [string, string?];
    const [name, type = 'string'] = nameAndType(spec, head);
    return { action: 'add', name, type, value };
  }
  const [name, type] = nameAndType(spec, spec);
  if (type === undefined) throw badSpec(spec, 'does not say what to do');
  return { action: 'retype', name, type };
}

/** A comma starts a new spec only where one follows. */
export function parseFieldSpecs(text: string): FieldSpec[] {
  const [first, ...parts] = text.split(',');
  const specs = [first];
  for (const part of parts) {
    const last = specs.length - 1;
    if ((HAS_VALUE.test(specs[last]) ? SPEC_AFTER_VALUE : SPEC_START).test(part)) specs.push(part);
    else specs[last] += `,${part}`;
  }
  return specs.map(parseSpec);
}

export function declaredTypes(specs: readonly FieldSpec[]): Map<string, FieldType> {
  return new Map(
    specs.flatMap((spec) => (spec.action === 'delete' ? [] : [[spec.name, spec.type]])),
  );
}
