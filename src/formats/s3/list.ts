/** The objects of a bucket by name. */
import { HeadObjectCommand, paginateListObjectsV2, type S3Client } from '@aws-sdk/client-s3';
import { DfsError, quote } from '../../base/errors.js';
import { escapeGlob } from '../sources/glob.js';
import { parseS3, type S3Address, s3Url } from './address.js';
import { type S3Options, withS3 } from './client.js';

/**
 * The keys that start with the address's key, from every page of the listing.
 * @param isDeep Whether those in further folders count too.
 */
export async function* keysUnder(
  client: S3Client,
  { bucket, key }: S3Address,
  isDeep: boolean,
): AsyncGenerator<string> {
  const request = { Bucket: bucket, Prefix: key, ...(!isDeep && { Delimiter: '/' }) };
  for await (const { Contents = [] } of paginateListObjectsV2({ client }, request)) {
    // A key that ends in a slash is how some tools mark a folder.
    for (const { Key } of Contents) if (Key !== undefined && !Key.endsWith('/')) yield Key;
  }
}

/** A failure of any kind counts as no. The request that follows will tell what is wrong. */
export function objectExists(client: S3Client, { bucket, key }: S3Address): Promise<boolean> {
  return client.send(new HeadObjectCommand({ Bucket: bucket, Key: key })).then(
    () => true,
    () => false,
  );
}

/** The URLs of the objects that a glob matches, in order of name. A key that exists is never a glob. */
export function expandS3Glob(url: string, options: S3Options): Promise<string[]> {
  const { bucket, key: pattern } = parseS3(url);
  return withS3(url, options, async (client) => {
    if (await objectExists(client, { bucket, key: pattern })) return [url];
    const { default: picomatch } = await import('picomatch');
    const matches = picomatch(escapeGlob(pattern));
    const start = pattern.search(/[*?[{\\]/);
    const isDeep = /\/|\*\*/.test(pattern.slice(start));
    const keys: string[] = [];
    for await (const key of keysUnder(client, { bucket, key: pattern.slice(0, start) }, isDeep))
      if (matches(key)) keys.push(key);
    if (keys.length === 0) throw new DfsError('no-source', `no object matches ${quote(url)}`);
    return keys.sort().map((key) => s3Url({ bucket, key }));
  });
}
