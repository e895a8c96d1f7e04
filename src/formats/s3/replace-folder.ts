import { DeleteObjectCommand } from '@aws-sdk/client-s3';
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count, quoteSome } from '../../base/words.js';
import type { PackageFiles } from '../dump/package-files.js';
import { inS3Folder, parseS3 } from './address.js';
import { type S3Options, withS3 } from './client.js';
import { keysUnder } from './list.js';

/** BCO-DMO's library has this guard against a prefix that is shorter than was meant. */
const TOO_MANY = 10;

/** Runs `write`, and only then deletes the folder's other objects, so a failed dump deletes nothing. */
export function replaceS3Folder(
  url: string,
  options: S3Options,
  host: Pick<Host, 'note'>,
  write: () => Promise<PackageFiles>,
): Promise<PackageFiles> {
  const folder = parseS3(inS3Folder(url, ''));
  return withS3(url, options, async (client) => {
    const old: string[] = [];
    for await (const key of keysUnder(client, folder, true)) {
      if (old.push(key) < TOO_MANY) continue;
      const message = `${url} holds ${TOO_MANY} objects or more, which is too many for --delete`;
      throw new DfsError('would-overwrite', message, {
        hint: 'Check the prefix. Without --delete, the other objects stay.',
      });
    }
    const written = await write();
    const stale = old.filter((key) => !written.files.has(key.slice(folder.key.length)));
    for (const key of stale)
      await client.send(new DeleteObjectCommand({ Bucket: folder.bucket, Key: key }));
    if (stale.length > 0)
      host.note(`deleted ${count(stale.length, 'older object')}: ${quoteSome(stale)}`);
    return written;
  });
}
