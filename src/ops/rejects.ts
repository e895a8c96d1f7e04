/** The resource `NAME_rejects`, which holds the rows that `on_error=reject` took out. */
import { stackByName } from '../schema/stack.js';
import { writtenText } from '../schema/typed-cells.js';
import { computedFrom } from '../table/lineage/derivation.js';
import { findResource, type Package, replaceResource } from '../table/package.js';
import { type Column, fieldNames, newResource, type Resource } from '../table/resource.js';
import { deriveColumns } from './rows.js';

export function rejectsName(name: string): string {
  return `${name}_rejects`;
}

/**
 * Bad rows as text, in the file's own spelling, after their number and the reason.
 * @param rows The bad rows alone, under the name of their resource.
 */
export function newRejects(
  rows: Resource,
  describe: (index: number) => readonly [rowNumber: number, reason: string],
): Resource {
  const taken = new Set(fieldNames(rows));
  const free = (name: string): string => (taken.has(name) ? free(`_${name}`) : name);
  const fields = [
    { name: free('reject_row'), type: 'integer' },
    { name: free('reject_reason'), type: 'string' },
  ] as const;
  const about = deriveColumns(rows, fields, (index, writers) => {
    describe(index).forEach((value, i) => writers[i].push(value));
  });
  for (const { data } of about) computedFrom(data, []);
  const cells = rows.columns.map((column): Column => ({
    field: { name: column.field.name, type: 'string' },
    data: writtenText(column),
  }));
  const rejects = newResource(rejectsName(rows.name), [...about, ...cells], rows.rowCount);
  return { ...rejects, meta: { holdsRejects: true }, rowOrigins: rows.rowOrigins };
}

/**
 * Adds rejected rows to those of earlier steps. The first ones go in front of their resource, so
 * that steps which work on the last resource go on meaning the good rows.
 */
export function addRejects(pkg: Package, rejects: Resource | undefined): Package {
  if (rejects === undefined) return pkg;
  const earlier = findResource(pkg, rejects.name);
  if (earlier !== undefined) return replaceResource(pkg, earlier, stackByName([earlier, rejects]));
  const owner = pkg.resources.find(({ name }) => rejectsName(name) === rejects.name);
  if (owner === undefined) return { ...pkg, resources: [...pkg.resources, rejects] };
  return replaceResource(pkg, owner, rejects, owner);
}
