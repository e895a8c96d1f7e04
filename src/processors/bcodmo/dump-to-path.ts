import { UsageError } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import type { Context } from '../../engine/context.js';
import { object, text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { dumpToFolder } from '../../formats/dump/folder.js';
import type { Package } from '../../table/package.js';
import { packageOptions, reportTotals } from '../io/dump-params.js';
import dumpToPath from '../io/dump-to-path.js';
import { looseFlag, looseText, orBlank } from './shared/loose.js';
import { METADATA } from './shared/rewrite.js';

async function specText(folder: string, context: Context): Promise<string> {
  if (context.pipelineSpec !== undefined) return context.pipelineSpec(folder);
  const hint = 'Give its text as pipeline_spec.';
  throw new UsageError('missing-argument', 'a flow has no pipeline spec to save', { hint });
}

/** Tools for data packages know nothing of BCO-DMO's property, and look among the contributors. */
function credited(meta: Properties, { name, orcid }: Properties): Properties {
  const others: unknown[] = [meta.contributors ?? []].flat();
  if (!name || others.some((each) => isPlainObject(each) && each.title === name)) return meta;
  const id = typeof orcid === 'string' ? /(?:\d{4}-){3}\d{3}[\dX]/.exec(orcid)?.[0] : undefined;
  const manager = { title: name, ...(id && { path: `https://orcid.org/${id}` }), role: 'wrangler' };
  return { ...meta, contributors: [...others, manager] };
}

function withManager(pkg: Package, dataManager: Properties | undefined): Package {
  if (dataManager === undefined) return pkg;
  const others = isPlainObject(pkg.meta[METADATA]) ? pkg.meta[METADATA] : {};
  const meta = { ...pkg.meta, [METADATA]: { ...others, dataManager } };
  return { ...pkg, meta: credited(meta, dataManager) };
}

export default defineProcessor({
  name: 'dump_to_path',
  kind: 'effect',
  summary: 'Write a Data Package into a folder, with the pipeline that made it.',
  details: "Unlike DataFlows' dump_to_path, it ends lines with LF and gives the files mode 775.",
  params: {
    ...dumpToPath.params,
    temporal_format_property: optional(text, dumpToPath.params.temporal_format_property.help, {
      default: 'outputFormat',
    }),
    save_pipeline_spec: optional(
      looseFlag,
      'Also write pipeline-spec.yaml: the running spec, or else one of the commands so far.',
    ),
    pipeline_spec: optional(looseText, 'The text of that pipeline-spec.yaml.'),
    data_manager: optional(
      orBlank(object),
      `Who made the pipeline: {"name", "orcid"}. The descriptor lists them in contributors, and as dataManager under "${METADATA}".`,
    ),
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
    const extraFiles = new Map<string, string>();
    if (args.save_pipeline_spec)
      extraFiles.set('pipeline-spec.yaml', args.pipeline_spec || (await specText(folder, context)));
    const options = { ...packageOptions(args), lineEnd: '\n', mode: 0o775, extraFiles } as const;
    const published = withManager(pkg, args.data_manager);
    reportTotals(context, pkg, await dumpToFolder(published, folder, options, context));
    return pkg;
  },
});
