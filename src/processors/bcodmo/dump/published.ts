/** What BCO-DMO's two dumps add to a package. */
import { isPlainObject, type Properties } from '../../../base/objects.js';
import type { Context } from '../../../engine/context.js';
import type { Args } from '../../../params/declaration.js';
import { optional } from '../../../params/param.js';
import { object } from '../../../params/types.js';
import type { Package } from '../../../table/package.js';
import { looseFlag, looseText, orBlank } from '../shared/loose.js';
import { METADATA } from '../shared/rewrite.js';

export const publishingParams = {
  save_pipeline_spec: optional(
    looseFlag,
    'Also write pipeline-spec.yaml: the running spec, or else one of the commands so far.',
  ),
  pipeline_spec: optional(looseText, 'The text of that pipeline-spec.yaml.'),
  data_manager: optional(
    orBlank(object),
    `Who made the pipeline: {"name", "orcid"}. The descriptor lists them in contributors, and as dataManager under "${METADATA}".`,
  ),
};

/** The pipeline spec by its file name, if one is to be saved. */
export async function specFiles(
  args: Omit<Args<typeof publishingParams>, 'data_manager'>,
  folder: string,
  context: Context,
): Promise<Map<string, string>> {
  if (!args.save_pipeline_spec) return new Map();
  const text = args.pipeline_spec || (await context.pipelineSpec?.(folder));
  if (text !== undefined) return new Map([['pipeline-spec.yaml', text]]);
  context.note('a flow has no pipeline spec to save, unless you give its text as pipeline_spec');
  return new Map();
}

/** Tools for data packages know nothing of BCO-DMO's property, and look among the contributors. */
function credited(meta: Properties, { name, orcid }: Properties): Properties {
  const others: unknown[] = [meta.contributors ?? []].flat();
  if (!name || others.some((each) => isPlainObject(each) && each.title === name)) return meta;
  const id = typeof orcid === 'string' ? /(?:\d{4}-){3}\d{3}[\dX]/.exec(orcid)?.[0] : undefined;
  const manager = { title: name, ...(id && { path: `https://orcid.org/${id}` }), role: 'wrangler' };
  return { ...meta, contributors: [...others, manager] };
}

export function withOwnMetadata(meta: Properties, added: Properties): Properties {
  const others = isPlainObject(meta[METADATA]) ? meta[METADATA] : {};
  return { ...meta, [METADATA]: { ...others, ...added } };
}

export function withManager(pkg: Package, dataManager: Properties | string | undefined): Package {
  if (dataManager === undefined) return pkg;
  const meta = withOwnMetadata(pkg.meta, { dataManager });
  return { ...pkg, meta: typeof dataManager === 'string' ? meta : credited(meta, dataManager) };
}
