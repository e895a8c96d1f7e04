import { extname } from 'node:path';
import { quote, UsageError } from '../../base/errors.js';
import { omit } from '../../base/objects.js';
import { defineProcessor } from '../../engine/processor.js';
import { prepare } from '../../formats/dump/resource-file.js';
import { saveFile } from '../../formats/dump/single-file.js';
import { isStream } from '../../formats/dump/target.js';
import { FORMAT_NAMES, type FormatName, formatNamed, WRITERS } from '../../formats/writers.js';
import { optional, required } from '../../params/param.js';
import { resourceSelector, selectResources } from '../../params/resources.js';
import { flag, path, wholeNumber } from '../../params/types.js';
import { lastResource } from '../../table/package.js';
import { fileOptions, fileParams, formatChoice } from './dump-params.js';

function formatOfFile(file: string): FormatName {
  const ending = extname(file.replace(/\.gz$/i, '')).slice(1);
  const format = formatNamed(ending) ?? (isStream(file) ? 'csv' : undefined);
  if (format !== undefined) return format;
  const hint =
    ending === 'zip'
      ? 'dump_to_zip writes a zipped data package.'
      : `End the name in one of ${FORMAT_NAMES.join(', ')}, or add --format=csv.`;
  throw new UsageError('unknown-format', `the ending of ${quote(file)} names no format`, { hint });
}

export default defineProcessor({
  name: 'save',
  kind: 'effect',
  summary: 'Write one resource as one plain file, in the format that its ending names.',
  synonyms: ['write', 'export', 'to_csv', 'convert', 'partition'],
  details:
    'The file appears whole or not at all. A further ending .gz compresses it. A pipe or a device is written to, and - means stdout. To keep types and metadata too, use dump_to_path.',
  params: {
    file: required(path, 'The file to write, or an s3:// URL.'),
    resource: optional(resourceSelector, 'Its name or position. The last by default.', {
      aliases: ['resources'],
    }),
    format: optional(formatChoice(FORMAT_NAMES), 'The format, if the ending does not name it.'),
    crlf: optional(flag, 'End the rows of CSV and TSV with CR LF, not LF.'),
    split: optional(
      flag,
      'Write a file for each value of the fields that the name has in braces.',
      { default: false },
    ),
    max_files: optional(wholeNumber(1), 'The most files that split may write.', {
      default: 10_000,
    }),
    ...fileParams,
  },
  positional: ['file', 'resource'],
  examples: [
    {
      about: 'Save as JSON Lines',
      given: { casts: 'id,temp\n1,4.10\n2,\n' },
      command: 'save casts.jsonl',
      writes: { 'casts.jsonl': '{"id":1,"temp":4.10}\n{"id":2,"temp":null}\n' },
    },
    {
      about: 'Save CSV that is safe to open in a spreadsheet',
      given: { casts: 'note,temp\n=1+1,-1.2\n' },
      command: 'save safe.csv --escape-formulas',
      writes: { 'safe.csv': "'=1+1,-1.2" },
    },
    {
      about: 'Save a file for each site',
      given: { casts: 'site,temp\nA,4.10\nB/2,5\nA,6\n' },
      command: "save 'out/{site}.csv' --split",
      writes: { 'out/A.csv': 'site,temp\nA,4.10\nA,6\n', 'out/B%2F2.csv': 'site,temp\nB/2,5\n' },
    },
  ],
  async run(pkg, args, context) {
    const writer = await WRITERS[args.format ?? formatOfFile(args.file)]();
    const chosen = args.resource ? selectResources(pkg, args.resource) : [lastResource(pkg)];
    if (chosen.length !== 1) {
      throw new UsageError(
        'bad-argument',
        `--resource selects ${chosen.length} resources, not one`,
        {
          hint: 'dump_to_path writes several, and concatenate makes one of them.',
        },
      );
    }
    if (!args.resource && pkg.resources.length > 1) {
      context.note(`saving the last resource, ${quote(chosen[0].name)}; --resource picks another`);
    }
    // A plain file lists no markers, so no column need be searched for those that are only declared.
    const resource = { ...chosen[0], schema: omit(chosen[0].schema, ['missingValues']) };
    const options = { ...fileOptions(args), lineEnd: args.crlf ? '\r\n' : '\n' } as const;
    if (args.split) {
      const { saveSplit } = await import('./save-split.js');
      await saveSplit(resource, prepare(resource, writer, options, context), args, context);
      return pkg;
    }
    if (resource.columns.some(({ field }) => args.file.includes(`{${field.name}}`))) {
      context.note(`writing one file named ${quote(args.file)}; --split writes one for each value`);
    }
    await saveFile(
      prepare(resource, writer, { ...options, standsAlone: true }, context),
      args.file,
      context,
    );
    return pkg;
  },
});
