/** A checkpoint's folder as a source. Scripts for dataflows-shell name its `datapackage.json`. */
import { join } from 'node:path';
import type { Host } from '../../../base/host.js';
import type { Found } from '../../../formats/found.js';
import { checkpointFolderAt, MANIFEST, readCheckpoint } from '../../../store/manifest.js';

/** Returns undefined if the location is not a checkpoint. */
export function findInCheckpoint(location: string, host: Host): Found | undefined {
  const folder = checkpointFolderAt(location);
  const pkg = folder === undefined ? undefined : readCheckpoint(folder)?.pkg;
  if (folder === undefined || pkg === undefined) return undefined;
  host.inputs.file(join(folder, MANIFEST));
  const tables = pkg.resources.map((resource) => ({
    name: resource.name,
    read: () => Promise.resolve({ resource, untyped: new Set<string>(), schema: resource.schema }),
  }));
  return { meta: pkg.meta, tables };
}
