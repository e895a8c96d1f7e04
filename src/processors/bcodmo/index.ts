// One line for each processor, in alphabetical order. The shell and the library both read these.
import { builtIn } from '../../engine/built-in.js';

export const add_schema_metadata = builtIn(
  'bcodmo.add_schema_metadata',
  () => import('./add-schema-metadata.js'),
);
export const boolean_add_computed_field = builtIn(
  'bcodmo.boolean_add_computed_field',
  () => import('./boolean-add-computed-field.js'),
);
export const boolean_filter_rows = builtIn(
  'bcodmo.boolean_filter_rows',
  () => import('./boolean-filter-rows.js'),
);
export const concatenate = builtIn('bcodmo.concatenate', () => import('./concatenate.js'));
export const convert_date = builtIn('bcodmo.convert_date', () => import('./convert-date.js'));
export const convert_to_decimal_degrees = builtIn(
  'bcodmo.convert_to_decimal_degrees',
  () => import('./convert-to-decimal-degrees.js'),
);
export const convert_units = builtIn('bcodmo.convert_units', () => import('./convert-units.js'));
export const dump_to_path = builtIn('bcodmo.dump_to_path', () => import('./dump-to-path.js'));
export const dump_to_s3 = builtIn('bcodmo.dump_to_s3', () => import('./dump-to-s3.js'));
export const duplicate = builtIn('bcodmo.duplicate', () => import('./duplicate.js'));
export const edit_cells = builtIn('bcodmo.edit_cells', () => import('./edit-cells.js'));
export const extract_nonnumeric = builtIn(
  'bcodmo.extract_nonnumeric',
  () => import('./extract-nonnumeric.js'),
);
export const find_replace = builtIn('bcodmo.find_replace', () => import('./find-replace.js'));
export const join = builtIn('bcodmo.join', () => import('./join.js'));
export const load = builtIn('bcodmo.load', () => import('./load.js'));
export const remove_resources = builtIn(
  'bcodmo.remove_resources',
  () => import('./remove-resources.js'),
);
export const rename_fields = builtIn('bcodmo.rename_fields', () => import('./rename-fields.js'));
export const rename_fields_regex = builtIn(
  'bcodmo.rename_fields_regex',
  () => import('./rename-fields-regex.js'),
);
export const rename_resource = builtIn(
  'bcodmo.rename_resource',
  () => import('./rename-resource.js'),
);
export const reorder_fields = builtIn('bcodmo.reorder_fields', () => import('./reorder-fields.js'));
export const round_fields = builtIn('bcodmo.round_fields', () => import('./round-fields.js'));
export const set_types = builtIn('bcodmo.set_types', () => import('./set-types.js'));
export const sort = builtIn('bcodmo.sort', () => import('./sort.js'));
export const split_column = builtIn('bcodmo.split_column', () => import('./split-column.js'));
export const string_format = builtIn('bcodmo.string_format', () => import('./string-format.js'));
export const update_fields = builtIn('bcodmo.update_fields', () => import('./update-fields.js'));
