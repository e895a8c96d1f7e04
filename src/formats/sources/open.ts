/** From the location that a user gives to local files. */
import { createReadStream, statSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { redactLocation } from '../../base/secrets.js';
import type { Source } from '../reader.js';
import { isS3 } from '../s3/address.js';
import type { S3Options } from '../s3/client.js';
import { findPaths, isGlob } from './glob.js';
import type { HttpOptions } from './http.js';
import { missingFile } from './missing-file.js';
import { spool } from './spool.js';

export type RemoteOptions = HttpOptions & S3Options;

const STDIN = '-';

/** The scheme of a URL in lower case, or undefined for a path. */
export function schemeOf(location: string): string | undefined {
  if (!location.includes('://')) return undefined;
  return /^([a-z][\w+.-]+):\/\//i.exec(location)?.[1].toLowerCase();
}

export function isHttp(location: string): boolean {
  return ['http', 'https'].includes(schemeOf(location) ?? '');
}

function fromEnvironment(name: string, host: Host): string {
  host.inputs.markUncacheable();
  const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  if (value !== undefined && value !== '') return value;
  throw new DfsError('no-source', `the environment variable ${quote(name)} is not set`, {
    hint: 'It should hold a path or a URL.',
  });
}

function pathOfUrl(url: string): string {
  try {
    return fileURLToPath(url);
  } catch {
    // `file://data.csv` is no valid URL, but it is a common way to write a relative path.
    return url.slice('file://'.length);
  }
}

/** What `env://` and `file://` stand for. Any other location is itself. */
export function resolveLocation(location: string, host: Host): string {
  const isVariable = schemeOf(location) === 'env';
  const named = isVariable ? fromEnvironment(location.slice('env://'.length), host) : location;
  return schemeOf(named) === 'file' ? pathOfUrl(named) : named;
}

/** The files that a glob matches, in order of name. A path that exists is never a glob. */
export async function expandLocation(
  location: string,
  options: S3Options,
  host: Host,
): Promise<string[]> {
  if (isS3(location) && isGlob(location)) {
    host.inputs.markUncacheable();
    return (await import('../s3/list.js')).expandS3Glob(location, options);
  }
  if (schemeOf(location) !== undefined || !isGlob(location)) return [location];
  host.inputs.markUncacheable();
  const paths = await findPaths(location, { recursive: true, folders: false });
  if (paths.length === 0) throw new DfsError('no-source', `no file matches ${quote(location)}`);
  return paths;
}

export async function openFile(path: string, host: Host): Promise<Source> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats === undefined) throw missingFile(path);
  if (stats.isDirectory()) throw new DfsError('io-error', `${path}: this is a folder, not a file`);
  const source = { path, label: path, fileName: basename(path) };
  // What lies behind /dev/stdin or in /proc changes while the name and the size stay.
  if (stats.isFile() && stats.size > 0 && !/^\/dev\/(?:stdin|fd\/)/.test(path)) {
    host.inputs.file(path);
    return source;
  }
  host.inputs.markUncacheable();
  if (stats.isCharacterDevice() && !['/dev/null', '/dev/stdin'].includes(path)) {
    throw new DfsError('io-error', `${path}: this is a device, not a file`);
  }
  return { ...source, path: await spool(createReadStream(path), host.progress(path)) };
}

/** A path, a URL or stdin as a local file. */
export async function openSource(
  location: string,
  options: RemoteOptions,
  host: Host,
): Promise<Source> {
  const scheme = schemeOf(location);
  if (scheme === undefined && location !== STDIN) return openFile(location, host);
  host.inputs.markUncacheable();
  if (isS3(location) || isHttp(location)) {
    const source = isS3(location)
      ? await (await import('../s3/download.js')).downloadObject(location, options, host)
      : await (await import('./http.js')).download(location, options, host);
    host.inputs.download?.(source.label, source.path);
    return source;
  }
  if (scheme !== undefined) {
    throw new DfsError(
      'unknown-scheme',
      `${redactLocation(location)}: ${scheme}:// sources cannot be read`,
      {
        hint: 'Fetch the file with another tool and pipe it to: dfs load -',
      },
    );
  }
  const path = await spool(host.stdin(), host.progress('stdin'));
  return { path, label: 'stdin', fileName: 'stdin' };
}
