import type { Host } from '../../base/host.js';
import { defineProcessor } from '../../engine/processor.js';
import { validName } from '../../formats/dump/names.js';
import type { Found } from '../../formats/found.js';
import { Guesses } from '../../schema/infer/guesses.js';
import { findResource, type Package, replaceResource } from '../../table/package.js';
import type { Resource } from '../../table/resource.js';
import { addTable, type AddOptions } from '../io/load/add-table.js';
import { withoutEmptyRows } from '../io/load/cut-table.js';
import { addFound, findAnyTables } from '../io/load/load-into.js';
import { fileNamer, numberedName, type Part, partsOf } from './load/names.js';
import { type LoadArgs, params } from './load/params.js';
import { severalSheets } from './load/sheets.js';
import { namedSources } from './load/sources.js';

function loadOptions(args: LoadArgs): AddOptions {
  const { format, infer, width, keep_blank_rows = !args.remove_empty_rows } = args;
  return {
    ...args,
    name: undefined,
    format: args.parse_seabird_header ? 'cnv' : (format ?? (infer ? 'fixed-width' : undefined)),
    width: infer ? undefined : width,
    keep_blank_rows,
    showsAsTabulator: true,
  };
}

interface Naming {
  readonly name: string | undefined;
  /** Whether the step has no other source. */
  readonly isAlone: boolean;
  readonly nameFile: (fileName: string) => Part;
  readonly guesses: Guesses;
}

/** A dump keeps a full name that a data package does not allow as the resource's title. */
function withFullName(pkg: Package, resource: Resource, fullName: string): Package {
  const title = validName(fullName) !== fullName && { title: fullName };
  const alias = { name: fullName, of: resource.name };
  return replaceResource(pkg, resource, {
    ...resource,
    alias,
    meta: { ...title, ...resource.meta },
  });
}

async function addSource(
  pkg: Package,
  found: Found,
  { name, isAlone, nameFile, guesses }: Naming,
  args: LoadArgs,
  host: Host,
): Promise<Package> {
  const options = { ...loadOptions(args), guesses };
  // The tables of a data package or a database have names of their own.
  if (found.tables.every(({ source }) => source === undefined))
    return addFound(pkg, found, { ...options, name }, host, isAlone);
  const isOnlyFile = isAlone && found.tables.length === 1;
  let result = pkg;
  for (const table of found.tables) {
    const given = name ?? numberedName(result);
    const file = args.use_filename ? nameFile(table.name) : { name: given, fullName: given };
    const sheets = table.source && (await severalSheets(table.source, args, host));
    const parts = partsOf(file, sheets, args, isOnlyFile);
    for (const { fullName, ...part } of parts) {
      const position = result.resources.length;
      const isAll = isOnlyFile && parts.length === 1;
      result = await addTable(result, table, { ...options, ...part }, host, isAll);
      if (fullName !== part.name)
        result = withFullName(result, result.resources[position], fullName);
    }
  }
  return result;
}

export default defineProcessor({
  name: 'load',
  fullName: 'bcodmo.load',
  kind: 'transform',
  summary: "Add the tables of several files or sheets, with every option of DataFlows' load.",
  details:
    'Unlike that load, it keeps empty rows and names resources res1, res2 and so on. With several ' +
    'sheets, each resource is named for its sheet: East Field gives east_field, and a sheet that ' +
    'was chosen by number gives that number. NAME- goes in front if there are several sources. ' +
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
    const nameFile = fileNamer();
    let result = pkg;
    for (const { location, name } of sources) {
      await findAnyTables(location, loadOptions(args), context, async (found) => {
        const naming = { name, isAlone: sources.length === 1, nameFile, guesses };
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
