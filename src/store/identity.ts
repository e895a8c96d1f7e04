import { contentHash } from '../table/hash.js';
import { type Package, packageDescriptor } from '../table/package.js';
import type { Column } from '../table/resource.js';
import { packageTemplates } from '../table/templates.js';
import { stringifyJson } from '../values/json-write.js';
import { columnsOf } from './package-files.js';

function historyMark({ source, cameTyped, hasGuessedFormat }: Column): string | boolean {
  if (cameTyped) return 'typed';
  return hasGuessedFormat ? 'guessed' : source !== undefined;
}

/** Packages with one hash have the same descriptor, the same cells and the same origins. */
export function packageHash(pkg: Package): string {
  const shape = pkg.resources.map(({ rowCount, origin, rowOrigins, alias, columns }) => [
    rowCount,
    origin,
    columns.map(historyMark),
    ...(rowOrigins?.lines
      ? [rowOrigins.sources, rowOrigins.lines.hash, rowOrigins.through?.hash]
      : []),
    ...(alias ? [alias] : []),
  ]);
  const hashes = columnsOf(pkg).map(({ hash }) => hash);
  return contentHash(
    stringifyJson(packageDescriptor(pkg)) + JSON.stringify([shape, hashes, packageTemplates(pkg)]),
  );
}
