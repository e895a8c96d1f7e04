/**
 * The names of release 0.1.0 always mean dfs's own. Any other name may already be in use in a
 * user's script, so a built-in that takes it gives way. This list therefore never grows.
 */
const FIRST_NAMES = new Set(
  `add_computed_field add_field add_metadata add_schema_metadata aggregate
  boolean_add_computed_field boolean_filter_rows check checkpoint completion concatenate
  conditional convert_date convert_to_decimal_degrees convert_units deduplicate delete_fields
  delete_resource describe diff dump_to_path dump_to_sql dump_to_zip duplicate edit_cells exec
  extract_missing_values extract_nonnumeric filter_rows finalizer find_replace gc
  get_checkpoint_path head help history import join join_with_self list_checkpoints load
  load_metadata ls parallelize pivot plot printer redo remove_resources rename_fields
  rename_fields_regex rename_resource reorder_fields round_fields run sample save script
  select_fields set_primary_key set_type set_types sort sort_rows sources split_column sql stream
  string_format tail undo unpivot unstream update_fields update_package update_resource
  update_schema update_stats validate verify version`.split(/\s+/),
);

/** Whether the first release had this built-in, by any of its spellings. */
export function isFirstName(name: string): boolean {
  return FIRST_NAMES.has(name.replace(/^bcodmo\w*\./, '').replaceAll('-', '_'));
}
