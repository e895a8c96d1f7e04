import { compareValues, isNaNValue } from '../../values/compare.js';
import type { ViolationCode } from '../violation.js';
import { type Constraint, settingText, settingValue } from './constraint.js';

function bound(code: ViolationCode, fault: string, holds: (order: number) => boolean): Constraint {
  return {
    code,
    types: ['integer', 'number', 'date', 'time', 'datetime', 'duration', 'year', 'yearmonth'],
    compile(setting, field, name) {
      const limit = settingValue(setting, field, name);
      const message = `${fault} ${settingText(setting, field, name)}`;
      return (value) => {
        if (isNaNValue(value)) return `cannot be compared with the ${name}`;
        return holds(compareValues(value, limit)) ? undefined : message;
      };
    },
  };
}

export const minimum = bound('minimum', 'is below the minimum', (order) => order >= 0);
export const maximum = bound('maximum', 'is above the maximum', (order) => order <= 0);
export const exclusiveMinimum = bound('exclusive-minimum', 'is not above', (order) => order > 0);
export const exclusiveMaximum = bound('exclusive-maximum', 'is not below', (order) => order < 0);
