import { omit, type Properties } from '../base/objects.js';
import type { Field } from '../table/field.js';
import type { Column, Resource } from '../table/resource.js';
import { castColumn } from './cast.js';
import { isText } from './caster.js';
import { constraintFaults, withPlainConstraints } from './constraints/index.js';
import { checkField } from './descriptor.js';
import { declaredMarkers, markMissing } from './missing.js';
import type { Faults } from './violation.js';

/** Properties that stay on a field after a cast, but mean nothing to another type. */
const OF_ONE_TYPE = ['format', 'delimiter', 'itemType', 'categories', 'categoriesOrdered'];

/** The field with `changes` laid over it, and checked. A null removes a property. */
export function changedField(field: Field, changes: Properties): Field {
  const keepsType = (changes.type ?? field.type) === field.type;
  const given = Object.entries(changes).filter(([, value]) => value !== undefined);
  const merged = {
    ...(keepsType ? field : omit(field, OF_ONE_TYPE)),
    ...Object.fromEntries(given),
  };
  const removed = given.filter(([, value]) => value === null).map(([key]) => key);
  return checkField({ name: field.name, type: field.type, ...omit(merged, removed) });
}

export interface Retyped {
  readonly column: Column;
  readonly faults: readonly Faults[];
  readonly doubt?: string | undefined;
}

/**
 * Gives a column new properties: marks its missing values, casts it and checks its constraints.
 * As in DataFlows, `unique` is left to `validate`.
 */
export function retypeColumn(column: Column, changes: Properties, resource: Resource): Retyped {
  const field = withPlainConstraints(changedField(column.field, changes));
  const width = resource.columns.length;
  const declared = declaredMarkers(field, resource.schema);
  // Only text can be empty. Text that a step has made is a value unless the changes say otherwise.
  const markers = !isText(field) ? ['', ...declared] : changes.missingValues ? declared : [];
  const cast = castColumn(markMissing(column, markers, width), field, width);
  const faults = [cast.faults, ...constraintFaults(cast.column, { unique: false })];
  return { column: cast.column, faults, doubt: cast.doubt };
}
