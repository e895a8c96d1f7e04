/** `s3://bucket/key`. As in AWS's own tools, the key is literal: `%20`, `?` and `#` are part of it. */
import { quote, UsageError } from '../../base/errors.js';

export interface S3Address {
  readonly bucket: string;
  /** Empty for the bucket itself. */
  readonly key: string;
}

export function isS3(location: string): boolean {
  return /^s3:\/\//i.test(location);
}

export function parseS3(url: string): S3Address {
  const [bucket, ...parts] = url.slice('s3://'.length).split('/');
  if (!/^[a-z\d][\w.-]*$/i.test(bucket)) {
    const hint = url.includes('@')
      ? 'Leave the keys out of it, and set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.'
      : 'Write s3://BUCKET/KEY. A server of your own goes in AWS_ENDPOINT_URL.';
    throw new UsageError('bad-argument', `${quote(url)} names no bucket`, { hint });
  }
  // Servers disagree on whether such a key is a way to another folder, or even to another bucket.
  if (parts.some((part) => part === '.' || part === '..')) {
    throw new UsageError('bad-argument', `${quote(url)} has "." or ".." as a folder`, {
      hint: 'Write the whole key from the top of the bucket.',
    });
  }
  return { bucket, key: parts.join('/') };
}

export function s3Url({ bucket, key }: S3Address): string {
  return `s3://${bucket}/${key}`;
}

/** The URL of a file in the folder that `url` names, with or without a slash at its end. */
export function inS3Folder(url: string, path: string): string {
  return `${url.replace(/\/$/, '')}/${path}`;
}
