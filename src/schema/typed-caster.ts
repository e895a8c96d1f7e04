/** Casting the cells that came as values. They are in plain form, whatever format the text has. */
import type { Field, FieldType } from '../table/field.js';
import { cellCaster, plainField } from './caster.js';
import { conversion } from './conversions.js';
import { kindOf, NUMERIC, typeOfKinds } from './infer/kinds.js';
import type { Caster } from './types/rules.js';
import { isNumericType } from './value-type.js';

/** Gives nothing for a value that the field's type cannot hold. The field's format plays no part. */
export function valueCaster(field: Field): Caster {
  const cast = cellCaster(plainField(field));
  return (text) => {
    const convert = conversion({ name: field.name, type: typeOfCell(text) }, field);
    const converted = convert === undefined ? text : convert(text);
    return converted === undefined ? undefined : cast(converted);
  };
}

function typeOfCell(text: string): FieldType {
  const kind = kindOf(text);
  return (kind & NUMERIC) === 0 ? typeOfKinds(kind) : 'number';
}

/**
 * The format still reads a value that the type could not take otherwise, such as the number 20240105
 * as a date. A number that is to stay a number is never read by its digits.
 */
export function typedCellCaster(field: Field): Caster {
  const [asValue, asText] = [valueCaster(field), cellCaster(field)];
  const staysNumber = (text: string): boolean =>
    isNumericType(field.type) && typeOfCell(text) === 'number';
  if (field.type === 'boolean')
    return (text) => (typeOfCell(text) === 'boolean' ? text : asText(text));
  return (text) => asValue(text) ?? (staysNumber(text) ? undefined : asText(text));
}
