import { Decimal } from '../../values/decimal.js';
import { numeralCaster, numeralHint } from './numeral.js';
import type { TypeRules } from './rules.js';

export const numberType: TypeRules = {
  options: ['format', 'decimalChar', 'groupChar', 'bareNumber'],
  caster(field) {
    const respell = numeralCaster(field);
    return (text) => {
      const plain = respell(text);
      return plain !== undefined && Decimal.isValid(plain) ? plain : undefined;
    };
  },
  noun: () => 'a number',
  hint: numeralHint,
};
