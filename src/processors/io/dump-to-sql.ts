import { DfsError, quote, UsageError } from '../../base/errors.js';
import { flag, location, object, text, wholeNumber } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import type { UpdateOutcome } from '../../formats/database/update.js';
import { parseDatabaseUrl } from '../../formats/database/url.js';
import { writeTables } from '../../formats/database/write.js';
import { resolveLocation } from '../../formats/sources/open.js';
import { constantColumn } from '../../table/column-writer.js';
import { withResources } from '../../table/package.js';
import { type Column, fieldNames, putColumns, type Resource } from '../../table/resource.js';
import { targetParams, targetsOf } from './sql-targets.js';

const ENGINE_VARIABLE = 'DATAFLOWS_DB_ENGINE';
const DEFAULT_ENGINE = `env://${ENGINE_VARIABLE}`;

interface Reported {
  readonly updated_column: string | undefined;
  readonly updated_id_column: string | undefined;
}

/** Checked before anything is written, so that the step cannot fail after its commit. */
function checkFree(resource: Resource, { updated_column, updated_id_column }: Reported): void {
  const taken = new Set(fieldNames(resource));
  for (const name of [updated_column, updated_id_column].filter((each) => each !== undefined)) {
    if (taken.has(name)) {
      throw new DfsError(
        'duplicate-field',
        `${resource.name} would have two fields named ${quote(name)}`,
      );
    }
    taken.add(name);
  }
}

/** Without an outcome, every row was inserted. */
function withOutcome(
  resource: Resource,
  outcome: UpdateOutcome | undefined,
  names: Reported,
): Resource {
  const columns: Column[] = [];
  if (names.updated_column !== undefined) {
    const data = outcome?.updated ?? constantColumn('false', resource.rowCount);
    columns.push({ field: { name: names.updated_column, type: 'boolean' }, data });
  }
  if (names.updated_id_column !== undefined) {
    const data = outcome?.ids ?? constantColumn(null, resource.rowCount);
    columns.push({
      field: { name: names.updated_id_column, type: outcome?.idType ?? 'integer' },
      data,
    });
  }
  return putColumns(resource, columns);
}

export default defineProcessor({
  name: 'dump_to_sql',
  kind: 'effect',
  summary: 'Write resources to tables of a SQLite, PostgreSQL or MySQL database.',
  synonyms: ['to_sql', 'insert', 'upsert', 'database'],
  details:
    'A table that is missing is made, with the types that keep every value. A value that a column ' +
    'would round, cut or convert is refused, and a write that fails leaves every table as it was.\n\n' +
    'The options resource, mode, update_keys and indexes hold for each table that does not give its own.',
  params: {
    ...targetParams,
    engine: optional(
      { ...location, name: 'URL', completes: undefined },
      'The database, such as sqlite:///file.db or postgresql://user:password@host/name, or env://VARIABLE that holds its URL.',
      {
        default: DEFAULT_ENGINE,
        fromEnvironment: (variables) => (variables[ENGINE_VARIABLE] ? DEFAULT_ENGINE : undefined),
      },
    ),
    updated_column: optional(
      text,
      'A field to add: true if the row updated another, false if it was inserted.',
    ),
    updated_id_column: optional(
      text,
      'A field to add: the primary key of the row that was updated.',
    ),
    batch_size: optional(wholeNumber(1), 'The most rows to send at once.', { default: 1000 }),
    use_bloom_filter: optional(flag, 'Has no effect: the database matches all keys in one join.'),
    counters: optional(object, 'Has no effect: no descriptor is written.'),
  },
  positional: ['tables', 'engine', 'updated_column', 'updated_id_column'],
  examples: [
    {
      about: 'Write a table to a SQLite file',
      given: { casts: 'id,depth\n1,4.5\n' },
      command: 'dump_to_sql --engine=sqlite:///cruise.db --table=casts',
      writes: { 'cruise.db': 'CREATE TABLE "casts"' },
    },
    {
      about: 'Update rows by key, and see which were there',
      given: { stock: 'sku,qty\nnut,12\n', delivery: 'sku,qty\nnut,99\npin,7\n' },
      after: ['dump_to_sql stock sqlite:///shop.db'],
      command:
        'dump_to_sql stock sqlite:///shop.db --resource=delivery --mode=update --update_keys=sku --updated_column=known',
      gives: 'sku,qty,known\nnut,99,true\npin,7,false\n',
    },
  ],
  changesData: (args) => (args.updated_column ?? args.updated_id_column) !== undefined,
  writesTables: ({ engine, tables }) => Array.from(tables.keys(), (table) => [engine, table]),
  async run(pkg, args, context) {
    const targets = await targetsOf(pkg, args);
    for (const { resource } of targets) checkFree(resource, args);
    if (args.engine === DEFAULT_ENGINE && !process.env[ENGINE_VARIABLE]) {
      const hint = `Add --engine=sqlite:///file.db or another URL, or set ${ENGINE_VARIABLE} (for a pipeline spec, DPP_DB_ENGINE).`;
      throw new UsageError('no-engine', 'no database is named', { hint });
    }
    const url = parseDatabaseUrl(resolveLocation(args.engine, context));
    const outcomes = await writeTables(url, targets, args.batch_size, context);
    context.stats.set(
      'count_of_rows',
      targets.reduce((sum, { resource }) => sum + resource.rowCount, 0),
    );
    const written = new Map(targets.map(({ resource }, i) => [resource, outcomes[i]]));
    return withResources(
      pkg,
      pkg.resources.map((each) =>
        written.has(each) ? withOutcome(each, written.get(each), args) : each,
      ),
    );
  },
});
