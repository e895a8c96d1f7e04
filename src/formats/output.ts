/** What `-o` prints. */
import { lastResource, type Package, packageDescriptor } from '../table/package.js';
import type { Resource } from '../table/resource.js';
import { stringifyJson } from '../values/json-write.js';
import { markersByDefault, tellOfDroppedMarkers } from './dump/markers.js';
import { withEarlyYearsAsText } from './dump/portable.js';
import { stringifyYaml, writeYamlRows } from './out/yaml.js';
import type { Sink, WriteOptions } from './writer.js';
import { TEXT_WRITERS } from './writers.js';

function outputOptions(): WriteOptions {
  const ignore = (): void => undefined;
  return { markers: markersByDefault(), lineEnd: '\n', note: ignore, onRows: ignore };
}

/** Says, as `save` does, if `-o` has written the markers of these tables as plain nulls. */
export async function tellOfUnprintedMarkers(
  resources: readonly Resource[],
  format: keyof typeof TEXT_WRITERS,
  note: WriteOptions['note'],
): Promise<void> {
  if (markersByDefault()) return;
  const writer = await TEXT_WRITERS[format]();
  for (const resource of resources)
    tellOfDroppedMarkers(resource, writer, note, 'set TABLESCHEMA_PRESERVE_MISSING_VALUES=1');
}

async function writeJsonResults(
  pkg: Package,
  stats: unknown,
  write: Sink,
  options: WriteOptions,
): Promise<void> {
  const writer = await TEXT_WRITERS.json();
  write('[[\n');
  for (const [i, resource] of pkg.resources.entries()) {
    if (i > 0) write(',\n');
    writer.write(withEarlyYearsAsText(resource), write, options);
  }
  write(`],\n${stringifyJson(packageDescriptor(pkg), { indent: 2 })},\n`);
  write(`${stringifyJson(stats, { indent: 2 })}]\n`);
}

function writeYamlResults(pkg: Package, stats: unknown, write: Sink, options: WriteOptions): void {
  if (pkg.resources.length === 0) write('- []\n');
  for (const [i, resource] of pkg.resources.entries()) {
    write(i === 0 ? '- - ' : '  - ');
    writeYamlRows(withEarlyYearsAsText(resource), write, options, '    ');
  }
  write(`${stringifyYaml([packageDescriptor(pkg), stats])}\n`);
}

/**
 * JSON and YAML give `[rows per resource, descriptor, stats]`; the others give the last resource.
 * @param stats A Map or a plain object.
 */
export async function writeOutput(
  pkg: Package,
  format: keyof typeof TEXT_WRITERS,
  stats: unknown,
  write: Sink,
  note: WriteOptions['note'],
): Promise<void> {
  const options = outputOptions();
  if (format === 'json') await writeJsonResults(pkg, stats, write, options);
  else if (format === 'yaml') writeYamlResults(pkg, stats, write, options);
  else await writeTable(lastResource(pkg), format, write);
  const written = format === 'json' || format === 'yaml' ? pkg.resources : [lastResource(pkg)];
  await tellOfUnprintedMarkers(written, format, note);
}

/** One table alone. In JSON and YAML that is the list of its rows. */
export async function writeTable(
  resource: Resource,
  format: keyof typeof TEXT_WRITERS,
  write: Sink,
  options: Partial<WriteOptions> = {},
): Promise<void> {
  const writer = await TEXT_WRITERS[format]();
  writer.write(withEarlyYearsAsText(resource), write, { ...outputOptions(), ...options });
}

/** A report of a processor, such as `describe`, for `-o=json` or `-o=yaml`. */
export function reportText(report: unknown, format: 'json' | 'yaml'): string {
  return `${format === 'json' ? stringifyJson(report, { indent: 2 }) : stringifyYaml(report)}\n`;
}
