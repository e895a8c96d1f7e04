/** `save --split`. */
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count, quoteSome } from '../../base/words.js';
import type { Prepared } from '../../formats/dump/resource-file.js';
import { saveParts } from '../../formats/dump/single-file.js';
import { planSplit, splitParts } from '../../ops/split-files.js';
import type { Resource } from '../../table/resource.js';

/** The files are named after the resource's own cells, as preparing it may have rewritten some. */
export async function saveSplit(
  resource: Resource,
  prepared: Prepared,
  { file, max_files }: { readonly file: string; readonly max_files: number },
  host: Host,
): Promise<void> {
  if (file.endsWith('/'))
    throw new DfsError('io-error', `expected the name of a file, got "${file}"`);
  const split = planSplit(resource, file, max_files, host);
  const { paths } = split;
  if (paths.length === 0) {
    host.note(`${resource.name} has no rows, so no file was written`);
    return;
  }
  const folder = file.slice(0, file.lastIndexOf('/', file.indexOf('{')) + 1) || '.';
  await saveParts(prepared, splitParts(prepared.resource, split, host), folder, host);
  host.note(`${resource.name}: wrote ${count(paths.length, 'file')}: ${quoteSome(paths)}`);
}
