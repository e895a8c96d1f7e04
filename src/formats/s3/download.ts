import { posix } from 'node:path';
import type { Readable } from 'node:stream';
import { GetObjectCommand, type S3Client } from '@aws-sdk/client-s3';
import { DfsError, quote, systemCode } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { redactLocation } from '../../base/secrets.js';
import { nearest } from '../../base/suggest.js';
import { shellQuote } from '../../base/words.js';
import { DESCRIPTOR, DESCRIPTOR_NAMES } from '../datapackage/file-facts.js';
import type { Source } from '../reader.js';
import { decompress } from '../sources/decompress.js';
import { spool } from '../sources/spool.js';
import { parseS3, type S3Address, s3Url } from './address.js';
import { DEFAULT_S3_TIMEOUT, type S3Options, withS3 } from './client.js';
import { s3ErrorName } from './failures.js';
import { keysUnder, objectExists } from './list.js';

const TRIES = 3;
/** How many keys are searched for one that a missing key may have meant. */
const MOST_NEIGHBOURS = 1000;

async function fetchOnce(
  client: S3Client,
  address: S3Address,
  seconds: number,
  host: Host,
): Promise<Source> {
  const label = redactLocation(s3Url(address));
  const answer = await client.send(
    new GetObjectCommand({ Bucket: address.bucket, Key: address.key }),
  );
  const body = answer.Body as Readable;
  const silence = setTimeout(() => {
    body.destroy(Object.assign(new Error('timed out'), { name: 'TimeoutError' }));
  }, seconds * 1000);
  const progress = host.progress(label, answer.ContentLength);
  const update = (size: number): void => {
    silence.refresh();
    progress.update(size);
  };
  const path = await spool(body, { update, finish: () => progress.finish() }).finally(() => {
    clearTimeout(silence);
  });
  const isPacked = /gzip/i.test(answer.ContentEncoding ?? '');
  return {
    path: isPacked ? await decompress('gzip', path, label, host) : path,
    label,
    fileName: posix.basename(address.key),
    mediaType: answer.ContentType,
    object: s3Url(address),
  };
}

/** The SDK tries a request again, but not a body that is cut off. */
async function fetchObject(...request: Parameters<typeof fetchOnce>): Promise<Source> {
  for (let tries = 1; ; tries++) {
    try {
      return await fetchOnce(...request);
    } catch (error) {
      if (systemCode(error) !== 'ECONNRESET' || tries === TRIES) throw error;
    }
  }
}

async function firstKeys(client: S3Client, folder: S3Address): Promise<string[]> {
  const keys: string[] = [];
  for await (const key of keysUnder(client, folder, false))
    if (keys.push(key) === MOST_NEIGHBOURS) break;
  return keys;
}

async function missingObject(client: S3Client, { bucket, key }: S3Address): Promise<DfsError> {
  const folder = key.replace(/[^/]*$/, '');
  const neighbours = await firstKeys(client, { bucket, key: folder }).catch(() => []);
  const match = nearest(
    key.slice(folder.length),
    neighbours.map((each) => each.slice(folder.length)),
  );
  const hint = match && `Did you mean ${quote(s3Url({ bucket, key: folder + match }))}?`;
  const url = redactLocation(s3Url({ bucket, key }));
  return new DfsError('no-source', `${url}: no such object`, { hint });
}

/** A key that names no object may name a folder, which stands for its descriptor. */
async function descriptorIn(client: S3Client, address: S3Address): Promise<S3Address> {
  const { bucket } = address;
  const folder = address.key.replace(/(?<=[^/])$/, '/');
  for (const name of DESCRIPTOR_NAMES) {
    const descriptor = { bucket, key: folder + name };
    if (await objectExists(client, descriptor)) return descriptor;
  }
  const isNamedAsFolder = folder === address.key;
  const keys = await firstKeys(client, { bucket, key: folder }).catch((error: unknown) => {
    if (isNamedAsFolder) throw error;
    return [];
  });
  if (keys.length === 0 && !isNamedAsFolder) throw await missingObject(client, address);
  const url = redactLocation(s3Url({ bucket, key: folder }));
  const hint =
    keys.length > 0 ? `To load the files in it: dfs load ${shellQuote(`${url}*.csv`)}` : undefined;
  throw new DfsError('no-source', `${url}: the folder has no ${DESCRIPTOR}`, { hint });
}

export function downloadObject(url: string, options: S3Options, host: Host): Promise<Source> {
  const address = parseS3(url);
  const seconds = options.http_timeout ?? DEFAULT_S3_TIMEOUT;
  return withS3(url, options, async (client) => {
    try {
      if (/[^/]$/.test(address.key)) return await fetchObject(client, address, seconds, host);
    } catch (error) {
      if (s3ErrorName(error) !== 'NoSuchKey') throw error;
    }
    return fetchObject(client, await descriptorIn(client, address), seconds, host);
  });
}
