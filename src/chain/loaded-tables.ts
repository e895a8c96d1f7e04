/** What the history keeps of the tables that a load added, so that they can be read that way again. */
import type { Context } from '../engine/context.js';
import type { LoadedField, LoadedTable } from '../store/state.js';
import { EMPTY_PACKAGE, findResource, type Package } from '../table/package.js';
import type { Resource } from '../table/resource.js';
import type { Inferred, StepContext } from './context.js';
import type { StepCall } from './step-call.js';

export function isLoad({ processor }: StepCall): boolean {
  return processor?.name === 'load' || processor?.name === 'sources';
}

/** The tables that a step added, without those that hold rejected rows. */
export function addedTables(before: Package, after: Package): Resource[] {
  return after.resources.filter(
    ({ name, meta }) => meta.holdsRejects !== true && findResource(before, name) === undefined,
  );
}

function describeTable({ name, columns }: Resource, inferred?: Inferred): LoadedTable {
  const [optionsByField, layout] = inferred ?? [];
  const fields = columns.map(({ field, data }): LoadedField => {
    if (data.nullCount === data.rowCount) return [field.name, 'any'];
    const options = optionsByField?.get(field.name);
    return options === undefined ? [field.name, field.type] : [field.name, field.type, options];
  });
  return { name, fields, ...(layout && { layout }) };
}

/** Records the tables of a load. A replayed load is first made to read them as it did before. */
export async function finishLoad(
  { readsAs }: StepCall,
  input: Package,
  result: Package,
  context: StepContext,
): Promise<Package> {
  const added = addedTables(input, result);
  // Names may change after a table is read, so the two lists are matched by their order.
  const inferred = context.inferred.length === added.length ? context.inferred : [];
  const found = added.map((resource, i) => describeTable(resource, inferred.at(i)));
  const { pkg, tables } =
    readsAs === undefined
      ? { pkg: result, tables: found }
      : (await import('./replay/same-reading.js')).readAsBefore(result, found, readsAs);
  context.tables.push(...tables);
  return pkg;
}

/**
 * Does what `finishLoad` does, for the file of a `merge`. Other steps get undefined, because a
 * script has no way to check the files that they read.
 */
export function readingFinisher(step: StepCall, context: StepContext): Context['finishReading'] {
  if (step.processor?.name !== 'merge') return undefined;
  return async (table) => {
    const read = { ...EMPTY_PACKAGE, resources: [table] };
    return (await finishLoad(step, EMPTY_PACKAGE, read, context)).resources[0];
  };
}
