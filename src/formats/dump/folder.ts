import { existsSync, realpathSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Package } from '../../table/package.js';
import { inS3Folder, isS3 } from '../s3/address.js';
import type { S3Options } from '../s3/client.js';
import { type Staging, writeFailure } from '../staging.js';
import { writeFilesAt } from './destination.js';
import type { DumpTotals } from './descriptor.js';
import { type PackageFiles, type PackageOptions, stagePackage } from './package-files.js';

/** A resource's path can name a subfolder that is a link to somewhere else. */
function checkInside(folder: string, target: string): void {
  let parent = dirname(target);
  while (!existsSync(parent)) parent = dirname(parent);
  if (relative(realpathSync(folder), realpathSync(parent)).split(sep)[0] !== '..') return;
  throw new DfsError('unsafe-path', `${target} would be outside ${folder}, through a link`, {
    hint: 'Give the resource another path with update_resource --path=...',
  });
}

function targetIn(folder: string, path: string): string {
  if (isS3(folder)) return inS3Folder(folder, path);
  checkInside(folder, join(folder, path));
  return join(folder, path);
}

export interface FolderOptions extends PackageOptions, S3Options {
  readonly mode?: number;
  /** For a folder in a bucket: whether its other objects go once the package is there. */
  readonly deletesOthers?: boolean | undefined;
}

/** Writes a data package into a folder, which may be in a bucket. The descriptor goes last. */
export async function dumpToFolder(
  pkg: Package,
  folder: string,
  options: FolderOptions,
  host: Host,
): Promise<DumpTotals> {
  const stage = async (staging: Staging): Promise<PackageFiles> => {
    const staged = await stagePackage(pkg, options, staging, host);
    for (const [path, file] of staged.files)
      staging.publish(file, targetIn(folder, path), options.mode);
    return staged;
  };
  const write = (): Promise<PackageFiles> => writeFilesAt(folder, host, stage, options);
  try {
    if (!options.deletesOthers) return (await write()).totals;
    const { replaceS3Folder } = await import('../s3/replace-folder.js');
    return (await replaceS3Folder(folder, options, host, write)).totals;
  } catch (error) {
    throw writeFailure(error, folder);
  }
}
