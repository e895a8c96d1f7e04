import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { keepRows } from '../../ops/rows.js';
import type { Found } from '../../formats/found.js';
import { Guesses } from '../../schema/infer/guesses.js';
import { CellCursor } from '../../table/cursor.js';
import { findResource, type Package } from '../../table/package.js';
import type { Resource } from '../../table/resource.js';
import { addFound, findAnyTables } from '../io/load/load-into.js';
import type { LoadOptions } from '../io/load/params.js';
import { type LoadArgs, params } from './load/params.js';
import { severalSheets } from './load/sheets.js';
import { namedSources } from './load/sources.js';

function loadOptions(args: LoadArgs): LoadOptions {
  const { format, infer, width, keep_blank_rows = !args.remove_empty_rows } = args;
  return {
    ...args,
    name: undefined,
    format: args.parse_seabird_header ? 'cnv' : (format ?? (infer ? 'fixed-width' : undefined)),
    width: infer ? undefined : width,
    keep_blank_rows,
  };
}

function numberedName(pkg: Package): string {
  let number = pkg.resources.length + 1;
  while (findResource(pkg, `res${number}`) !== undefined) number++;
  return `res${number}`;
}

/** For the formats whose readers keep every row. A row of markers is not empty. */
function withoutEmptyRows(resource: Resource, host: Host): Resource {
  const cursors = resource.columns.map(({ data }) => new CellCursor(data));
  const kept = keepRows(resource, (row) => cursors.some((cursor) => cursor.text(row) !== ''));
  const gone = resource.rowCount - kept.rowCount;
  if (gone > 0) host.note(`${resource.name}: left out ${count(gone, 'empty row')}`);
  return kept;
}

interface Naming {
  readonly name: string | undefined;
  /** Whether the step has no other source, so that a sheet's name alone tells it apart. */
  readonly isAlone: boolean;
  readonly guesses: Guesses;
}

async function addSource(
  pkg: Package,
  found: Found,
  { name, isAlone, guesses }: Naming,
  args: LoadArgs,
  host: Host,
): Promise<Package> {
  const options = { ...loadOptions(args), guesses };
  // The tables of a data package or a database have names of their own.
  if (found.tables.every(({ source }) => source === undefined))
    return addFound(pkg, found, { ...options, name }, host, isAlone);
  let result = pkg;
  for (const table of found.tables) {
    const base = args.use_filename ? table.name : (name ?? numberedName(result));
    const sheets = table.source && (await severalSheets(table.source, args, host));
    const prefix = isAlone && found.tables.length === 1 ? '' : `${base}-`;
    const parts = sheets?.map((sheet) => ({ sheet, name: prefix + sheet })) ?? [{ name: base }];
    for (const part of parts) {
      const isAll = prefix === '' && parts.length === 1;
      result = await addFound(
        result,
        { meta: {}, tables: [table] },
        { ...options, ...part },
        host,
        isAll,
      );
    }
  }
  return result;
}

export default defineProcessor({
  name: 'load',
  kind: 'transform',
  summary: "Add the tables of several files or sheets, with every option of DataFlows' load.",
  details:
    'Unlike that load, it keeps empty rows and names resources res1, res2 and so on. With several ' +
    'sheets, each resource has the name of its sheet, after NAME- if there are several sources. ' +
    'The formats bcodmo-fixedwidth and bcodmo-regex-csv are fixed-width and regex-csv.',
  params,
  positional: ['from', 'name'],
  examples: [
    {
      about: 'Load two legs of a cruise',
      files: { 'a.csv': 'site,ph\nA,7.9\n', 'b.csv': 'site,ph\nB,bdl\nC,8.10\n' },
      command: 'bcodmo.load a.csv,b.csv --name=out,back --missing_values=bdl',
      gives: 'site,ph\nB,\nC,8.10\n',
    },
    {
      about: 'Take the station from the header of a cast',
      files: { 'cast.cnv': '** Station: K2\n# name 0 = prDM: Pressure [db]\n*END*\n      1.500\n' },
      command: `bcodmo.load cast.cnv --seabird_capture_skipped_rows='[{"column_name": "station", "regex": ".. Station: (.*)"}]'`,
      gives: 'prDM,station\n1.500,K2\n',
    },
  ],
  async run(pkg, args, context) {
    const sources = await namedSources(args, context);
    const guesses = new Guesses();
    let result = pkg;
    for (const { location, name } of sources) {
      await findAnyTables(location, loadOptions(args), context, async (found) => {
        const naming = { name, isAlone: sources.length === 1, guesses };
        result = await addSource(result, found, naming, args, context);
      });
    }
    for (const note of guesses.notes()) context.note(note);
    if (!args.remove_empty_rows) return result;
    const resources = result.resources.map((resource) =>
      findResource(pkg, resource.name) ? resource : withoutEmptyRows(resource, context),
    );
    return { ...result, resources };
  },
});
