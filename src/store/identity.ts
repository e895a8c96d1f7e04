import { contentHash } from '../table/hash.js';
import { type Package, packageDescriptor } from '../table/package.js';
import { packageTemplates } from '../table/templates.js';
import { stringifyJson } from '../values/json-write.js';
import { columnsOf } from './stage.js';

/** Packages with one hash have the same descriptor and the same cells. */
export function packageHash(pkg: Package): string {
  const shape = pkg.resources.map(({ rowCount, origin, columns }) => [
    rowCount,
    origin,
    columns.map(({ source, cameTyped }) => (cameTyped ? 'typed' : source !== undefined)),
  ]);
  const hashes = columnsOf(pkg).map(({ hash }) => hash);
  return contentHash(
    stringifyJson(packageDescriptor(pkg)) + JSON.stringify([shape, hashes, packageTemplates(pkg)]),
  );
}
