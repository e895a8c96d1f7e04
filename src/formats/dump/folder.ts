import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Package } from '../../table/package.js';
import { writeFailure, writeWhole } from '../staging.js';
import type { DumpTotals } from './descriptor.js';
import { type PackageOptions, stagePackage } from './package-files.js';

/** A resource's path can name a subfolder that is a link to somewhere else. */
function checkInside(folder: string, target: string): void {
  let parent = dirname(target);
  while (!existsSync(parent)) parent = dirname(parent);
  if (relative(realpathSync(folder), realpathSync(parent)).split(sep)[0] !== '..') return;
  throw new DfsError('unsafe-path', `${target} would be outside ${folder}, through a link`, {
    hint: 'Give the resource another path with update_resource --path=...',
  });
}

/** Writes a data package into a folder, and leaves the folder's other files alone. */
export async function dumpToFolder(
  pkg: Package,
  folder: string,
  options: PackageOptions & { readonly mode?: number },
  host: Host,
): Promise<DumpTotals> {
  try {
    return await writeWhole(folder, host, async (staging) => {
      const { files, totals } = await stagePackage(pkg, options, staging, host);
      for (const [path, staged] of files) {
        checkInside(folder, join(folder, path));
        staging.publish(staged, join(folder, path), options.mode);
      }
      return totals;
    });
  } catch (error) {
    throw writeFailure(error, folder);
  }
}
