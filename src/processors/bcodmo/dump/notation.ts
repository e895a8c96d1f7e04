import { formatValue } from '../../../expressions/format/spec.js';
import { rewriteCells } from '../../../schema/rewrite.js';
import type { Resource } from '../../../table/resource.js';
import { Decimal } from '../../../values/decimal.js';

/** Spelt out, a number beyond this power of ten would be hundreds of zeros. */
const LARGEST_EXPANDED = 400;

function spelt(text: string, isScientific: boolean): string {
  const number = isScientific || /e/i.test(text) ? Decimal.parse(text) : undefined;
  if (!number?.isFinite) return text;
  if (isScientific) return formatValue(number, 'e');
  return Math.abs(number.exponent) > LARGEST_EXPANDED ? text : number.toFixed();
}

/** Numbers are written without an exponent, or all with one if their field asks for that. */
export function withNumberNotations(resource: Resource): Resource {
  const columns = resource.columns.map((column) => {
    const { field, data } = column;
    if (field.type !== 'number') return column;
    const isScientific = field.numberOutputFormat === 'scientificNotation';
    const width = resource.columns.length;
    return { field, data: rewriteCells(data, width, (text) => spelt(text, isScientific)) };
  });
  return { ...resource, columns };
}
