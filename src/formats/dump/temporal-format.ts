import { asDfsError, quote } from '../../base/errors.js';
import { getOwn, isPlainObject, omit } from '../../base/objects.js';
import { plainParser } from '../../schema/parse.js';
import { rewriteTexts } from '../../schema/rewrite.js';
import { type Field, isTemporalField } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { compileStrftime, type DateWriter } from '../../values/date-format/index.js';

const LIMITS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'enum'];

/** A field keeps a copy of its `outputFormat` here if a step derived that, and nobody gave it. */
export const DERIVED_FORMAT = 'dfs:derivedFormat';

export function withoutDerivedMark(column: Column): Column {
  if (!(DERIVED_FORMAT in column.field)) return column;
  return { ...column, field: omit(column.field, [DERIVED_FORMAT]) as Field };
}

function formatter(field: Field, format: string): (text: string) => string {
  try {
    const [parse, write] = [plainParser(field), compileStrftime(format)];
    return (text) => {
      const value = parse(text) as Parameters<DateWriter>[0] | undefined;
      return value === undefined ? text : write(value);
    };
  } catch (error) {
    throw asDfsError(error).at(`field ${quote(field.name)}`);
  }
}

/** Readers read a field's constraints in the field's format too. */
function formatLimits(constraints: unknown, write: (text: string) => string): unknown {
  if (!isPlainObject(constraints)) return constraints;
  const formatted = (limit: unknown): unknown =>
    Array.isArray(limit) ? limit.map(formatted) : write(String(limit));
  return Object.fromEntries(
    Object.entries(constraints).map(([key, limit]) => [
      key,
      LIMITS.includes(key) ? formatted(limit) : limit,
    ]),
  );
}

/** Dates or times in the strftime format that `property` of their field holds, if it holds one. */
export function formattedColumn(
  { field, data }: Column,
  property: string | undefined,
  width: number,
): Column | undefined {
  if (property === undefined || !isTemporalField(field)) return undefined;
  const format = getOwn(field, property);
  if (typeof format !== 'string' || !format.includes('%')) return undefined;
  const write = formatter(field, format);
  const constraints = formatLimits(field.constraints, write);
  return {
    field: { ...omit(field, [property]), name: field.name, type: field.type, format, constraints },
    data: rewriteTexts(data, width, write),
  };
}
