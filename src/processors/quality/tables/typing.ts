/** Giving a column its type without losing the cells that are not of it. */
import { cellCaster, isText, plainField } from '../../../schema/caster.js';
import { withPlainConstraints } from '../../../schema/constraints/index.js';
import { conversion } from '../../../schema/conversions.js';
import { rewriteTexts } from '../../../schema/rewrite.js';
import type { Caster } from '../../../schema/types/rules.js';
import type { Field } from '../../../table/field.js';
import type { Column } from '../../../table/resource.js';
import { likelyField } from './likely-type.js';
import type { Misfit } from './table.js';

export interface CastColumn {
  readonly typed: Column;
  readonly broken?: Misfit | undefined;
  readonly spoilt?: Misfit | undefined;
}

/** Cells that came typed, such as the dates of a workbook, are in plain form whatever the format. */
function casterFrom(own: Field, field: Field): Caster {
  const [cast, convert] = [cellCaster(field), conversion(own, field)];
  if (isText(own) || (own.type !== field.type && convert === undefined)) return cast;
  const plain = cellCaster(plainField(field));
  return (text) => {
    const converted = convert === undefined ? text : convert(text);
    return converted === undefined ? undefined : plain(converted);
  };
}

export function castTo(column: Column, field: Field, width: number): CastColumn {
  const plain = plainField(withPlainConstraints(field));
  if (isText(field) && plain.format === undefined) {
    return { typed: { field: plain, data: column.data } };
  }
  const cast = casterFrom(column.field, field);
  let broken: Misfit | undefined;
  const data = rewriteTexts(column.data, width, (text) => {
    const result = cast(text);
    if (result === undefined) broken ??= { field, cast };
    return result ?? text;
  });
  return { typed: { field: plain, data }, broken };
}

/** A text column as the type of most of its cells, if a few keep it from being inferred so. */
export function asLikely(column: Column, width: number): CastColumn {
  const field = likelyField(column);
  const { typed, broken } = field ? castTo(column, field, width) : {};
  return typed && broken ? { typed, spoilt: broken } : { typed: column };
}
