import { asDfsError, DfsError, quote } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import { DateTime, PlainDate, PlainTime } from '../../values/temporal.js';
import type { Row, Value } from '../../values/value.js';
import { badFormat } from './options.js';
import { type Accessor, parseTemplate, type Placeholder, splitName } from './placeholders.js';
import { asciiOnly, valueRepr } from './repr.js';
import { formatValue } from './spec.js';

/** One `{...}` of a template. */
export interface Slot {
  readonly field: string;
  readonly spec: string;
  /** Whether it shows the cell as it is: with no spec or conversion, and not just a part. */
  readonly isPlain: boolean;
  /** The slot's text for a row, or null if its cell is null. */
  fill(row: Row): string | null;
}

/** Python's `str.format` over the cells of a row. */
export interface Template {
  /** Literal text and slots in order, for callers that put them together their own way. */
  readonly parts: readonly (string | Slot)[];
  readonly fields: readonly string[];
  /** A null cell gives what `nullText` says for its field; by default, nothing. */
  fill(row: Row, nullText?: (field: string) => string): string;
}

const DATE_PARTS = ['year', 'month', 'day'] as const;
const TIME_PARTS = ['hour', 'minute', 'second', 'microsecond'] as const;

function partOf(value: Value, step: Accessor): Value | undefined {
  if ('key' in step) {
    if (value instanceof Map) return value.get(String(step.key));
    const items = typeof value === 'string' ? [...value] : value;
    return Array.isArray(items) && typeof step.key === 'number' ? items[step.key] : undefined;
  }
  const { date, time } = value instanceof DateTime ? value : { date: value, time: value };
  const datePart = DATE_PARTS.find((name) => name === step.attribute);
  if (datePart && date instanceof PlainDate) return date[datePart];
  const timePart = TIME_PARTS.find((name) => name === step.attribute);
  return timePart && time instanceof PlainTime ? time[timePart] : undefined;
}

function read(row: Row, field: string, path: readonly Accessor[]): Value {
  let value = row.get(field);
  if (value === undefined) {
    const hint = suggest(field, [...row.keys()], 'fields');
    throw new DfsError('unknown-field', `there is no field ${quote(field)}`, { hint });
  }
  for (const step of path) {
    if (value === null) break;
    value = partOf(value, step);
    if (value === undefined) {
      const part = String('key' in step ? step.key : step.attribute);
      throw badFormat(`the value of ${quote(field)} has no part ${quote(part)}`);
    }
  }
  return value;
}

function converted(value: Value, conversion: string): Value {
  if (conversion === '') return value;
  if (conversion === 's') return formatValue(value, '');
  return conversion === 'r' ? valueRepr(value) : asciiOnly(valueRepr(value));
}

function compileSlot(
  placeholder: Placeholder,
  known: ReadonlySet<string>,
): Slot & Pick<Template, 'fields'> {
  const { text } = placeholder;
  const { name, conversion, spec } = known.has(text)
    ? { name: text, conversion: '', spec: '' }
    : placeholder;
  const split = known.has(name) ? undefined : splitName(name);
  const { root: field, path } = split && known.has(split.root) ? split : { root: name, path: [] };
  const nested = spec.includes('{') ? compileTemplate(spec, known) : undefined;
  return {
    field,
    spec,
    isPlain: spec === '' && conversion === '' && path.length === 0,
    fields: [field, ...(nested?.fields ?? [])],
    fill(row) {
      const value = read(row, field, path);
      if (value === null) return null;
      const filledSpec = nested?.fill(row) ?? spec;
      try {
        return formatValue(converted(value, conversion), filledSpec);
      } catch (error) {
        throw asDfsError(error).at(`field ${quote(field)}`);
      }
    },
  };
}

/**
 * A name means the field of that very name, such as `{mass (g)}` or `{a.b}`. Given the `known` field
 * names, `{time:utc}` can be one too, and `{day.year}` or `{tags[0]}` can reach into a cell.
 */
export function compileTemplate(text: string, known: Iterable<string> = []): Template {
  const names = new Set(known);
  const parts = parseTemplate(text).map((part) =>
    typeof part === 'string' ? part : compileSlot(part, names),
  );
  return {
    parts,
    fields: [...new Set(parts.flatMap((part) => (typeof part === 'string' ? [] : part.fields)))],
    fill(row, nullText) {
      let result = '';
      for (const part of parts) {
        result +=
          typeof part === 'string' ? part : (part.fill(row) ?? nullText?.(part.field) ?? '');
      }
      return result;
    },
  };
}
