import { badProperty } from '../types/rules.js';
import type { Constraint } from './constraint.js';
import { compilePattern } from './xml-regex.js';

/** The whole text of the cell must match. */
export const pattern: Constraint = {
  code: 'pattern',
  compile(setting, _, name) {
    if (typeof setting !== 'string') throw badProperty(name, 'a regex', setting);
    const regex = compilePattern(setting);
    const message = `does not match the pattern ${setting}`;
    return (_value, text) => (regex.fullmatch(text) === null ? message : undefined);
  },
};
