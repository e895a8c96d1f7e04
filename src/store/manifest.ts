/** A checkpoint's `manifest.json`. docs/store.md describes the format. */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DfsError, messageOf, systemCode } from '../base/errors.js';
import type { Properties } from '../base/objects.js';
import { type Field, isFieldType } from '../table/field.js';
import { newResource, type Resource } from '../table/resource.js';
import type { Gapped } from '../table/templates.js';
import { stringifyJson } from '../values/json-write.js';
import { parsePlainJson } from '../values/plain.js';
import { columnsOf } from './package-files.js';
import type { Checkpoint, State } from './state.js';
import { CellsOpener, type StoredCells, storedCells, type StoredMaps } from './stored-cells.js';
import {
  openOrigins,
  openTrace,
  type StoredOrigins,
  storedOrigins,
  type StoredTrace,
  storedTrace,
} from './stored-lineage.js';

export const MANIFEST = 'manifest.json';
const FORMAT_VERSION = 2;
/** A manifest of format 1 is one of format 2 that has no row maps, dictionaries, origins or trace. */
const READABLE_VERSIONS = [1, FORMAT_VERSION];

interface StoredColumn {
  readonly field: Field;
  readonly data: StoredCells;
  readonly source?: StoredCells | undefined;
  readonly cameTyped?: true | undefined;
  readonly hasGuessedFormat?: true | undefined;
}

interface StoredResource {
  readonly name: string;
  readonly meta: Properties;
  readonly schema: Properties;
  readonly rowCount: number;
  readonly origin?: string | undefined;
  readonly alias?: Resource['alias'];
  readonly rowOrigins?: StoredOrigins | undefined;
  readonly columns: readonly StoredColumn[];
}

interface Manifest extends Omit<State, 'pkg' | 'innerSteps'> {
  readonly dfsCheckpoint: number;
  readonly id: string;
  readonly time: number;
  readonly meta: Properties;
  readonly templates?: readonly Gapped[] | undefined;
  readonly resources: readonly StoredResource[];
  readonly trace?: StoredTrace | undefined;
  readonly maps?: StoredMaps;
}

function storedResource(
  { name, meta, schema, rowCount, origin, rowOrigins: origins, alias, columns }: Resource,
  maps: StoredMaps,
): StoredResource {
  const stored = columns.map(({ field, data, source, cameTyped, hasGuessedFormat }) => ({
    field,
    data: storedCells(data, maps),
    source: source && storedCells(source, maps),
    cameTyped,
    hasGuessedFormat,
  }));
  const rowOrigins = storedOrigins(origins, maps);
  return { name, meta, schema, rowCount, origin, rowOrigins, alias, columns: stored };
}

export function manifestText(state: State, id: string, time: number): string {
  const { pkg, lineage, isLook, madeBy, parent, previous } = state;
  const maps: StoredMaps = {};
  const manifest: Manifest = {
    // `readCheckpoint` knows a manifest again by these first two keys.
    dfsCheckpoint: FORMAT_VERSION,
    id,
    time,
    isLook,
    madeBy,
    parent,
    previous,
    lineage,
    meta: pkg.meta,
    templates: pkg.templates,
    resources: pkg.resources.map((resource) => storedResource(resource, maps)),
    trace:
      pkg.trace && storedTrace(pkg.trace, new Set(columnsOf(pkg).map(({ hash }) => hash)), maps),
    maps,
  };
  return `${stringifyJson(manifest)}\n`;
}

const LONG_NUMBER = /[:,[]-?(?:[\d.]{16}|[\d.]+[eE])/;
const withoutStrings = (json: string): string => json.replace(/\\./g, '').replace(/"[^"]*"/g, '');

/** A descriptor may hold a number that `JSON.parse` would round. The exact parser is far slower. */
function hasLongNumber(json: string): boolean {
  return LONG_NUMBER.test(json) && LONG_NUMBER.test(withoutStrings(json));
}

function openResource(cells: CellsOpener, stored: StoredResource): Resource {
  const columns = stored.columns.map(({ field, data, source, cameTyped, hasGuessedFormat }) => {
    if (!isFieldType(field.type)) throw new Error('a field has no valid type');
    return {
      field,
      data: cells.open(data),
      source: source && cells.open(source),
      cameTyped,
      hasGuessedFormat,
    };
  });
  const { name, meta, schema, rowCount, origin, alias } = stored;
  const rowOrigins = stored.rowOrigins && openOrigins(stored.rowOrigins, cells);
  return { ...newResource(name, columns, rowCount), meta, schema, origin, rowOrigins, alias };
}

function parseManifest(folder: string, text: string): Checkpoint {
  const manifest = (hasLongNumber(text) ? parsePlainJson(text) : JSON.parse(text)) as Manifest;
  const {
    dfsCheckpoint: version,
    meta,
    templates,
    resources,
    trace,
    maps = {},
    ...rest
  } = manifest;
  if (version > FORMAT_VERSION) {
    const message = `${folder} has checkpoint format ${version}; this dfs reads up to ${FORMAT_VERSION}`;
    throw new DfsError('newer-format', message, { hint: 'Upgrade dfs to open it.' });
  }
  if (!READABLE_VERSIONS.includes(version) || !Array.isArray(rest.lineage))
    throw new Error('it is not a manifest');
  const cells = new CellsOpener(folder, maps);
  const pkg = {
    meta,
    ...(templates && { templates }),
    resources: resources.map((stored) => openResource(cells, stored)),
    ...(trace && { trace: openTrace(trace, cells) }),
  };
  return { ...rest, pkg, folder, name: basename(folder) };
}

export function damagedManifest(folder: string, reason: string): DfsError {
  return new DfsError('damaged-checkpoint', `cannot read ${join(folder, MANIFEST)}: ${reason}`, {
    hint: 'Load another checkpoint with --load, or start afresh with --clear.',
  });
}

/**
 * The checkpoint in `folder`, or undefined if it has no manifest. No column is read yet.
 * @param known Is returned if the folder still holds that checkpoint.
 */
export function readCheckpoint(
  folder: string,
  known?: Checkpoint,
  manifest = MANIFEST,
): Checkpoint | undefined {
  try {
    const text = readFileSync(join(folder, manifest), 'utf8');
    const start = known && `{"dfsCheckpoint":${FORMAT_VERSION},"id":"${known.id}",`;
    return start !== undefined && text.startsWith(start) ? known : parseManifest(folder, text);
  } catch (error) {
    const code = systemCode(error);
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    if (code === 'newer-format' || code === 'EACCES') throw error;
    throw damagedManifest(
      folder,
      error instanceof TypeError ? 'a part is missing' : messageOf(error),
    );
  }
}

/**
 * The folder of the checkpoint that a path may stand for: the folder itself, or the
 * `datapackage.json` that dataflows-shell kept in it. Undefined if a real data package is there.
 */
export function checkpointFolderAt(path: string): string | undefined {
  const folder = path.replace(/\/datapackage\.json$/, '');
  const isPackage = existsSync(join(folder, 'datapackage.json'));
  return !isPackage && existsSync(join(folder, MANIFEST)) ? folder : undefined;
}
