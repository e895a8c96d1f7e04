import { defineProcessor } from '../../engine/processor.js';
import { dumpToFolder } from '../../formats/dump/folder.js';
import { optional } from '../../params/param.js';
import { path } from '../../params/types.js';
import { packageOptions, packageParams, reportTotals } from './dump-params.js';

export default defineProcessor({
  name: 'dump_to_path',
  kind: 'effect',
  summary: 'Write a Data Package into a folder: datapackage.json and a file per resource.',
  synonyms: ['publish', 'export'],
  details:
    'The descriptor describes the bytes that were written, with their counts and hashes. Files appear whole or not at all, and other files in the folder stay. For one plain file, use save.',
  params: {
    out_path: optional(path, 'The folder, which is made if need be, or an s3:// URL.', {
      default: '.',
    }),
    ...packageParams,
  },
  positional: ['out_path'],
  pythonOrder: [
    'out_path',
    'force_format',
    'format',
    'temporal_format_property',
    'counters',
    'add_filehash_to_path',
    'pretty_descriptor',
  ],
  examples: [
    {
      about: 'Publish as CSV',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'dump_to_path out',
      writes: { 'out/casts.csv': '1,4.10', 'out/datapackage.json': '"count_of_rows": 1' },
    },
    {
      about: 'Publish as JSON, with every digit',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'dump_to_path out --format=json',
      writes: { 'out/casts.json': '{"id":1,"temp":4.10}' },
    },
  ],
  async run(pkg, args, context) {
    const folder = args.out_path || '.';
    reportTotals(context, pkg, await dumpToFolder(pkg, folder, packageOptions(args), context));
    return pkg;
  },
});
