import { quote } from '../../base/errors.js';
import { defineProcessor } from '../../engine/processor.js';
import { required } from '../../params/param.js';
import { addFound, loadInto } from './load/load-into.js';
import { loadParams } from './load/params.js';
import { hasDataEnding, isGivenPackage, locationsOrPackage } from './load/source-param.js';

export default defineProcessor({
  name: 'load',
  kind: 'transform',
  summary: 'Add the tables of a file, a URL, a data package or a database.',
  synonyms: ['read', 'open', 'import', 'read_csv', 'csv', 'excel', 'download'],
  details:
    'The encoding, the delimiter and the header row are guessed. Any guess beyond plain UTF-8 CSV ' +
    'gets a note, with the option that overrides it. Types are inferred from every row, ' +
    'and never change a value.\n\n' +
    'Several files, a glob or a zip add one resource for each file. A row with too many cells or an unclosed ' +
    'quote is an error, unless --on_error says otherwise. A short row is padded with nulls.',
  params: {
    source: required(
      locationsOrPackage,
      'A path, a glob, an http(s) URL, a database URL such as sqlite:///file.db, - for stdin, or env://VARIABLE that holds one of these. More files may follow. In a program, also a list of sources, or [descriptor, rows of each resource].',
      { aliases: ['load_source'] },
    ),
    ...loadParams,
  },
  positional: ['source', 'name', 'resources'],
  pythonOrder: [
    'source',
    'name',
    'resources',
    'strip',
    'limit_rows',
    'infer_strategy',
    'cast_strategy',
    'override_schema',
    'override_fields',
    'deduplicate_headers',
    'on_error',
  ],
  examples: [
    {
      about: 'Load a spreadsheet export with a title line and semicolons',
      files: { 'casts.csv': 'Cruise 14\n\ncast;depth\n1;4,50\n2;12,25\n' },
      command: 'load casts.csv',
      gives: 'cast,depth\n1,4.50\n2,12.25\n',
    },
    {
      about: 'Load several files, each under its own name',
      files: { 'jan.csv': 'day,mm\n1,4\n', 'feb.csv': 'day,mm\n1,9\n' },
      command: 'load jan.csv feb.csv',
      gives: 'day,mm\n1,9\n',
    },
    {
      about: 'Make markers null, so that the column is a number',
      files: { 'samples.csv': 'site,ph\nA,7.9\nB,bdl\nC,nd\n' },
      command: 'load samples.csv --missing_values=nd,bdl',
      gives: 'site,ph\nA,7.9\nB,\nC,\n',
    },
    {
      about: 'Name the columns of a file without a header, and leave out its comments',
      files: { 'kiln.txt': 'B1|1210\n# probe swapped\nB2|1185\n' },
      command: "load kiln.txt --headers=batch,temp --skip_rows='#'",
      gives: 'batch,temp\nB1,1210\nB2,1185\n',
    },
  ],
  async run(pkg, { source, ...options }, context) {
    if (typeof source === 'string' && options.name !== undefined && hasDataEnding(options.name)) {
      // If a file of that name appears, the same words mean something else.
      context.inputs.markUncacheable();
      context.note(
        `took ${quote(options.name)} as the name of the resource, not as a file to load`,
      );
    }
    if (!isGivenPackage(source)) return loadInto(pkg, [source].flat(), options, context);
    const { givenTables } = await import('./load/given-tables.js');
    return addFound(pkg, await givenTables(source, context), options, context);
  },
});
