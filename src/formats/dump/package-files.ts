/** The files of a data package, wherever they then go. */
import { writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { Properties } from '../../base/objects.js';
import { noData, type Package } from '../../table/package.js';
import type { Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import { DESCRIPTOR } from '../datapackage/file-facts.js';
import type { Staging } from '../staging.js';
import { type FormatName, formatNamed, WRITERS } from '../writers.js';
import { type Counters, describePackage, type DumpTotals, type WrittenFile } from './descriptor.js';
import { pathStem, UniqueNames, withValidNames } from './names.js';
import { type FileOptions, prepare, writeMeasured } from './resource-file.js';

export interface PackageOptions extends FileOptions {
  /** Without one, each resource is written in the format that the ending of its `path` names. */
  readonly format: FormatName | undefined;
  readonly counters?: Counters | undefined;
  readonly hashInPath?: boolean | undefined;
  readonly pretty: boolean;
  /** Descriptors of resources that are not tables, to list after the tables. */
  readonly otherResources?: readonly Properties[] | undefined;
  /** More files to put beside the descriptor, by name. */
  readonly extraFiles?: ReadonlyMap<string, string | Uint8Array> | undefined;
}

export interface PackageFiles {
  /** The staged file for each path within the package. The descriptor is last. */
  readonly files: ReadonlyMap<string, string>;
  readonly totals: DumpTotals;
}

function ownFormat({ name, meta: { path } }: Resource, host: Host): FormatName | undefined {
  if (typeof path !== 'string') return 'csv';
  const format = formatNamed(posix.extname(path).slice(1));
  if (format === undefined)
    host.note(`left out ${name}: no format has the ending of ${quote(path)}`);
  return format;
}

/** An earlier dump's hash folder is not kept, or each round would add a level. */
function withoutHash(stem: string): string {
  return stem.replace(/(?<=^|\/)[\da-f]{32}\/(?=[^/]+$)/, '');
}

export async function stagePackage(
  pkg: Package,
  options: PackageOptions,
  staging: Pick<Staging, 'newPath'>,
  host: Host,
): Promise<PackageFiles> {
  if (pkg.resources.length === 0) throw noData();
  const extras = [...(options.extraFiles ?? [])];
  const paths = new UniqueNames([DESCRIPTOR, ...extras.map(([name]) => name)]);
  const files = new Map<string, string>();
  const written: WrittenFile[] = [];
  for (const resource of withValidNames(pkg, host).resources) {
    const format = options.format ?? ownFormat(resource, host);
    if (format === undefined) continue;
    const prepared = prepare(resource, await WRITERS[format](), options, host);
    const staged = staging.newPath();
    const facts = await writeMeasured(prepared, staged, host);
    const stem = withoutHash(pathStem(resource));
    const hashed = posix.join(posix.dirname(stem), facts.hash, posix.basename(stem));
    const path = paths.claim(options.hashInPath ? hashed : stem, `.${format}`);
    files.set(path, staged);
    written.push({ ...prepared, ...facts, format, path });
  }
  if (written.length === 0)
    throw new DfsError('no-data', 'no resource is left to write', {
      hint: 'Leave out --force_format=false, so that every resource is written in one format.',
    });
  const { descriptor, totals } = describePackage(pkg, written, options.counters ?? {});
  const resources = [descriptor.resources, options.otherResources ?? []].flat();
  const text = `${stringifyJson({ ...descriptor, resources }, { indent: options.pretty ? 2 : 0 })}\n`;
  for (const [path, content] of [...extras, [DESCRIPTOR, text] as const]) {
    const staged = staging.newPath();
    writeFileSync(staged, content);
    files.set(path, staged);
  }
  return { files, totals };
}
