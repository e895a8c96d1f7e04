/** Writes resources to tables, all in one transaction. */
import { checkedAt, DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { contentHash } from '../../table/hash.js';
import { keyFields } from '../../table/keys.js';
import { fieldNames, type Resource } from '../../table/resource.js';
import { withDatabase } from './connect.js';
import type { Database, ColumnToFill, SqlTable } from './database.js';
import { checkNames, definitionOf, existingSlots, newSlots } from './layout.js';
import { Remarks } from './remarks.js';
import { checkRounding, storedRows } from './stored-rows.js';
import { type UpdateOutcome, updateRows } from './update.js';
import type { DatabaseUrl } from './url.js';

export const MODES = ['rewrite', 'append', 'update'] as const;

export interface TableToWrite {
  readonly table: string;
  readonly resource: Resource;
  readonly mode: (typeof MODES)[number];
  /** Fields of the resource, as are those of the indexes. */
  readonly updateKeys: readonly string[];
  readonly indexes: readonly (readonly string[])[];
}

interface Prepared {
  readonly target: TableToWrite;
  readonly table: SqlTable;
  readonly slots: readonly ColumnToFill[];
  readonly remarks: Remarks;
}

async function openTable(
  database: Database,
  target: TableToWrite,
  remarks: Remarks,
): Promise<Prepared> {
  const { dialect } = database;
  const { resource, mode } = target;
  if (resource.columns.length === 0)
    throw new DfsError('no-fields', `${resource.name} has no fields`);
  checkNames(dialect, 'field', fieldNames(resource));
  const old = mode === 'rewrite' ? undefined : await database.describe(target.table);
  if (old !== undefined) {
    await database.checkChangeable?.(target.table);
    return { target, table: old, slots: existingSlots(dialect, resource, old), remarks };
  }
  const slots = newSlots(dialect, resource, remarks);
  const reference = await database.create(target.table, definitionOf(dialect, resource, slots));
  const table = { reference, columns: slots, primaryKey: keyFields(resource.schema.primaryKey) };
  return { target, table, slots, remarks };
}

async function prepare(database: Database, target: TableToWrite): Promise<Prepared> {
  const prepared = await openTable(database, target, new Remarks(target.table));
  const names = fieldNames(target.resource);
  for (const fields of target.indexes) {
    const name = `ix_${contentHash(JSON.stringify([target.table, fields])).slice(0, 16)}`;
    const columns = fields.map((field) => prepared.slots[names.indexOf(field)]);
    await database.createIndex(prepared.table.reference, name, columns);
  }
  return prepared;
}

/** Two names may mean one table, as `t` and `public.t` do. */
function checkDistinct(prepared: readonly Prepared[]): void {
  for (const each of prepared) {
    const first = prepared.find(({ table }) => table.reference === each.table.reference) ?? each;
    if (first === each) continue;
    const names = [first, each].map(({ target }) => quote(target.table)).join(' and ');
    throw new DfsError('bad-name', `${names} are the same table`);
  }
}

async function fill(
  database: Database,
  { target, table, slots, remarks }: Prepared,
  size: number,
  host: Host,
): Promise<UpdateOutcome | undefined> {
  const { resource, updateKeys } = target;
  await checkRounding(database, resource, slots);
  const progress = host.progress(`writing ${target.table}`, resource.rowCount);
  const batches = storedRows(resource, slots, { size, remarks, progress });
  try {
    if (target.mode !== 'update') {
      await database.insert(table.reference, slots, batches);
      return undefined;
    }
    const keys = updateKeys
      .map((name) => fieldNames(resource).indexOf(name))
      .map((place) => ({ place, hasNulls: resource.columns[place].data.nullCount > 0 }));
    const outcome = await updateRows(database, { table, slots, keys, batches });
    if (outcome.repeats > 0)
      remarks.add('repeated', updateKeys.join(), count(outcome.repeats, 'repeat'));
    return outcome;
  } finally {
    progress.finish();
  }
}

/** Gives, for each target in update mode, what became of its rows. */
export async function writeTables(
  url: DatabaseUrl,
  targets: readonly TableToWrite[],
  batchSize: number,
  host: Host,
): Promise<(UpdateOutcome | undefined)[]> {
  const placeOf = ({ table }: TableToWrite): string => `table ${quote(table)}`;
  const written = await withDatabase(url, 'write', async (database) => {
    const prepared: Prepared[] = [];
    const outcomes: (UpdateOutcome | undefined)[] = [];
    checkNames(
      database.dialect,
      'table',
      targets.map(({ table }) => table),
    );
    // Every table and index comes before any row, because making one commits in MySQL.
    for (const target of targets) {
      prepared.push(await checkedAt(placeOf(target), () => prepare(database, target)));
    }
    checkDistinct(prepared);
    for (const each of prepared) {
      outcomes.push(
        await checkedAt(placeOf(each.target), () => fill(database, each, batchSize, host)),
      );
    }
    return { prepared, outcomes, notes: database.notes ?? [] };
  });
  for (const note of written.notes) host.note(note);
  for (const { remarks } of written.prepared) remarks.tell(host);
  return written.outcomes;
}
