import { defineProcessor } from '../../engine/processor.js';
import { stagePackage } from '../../formats/dump/package-files.js';
import { writeTarget } from '../../formats/dump/target.js';
import { writeZip } from '../../formats/dump/zip.js';
import { required } from '../../params/param.js';
import { path } from '../../params/types.js';
import { packageOptions, packageParams, reportTotals } from './dump-params.js';

export default defineProcessor({
  name: 'dump_to_zip',
  kind: 'effect',
  summary: 'Write a Data Package as one zip file.',
  details: 'It holds what dump_to_path would write. The same data always gives the same bytes.',
  params: { out_file: required(path, 'The zip file to write, or an s3:// URL.'), ...packageParams },
  positional: ['out_file'],
  pythonOrder: [
    'out_file',
    'force_format',
    'format',
    'counters',
    'add_filehash_to_path',
    'pretty_descriptor',
  ],
  examples: [
    {
      about: 'Pack the data and its descriptor',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'dump_to_zip cruise.zip',
      writes: { 'cruise.zip': 'datapackage.json' },
    },
  ],
  async run(pkg, args, context) {
    await writeTarget(args.out_file, context, async (file, staging) => {
      const { files, totals } = await stagePackage(pkg, packageOptions(args), staging, context);
      await writeZip(file, files);
      reportTotals(context, pkg, totals);
    });
    return pkg;
  },
});
