/** Where a package's files are. No path in its descriptor can lead anywhere else. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, posix, relative, sep } from 'node:path';
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { redactLocation } from '../../base/secrets.js';
import type { Source } from '../reader.js';
import { isHttp, openFile, openSource, type RemoteOptions, schemeOf } from '../sources/open.js';
import type { Zip } from '../sources/zip.js';
import { DESCRIPTOR_NAMES } from './file-facts.js';

export interface Home {
  readonly descriptor: Source;
  /** A file that the descriptor names by a relative path or a URL. */
  open(path: string): Promise<Source>;
}

function outside(path: string): DfsError {
  return new DfsError(
    'unsafe-path',
    `the path ${quote(redactLocation(path))} leaves the package's folder`,
    {
      hint: 'A package may name only files inside its own folder, and http(s) URLs.',
    },
  );
}

function checkRelative(path: string): string {
  const slashed = path.replaceAll('\\', '/');
  const isRooted = /^(?:\/|[a-z]:\/)/i.test(slashed) || schemeOf(slashed) !== undefined;
  if (isRooted || slashed.split('/').includes('..') || /[\0\t\r\n]/.test(path)) throw outside(path);
  const normal = posix.normalize(slashed);
  if (!/(?:^|\/)\.[^/]+\//.test(normal)) return normal;
  throw new DfsError('unsafe-path', `the path ${quote(path)} leads into a hidden folder`, {
    hint: 'The standard forbids that, as such folders often hold secrets. Rename the folder.',
  });
}

/** The user's HTTP headers are for the origin that the user named, not for any that a package names. */
function newHome(
  descriptor: Source,
  openInside: (path: string) => Promise<Source>,
  options: RemoteOptions,
  host: Host,
  origin?: string,
): Home {
  return {
    descriptor,
    async open(path) {
      if (!isHttp(path)) return openInside(checkRelative(path));
      const isOwn = URL.canParse(path) && new URL(path).origin === origin;
      return openSource(path, isOwn ? options : { ...options, http_headers: undefined }, host);
    },
  };
}

function folderHome(descriptor: Source, options: RemoteOptions, host: Host): Home {
  const folder = descriptor.label === 'stdin' ? '.' : dirname(descriptor.label);
  const openInside = (path: string): Promise<Source> => {
    const file = join(folder, path);
    if (existsSync(file)) {
      const way = relative(realpathSync(folder), realpathSync(file));
      if (way.split(sep)[0] === '..' || isAbsolute(way)) throw outside(path);
      if (!statSync(file).isFile()) throw new DfsError('io-error', `${file}: this is not a file`);
    }
    return openFile(file, host);
  };
  return newHome(descriptor, openInside, options, host);
}

function webHome(
  descriptor: Source,
  base: URL,
  asked: URL,
  options: RemoteOptions,
  host: Host,
): Home {
  const openInside = (path: string): Promise<Source> => {
    const url = new URL(`./${path}`, base);
    if (!url.href.startsWith(new URL('.', base).href)) throw outside(path);
    return home.open(url.href);
  };
  const home = newHome(descriptor, openInside, options, host, asked.origin);
  return home;
}

/** The home of a descriptor that was opened from `location`. */
export function homeOf(
  descriptor: Source,
  location: string,
  options: RemoteOptions,
  host: Host,
): Home {
  const { url, object } = descriptor;
  if (object !== undefined) {
    const openInside = (path: string): Promise<Source> =>
      openSource(object.replace(/[^/]*$/, '') + path, options, host);
    return newHome(descriptor, openInside, options, host);
  }
  if (url === undefined) return folderHome(descriptor, options, host);
  return webHome(descriptor, url, new URL(location), options, host);
}

function findInZip({ names }: Zip, fileName: string): string | undefined {
  if (names.includes(fileName)) return fileName;
  const nested = names.filter((name) => name.replace(/^[^/]+\//, '') === fileName);
  return nested.length === 1 ? nested[0] : undefined;
}

/** The package in a zip, at its top or in its one folder, if there is one. */
export async function zipHome(
  zip: Zip,
  options: RemoteOptions,
  host: Host,
): Promise<Home | undefined> {
  const name = DESCRIPTOR_NAMES.map((each) => findInZip(zip, each)).find(Boolean);
  if (name === undefined) return undefined;
  const openInside = (path: string): Promise<Source> =>
    zip.extract(posix.join(posix.dirname(name), path), host);
  return newHome(await zip.extract(name, host), openInside, options, host);
}
