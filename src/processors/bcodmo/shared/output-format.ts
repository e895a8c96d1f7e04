/** The `outputFormat` that `set_types` takes from a field's `format`, so that dates leave as they came. */
import { omit, type Properties } from '../../../base/objects.js';
import { DERIVED_FORMAT } from '../../../formats/dump/temporal-format.js';
import { type Field, isTemporalField } from '../../../table/field.js';
import type { Package } from '../../../table/package.js';

export function withDerivedFormat(field: Field, changes: Properties): Properties {
  const { type = field.type, format } = changes;
  if ('outputFormat' in changes) return { ...changes, [DERIVED_FORMAT]: null };
  const isTemporal = isTemporalField({ ...field, type } as Field);
  if (!isTemporal || typeof format !== 'string' || !format.includes('%')) return changes;
  const outputFormat = format.replace(/^fmt:/, '');
  return { ...changes, outputFormat, [DERIVED_FORMAT]: outputFormat };
}

/** The format that the field's cells were read with, if `set_types` derived one from it. */
export function derivedFormatOf({ [DERIVED_FORMAT]: format }: Field): string | undefined {
  return typeof format === 'string' ? format : undefined;
}

/**
 * A dump of BCO-DMO's uses a derived format only if it is given `temporal_format_property`.
 * Without that, Python writes such fields in ISO 8601.
 */
export function withoutDerivedFormats(pkg: Package): Package {
  const published = (field: Field): Field =>
    derivedFormatOf(field) === field.outputFormat
      ? (omit(field, ['outputFormat']) as Field)
      : field;
  const resources = pkg.resources.map((resource) => ({
    ...resource,
    columns: resource.columns.map((column) => ({ ...column, field: published(column.field) })),
  }));
  return { ...pkg, resources };
}
