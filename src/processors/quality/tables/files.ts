/** Reading files and packages as they are. Whatever goes wrong ends up in the report. */
import { DfsError } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import { redactLocation } from '../../../base/secrets.js';
import { pathsOf } from '../../../formats/datapackage/descriptor.js';
import { isTable } from '../../../formats/datapackage/resource-format.js';
import { type FindOptions, findTables } from '../../../formats/find-tables.js';
import type { Found, FoundTable } from '../../../formats/found.js';
import type { ReadOptions } from '../../../formats/reader.js';
import { expandLocation, resolveLocation } from '../../../formats/sources/open.js';
import type { Draft } from './draft.js';
import { RowPlaces } from './layout.js';
import { problemOf } from './problems.js';
import { countProblems, fileFacts } from './stated.js';
import type { Problem } from './table.js';

export type FileOptions = FindOptions & ReadOptions;

function unread(source: string, problems: readonly Problem[], name = source): Draft {
  return { name, source, layout: new RowPlaces(0), problems, notes: [] };
}

function total(amounts: readonly (number | undefined)[]): number | undefined {
  const known = amounts.filter((amount) => amount !== undefined);
  return known.length === amounts.length ? known.reduce((a, b) => a + b, 0) : undefined;
}

class FileReader {
  private readonly host: Host;
  private readonly notes: string[] = [];

  constructor(
    private readonly options: FileOptions,
    host: Host,
  ) {
    this.host = { ...host, note: (message) => this.notes.push(message) };
  }

  /** One group of tables for each file that the location names. */
  async read(given: string): Promise<Draft[][]> {
    const groups: Draft[][] = [];
    const attempt = (location: string, work: () => Promise<void>): Promise<unknown> =>
      work().catch((error: unknown) =>
        groups.push([unread(redactLocation(location), [problemOf(error)])]),
      );
    await attempt(given, async () => {
      for (const file of await expandLocation(
        resolveLocation(given, this.host),
        this.options,
        this.host,
      )) {
        await attempt(file, () =>
          findTables(
            file,
            this.options,
            this.host,
            async (found) => void groups.push(await this.tables(found)),
          ),
        );
      }
    });
    return groups;
  }

  private async table(found: FoundTable, source: string): Promise<Draft> {
    const layout = new RowPlaces(1);
    try {
      // The file is read as `load` reads it, except that faulty rows and names are kept to be reported.
      const raw = await found.read({
        ...this.options,
        keep_blank_rows: true,
        deduplicate_headers: true,
        onBadRow: () => true,
        watcher: layout,
      });
      if (raw.resource.columns.length === 0) {
        throw new DfsError('no-data', 'there is no header, and there are no rows');
      }
      return {
        name: found.name,
        source,
        raw,
        layout: layout.finish(),
        problems: [],
        notes: this.notes.splice(0),
      };
    } catch (error) {
      return { ...unread(source, [problemOf(error)], found.name), notes: this.notes.splice(0) };
    }
  }

  private async tables({ tables, described }: Found): Promise<Draft[]> {
    if (described !== undefined) return this.package(tables, described);
    const drafts: Draft[] = [];
    for (const found of tables)
      drafts.push(await this.table(found, found.source?.label ?? found.name));
    return drafts;
  }

  private async package(
    tables: readonly FoundTable[],
    { home, contents: { entries, stated } }: NonNullable<Found['described']>,
  ): Promise<Draft[]> {
    const { label } = home.descriptor;
    const drafts: Draft[] = [];
    const sizes: (number | undefined)[] = [];
    const rows: (number | undefined)[] = [];
    for (const entry of entries) {
      const source = redactLocation(pathsOf(entry).join(', ')) || label;
      const draft = isTable(entry)
        ? await this.table(tables[rows.length], source)
        : unread(source, [], entry.name);
      const { rowCount, columns } = draft.raw?.resource ?? {};
      const { bytes, problems } = await fileFacts(entry, home, stated.bytes !== undefined).catch(
        (error: unknown) => ({
          bytes: undefined,
          problems: draft.problems.length > 0 ? [] : [problemOf(error)],
        }),
      );
      const counts = {
        byte: bytes,
        row: rowCount,
        field: draft.layout.grid?.header.length ?? columns?.length,
      };
      const all = [...draft.problems, ...problems, ...countProblems(entry.descriptor, counts)];
      if (isTable(entry) || all.length > 0) drafts.push({ ...draft, problems: all });
      if (isTable(entry)) rows.push(rowCount);
      sizes.push(bytes);
    }
    const problems = countProblems(stated, { byte: total(sizes), row: total(rows) });
    if (tables.length === 0)
      problems.push({ code: 'source-error', message: 'the package has no tables' });
    return problems.length > 0 ? [...drafts, unread(label, problems)] : drafts;
  }
}

export async function readFiles(
  locations: readonly string[],
  options: FileOptions,
  host: Host,
): Promise<Draft[][]> {
  const groups: Draft[][] = [];
  for (const location of locations)
    groups.push(...(await new FileReader(options, host).read(location)));
  return groups;
}
