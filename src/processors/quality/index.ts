// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const check = builtIn('check', () => import('./check.js'));
export const check_fields = builtIn('check_fields', () => import('./check-fields.js'));
export const validate = builtIn('validate', () => import('./validate.js'));
