/** Where written files go: to a folder, or to a bucket. */
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { redactLocation } from '../../base/secrets.js';
import { isS3 } from '../s3/address.js';
import type { S3Options } from '../s3/client.js';
import { schemeOf } from '../sources/open.js';
import { type Staging, writeWhole } from '../staging.js';

export type DestinationHost = Pick<Host, 'beforeReplacing' | 'note' | 'progress'>;

/**
 * Runs `work`, then gives its files their names.
 * @param place The local folder that they are all in, or the URL that the user named.
 */
export async function writeFilesAt<T>(
  place: string,
  host: DestinationHost,
  work: (staging: Staging) => Promise<T>,
  options: S3Options = {},
): Promise<T> {
  if (isS3(place)) return (await import('../s3/write.js')).writeToS3(place, options, host, work);
  const scheme = schemeOf(place);
  if (scheme === undefined) return writeWhole(place, host, work);
  const message = `${redactLocation(place)}: dfs cannot write to ${scheme}:// URLs`;
  throw new DfsError('unknown-scheme', message, { hint: 'Give a path, or an s3:// URL.' });
}
