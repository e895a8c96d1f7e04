import { Decimal } from '../../values/decimal.js';
import { numeralCaster, numeralHint } from './numeral.js';
import type { TypeRules } from './rules.js';

const PLAIN = /^(?:0|-?[1-9]\d*)$/;
const PADDED = /^([+-]?)0*(0|[1-9]\d*)$/;

/** Whether writing this text into a field of this type would lose its zeros at the next cast: `007`. */
export function losesZeros(type: string | undefined, text: string): boolean {
  return type === 'integer' && /^[+-]?0\d+$/.test(text);
}

export const integerType: TypeRules = {
  options: ['format', 'decimalChar', 'groupChar', 'bareNumber'],
  caster(field) {
    const respell = numeralCaster(field);
    return (text) => {
      const digits = respell(text);
      if (digits === undefined || PLAIN.test(digits)) return digits;
      const match = PADDED.exec(digits);
      if (match === null) return undefined;
      return match[1] === '-' && match[2] !== '0' ? `-${match[2]}` : match[2];
    };
  },
  noun: () => 'an integer',
  hint(text, field) {
    if (Decimal.parse(text) === undefined) return numeralHint(text, field);
    return 'Use the type number, or round the field first with round_fields --digits=0';
  },
};
