import { defineProcessor } from '../../engine/processor.js';
import { dumpToFolder } from '../../formats/dump/folder.js';
import { optional } from '../../params/param.js';
import { text } from '../../params/types.js';
import { packageOptions, reportTotals } from '../io/dump-params.js';
import dumpToPath from '../io/dump-to-path.js';
import { publishingParams, specFiles, withManager } from './dump/published.js';
import { withoutDerivedFormats } from './shared/output-format.js';

export default defineProcessor({
  name: 'dump_to_path',
  fullName: 'bcodmo.dump_to_path',
  kind: 'effect',
  summary: 'Write a Data Package into a folder, with the pipeline that made it.',
  details: "Unlike DataFlows' dump_to_path, it ends lines with LF and gives the files mode 775.",
  params: {
    ...dumpToPath.params,
    temporal_format_property: optional(
      text,
      'The property of date and time fields that holds a strftime format to write them in. By default outputFormat is used, unless set_types derived it.',
    ),
    ...publishingParams,
  },
  positional: ['out_path'],
  examples: [
    {
      about: 'Publish with the commands and their author',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: `bcodmo.dump_to_path out --save_pipeline_spec --data_manager='{"name": "A. Lindqvist"}'`,
      writes: {
        'out/casts.csv': 'id,temp\n1,4.10\n',
        'out/datapackage.json': '"name": "A. Lindqvist"',
        'out/pipeline-spec.yaml': 'run: load',
      },
    },
  ],
  async run(pkg, args, context) {
    const folder = args.out_path || '.';
    const extraFiles = await specFiles(args, folder, context);
    const { temporal_format_property: property } = args;
    const options = {
      ...packageOptions(args),
      temporalFormatProperty: property ?? 'outputFormat',
      lineEnd: '\n',
      mode: 0o775,
      extraFiles,
    } as const;
    const published = withManager(property ? pkg : withoutDerivedFormats(pkg), args.data_manager);
    reportTotals(context, pkg, await dumpToFolder(published, folder, options, context));
    return pkg;
  },
});
