import type { Catalog } from '../../engine/processor.js';

export const fieldsProcessors: Catalog = {
  // One line each, in alphabetical order.
  add_computed_field: () => import('./add-computed-field.js'),
  add_field: () => import('./add-field.js'),
  delete_fields: () => import('./delete-fields.js'),
  extract_missing_values: () => import('./extract-missing-values.js'),
  find_replace: () => import('./find-replace.js'),
  rename_fields: () => import('./rename-fields.js'),
  select_fields: () => import('./select-fields.js'),
  set_type: () => import('./set-type.js'),
};
