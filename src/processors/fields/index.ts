// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const add_computed_field = builtIn(
  'add_computed_field',
  () => import('./add-computed-field.js'),
);
export const add_field = builtIn('add_field', () => import('./add-field.js'));
export const clean_names = builtIn('clean_names', () => import('./clean-names.js'));
export const compute = builtIn('compute', () => import('./compute.js'));
export const delete_fields = builtIn('delete_fields', () => import('./delete-fields.js'));
export const extract_missing_values = builtIn(
  'extract_missing_values',
  () => import('./extract-missing-values.js'),
);
export const fill = builtIn('fill', () => import('./fill.js'));
export const find_replace = builtIn('find_replace', () => import('./find-replace.js'));
export const flatten = builtIn('flatten', () => import('./flatten.js'));
export const recode = builtIn('recode', () => import('./recode.js'));
export const rename_fields = builtIn('rename_fields', () => import('./rename-fields.js'));
export const select_fields = builtIn('select_fields', () => import('./select-fields.js'));
export const set_type = builtIn('set_type', () => import('./set-type.js'));
export const window = builtIn('window', () => import('./window.js'));
