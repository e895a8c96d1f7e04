/** Which resources and rows a processor works on. */
import { quote } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { compileStatement } from '../../../expressions/statement/index.js';
import { noteNeverEqual } from '../../../expressions/statement/never-equal.js';
import type { UserFunction } from '../../../expressions/user-function.js';
import { matchFields } from '../../../params/names.js';
import { texts } from '../../../params/types.js';
import { optional } from '../../../params/param.js';
import { allResources, mapResources, selectResources } from '../../../params/resources.js';
import type { ResourceSelector } from '../../../params/resources.js';
import { eachRow, namingFields } from '../../../ops/rows.js';
import { TableRow } from '../../../ops/table-row.js';
import { markMissing } from '../../../schema/missing.js';
import type { Package } from '../../../table/package.js';
import { putColumns, requireColumn, type Resource } from '../../../table/resource.js';
import { compiled, type EntryArgs, orBlank } from './loose.js';

export const statement = compiled('statement', compileStatement);

export const resourcesWithField: typeof allResources = {
  ...allResources,
  help: 'The resources to work on: names, regexes or positions. By default, all that have the field.',
};

export const missingValues = optional(
  texts,
  'Texts that this step reads as missing, besides the cells that are null already.',
);

export const scopeParams = {
  resources: resourcesWithField,
  boolean_statement: optional(
    orBlank(statement),
    "Work only on the rows where this holds, such as {depth} > 50 AND {flag} != 'bad'.",
  ),
  missing_values: missingValues,
};

/** Without `resources`, those that lack `field` are left alone, so that a lookup table is no obstacle. */
export function mapHaving(
  pkg: Package,
  selector: ResourceSelector,
  field: string | undefined,
  host: Pick<Host, 'note'>,
  change: (resource: Resource) => Resource,
): Promise<Package> {
  if (selector || field === undefined) return mapResources(pkg, selector, change);
  const matches = matchFields(selectResources(pkg, selector), [field]);
  return mapResources(pkg, selector, (resource) => {
    if (matches.get(resource)?.length !== 0) return change(resource);
    host.note(`left ${resource.name} as it is: it has no field ${quote(field)}`);
    return resource;
  });
}

/** The resource as a step reads it: in the named fields, `missing` texts are null. */
export function scopedView(
  resource: Resource,
  names: readonly string[],
  missing: readonly string[] = [],
): Resource {
  const byName = new Map(resource.columns.map((column) => [column.field.name, column]));
  const columns = [...new Set(names)].map(
    (name) => byName.get(name) ?? requireColumn(resource, name),
  );
  if (missing.every((marker) => marker === '')) return resource;
  return putColumns(
    resource,
    columns.map((column) => markMissing(column, missing, resource.columns.length)),
  );
}

export function rowTest(
  resource: Resource,
  condition: UserFunction,
  missing: readonly string[] | undefined,
  host: Pick<Host, 'note'>,
): (row: number) => boolean {
  const view = scopedView(resource, condition.fields, missing);
  noteNeverEqual(condition, view, host);
  const row = new TableRow(view);
  return (index) => namingFields(condition.fields, () => condition.test(row.at(index)));
}

export interface RowScope {
  /** 1 for each row that passes the statement; absent if there is no statement. */
  readonly passes?: Uint8Array | undefined;
  readonly missing?: readonly string[] | undefined;
}

/** The statement sees the rows as they are before the step changes any field. */
export function scopeOf(
  resource: Resource,
  args: EntryArgs<typeof scopeParams>,
  host: Pick<Host, 'note'>,
): RowScope {
  const { boolean_statement: condition, missing_values: missing } = args;
  if (condition === undefined) return { missing };
  const test = rowTest(resource, condition, missing, host);
  const passes = new Uint8Array(resource.rowCount);
  eachRow(resource, (row) => {
    if (test(row)) passes[row] = 1;
  });
  return { passes, missing };
}
