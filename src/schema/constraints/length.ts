import type { Value } from '../../values/value.js';
import { badProperty } from '../types/rules.js';
import type { ViolationCode } from '../violation.js';
import type { Constraint } from './constraint.js';

/** Characters, items or keys. Undefined for a value that has no length. */
function lengthOf(value: Value): number | undefined {
  if (typeof value === 'string') return [...value].length;
  return Array.isArray(value) ? value.length : value instanceof Map ? value.size : undefined;
}

function limit(code: ViolationCode, sign: 1 | -1): Constraint {
  return {
    code,
    types: ['string', 'array', 'list', 'object', 'geojson', 'any'],
    compile(setting, _, name) {
      if (typeof setting !== 'number' || !Number.isInteger(setting) || setting < 0) {
        throw badProperty(name, 'a whole number', setting);
      }
      return (value) => {
        const length = lengthOf(value) ?? setting;
        if (sign * (length - setting) >= 0) return undefined;
        return `has length ${length}, but the ${name} is ${setting}`;
      };
    },
  };
}

export const minLength = limit('min-length', 1);
export const maxLength = limit('max-length', -1);
