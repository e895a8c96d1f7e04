import { omit } from '../base/objects.js';
import type { Resource } from '../table/resource.js';
import { loosened } from './combine.js';

/** The resource without its claims that rows are unique or filled, for when they are repeated or added. */
export function allowingRepeats(resource: Resource): Resource {
  const columns = resource.columns.map((column) => ({ ...column, field: loosened(column.field) }));
  return { ...resource, columns, schema: omit(resource.schema, ['primaryKey', 'uniqueKeys']) };
}
