/** One resource as one file. */
import { createHash } from 'node:crypto';
import { readSync } from 'node:fs';
import { withFile, writeAll } from '../../base/files.js';
import type { Host } from '../../base/host.js';
import type { Resource } from '../../table/resource.js';
import type { Sink, WriteOptions, Writer } from '../writer.js';
import { EarlyFlusher } from './early-flusher.js';
import { escapeFormulas } from './formulas.js';
import { markersByDefault, tellOfDroppedMarkers, withMissingValues } from './markers.js';
import { portableColumn, sheetColumn, titlesAsNames, withEarlyYearsAsText } from './portable.js';
import { formattedColumn, withoutDerivedMark } from './temporal-format.js';

export interface FileOptions {
  /** Whether nulls are written as their markers. The environment decides if this doesn't. */
  readonly preserveMissingValues?: boolean | undefined;
  readonly escapeFormulas?: boolean | undefined;
  readonly useTitles?: boolean | undefined;
  /** The property of a field that holds a strftime format to write it in. */
  readonly temporalFormatProperty?: string | undefined;
  /** Whether no descriptor goes with the file, so that the formats of its fields need not be found. */
  readonly standsAlone?: boolean | undefined;
  readonly lineEnd: WriteOptions['lineEnd'];
  readonly sheet?: WriteOptions['sheet'];
}

/** A resource that is ready to be written: its fields and schema describe the file. */
export interface Prepared {
  readonly resource: Resource;
  readonly writer: Writer;
  readonly options: Omit<WriteOptions, 'onRows'>;
}

/** Throws if the file could not be read back as the same table. */
export function prepare(
  original: Resource,
  writer: Writer,
  settings: FileOptions,
  { note }: Pick<Host, 'note'>,
): Prepared {
  const asked = settings.preserveMissingValues ?? markersByDefault();
  if (asked && writer.isTyped) note(`${original.name}: this format has no room for markers`);
  if (!asked && settings.preserveMissingValues === undefined)
    tellOfDroppedMarkers(original, writer, note);
  const options = {
    markers: asked && !writer.isTyped,
    lineEnd: settings.lineEnd,
    sheet: settings.sheet,
    note,
  };
  let resource = settings.useTitles ? titlesAsNames(original) : original;
  resource = { ...resource, columns: resource.columns.map(withoutDerivedMark) };
  if ('write' in writer) {
    const { temporalFormatProperty: property } = settings;
    const width = resource.columns.length;
    const columns = resource.columns.map(
      (column) =>
        formattedColumn(column, property, width) ??
        (settings.standsAlone ? column : portableColumn(column)),
    );
    resource = { ...resource, columns };
  } else if (!writer.isTyped) {
    resource = { ...resource, columns: resource.columns.map(sheetColumn) };
  }
  if (settings.escapeFormulas && 'write' in writer) resource = escapeFormulas(resource);
  return { resource: withMissingValues(resource, writer, options), writer, options };
}

export function readChunks(path: string, sink: Sink): void {
  const chunk = Buffer.allocUnsafeSlow(2 ** 20);
  withFile(path, 'r', (fd) => {
    for (let got; (got = readSync(fd, chunk)) > 0;) sink(chunk.subarray(0, got));
  });
}

/** Makes a new file of what `write` gives its sink. `watch` is given the same. */
export function writeChunks(path: string, write: (sink: Sink) => void, watch?: Sink): void {
  withFile(path, 'wx', (fd) => {
    write((data) => {
      writeAll(fd, data);
      watch?.(data);
    });
  });
}

/** @param watch Is given the bytes of the file too. */
export async function writePrepared(
  { resource: described, writer, options }: Prepared,
  path: string,
  host: Host,
  watch?: Sink,
): Promise<void> {
  const resource = withEarlyYearsAsText(described);
  const progress = host.progress(`writing ${resource.name}`, resource.rowCount);
  const settings = { ...options, onRows: progress.update.bind(progress) };
  try {
    if ('writeFile' in writer) {
      await writer.writeFile(resource, path, settings, host);
      if (watch !== undefined) readChunks(path, watch);
    } else {
      const write = (sink: Sink): void => {
        writer.write(resource, sink, settings);
      };
      const flusher = new EarlyFlusher(path);
      try {
        writeChunks(path, write, (data) => {
          flusher.wrote(data.length);
          watch?.(data);
        });
      } finally {
        await flusher.finish();
      }
    }
  } finally {
    progress.finish();
  }
}

export interface FileFacts {
  readonly bytes: number;
  /** MD5, which is what a descriptor's `hash` means when it names no algorithm. */
  readonly hash: string;
}

export async function writeMeasured(
  prepared: Prepared,
  path: string,
  host: Host,
): Promise<FileFacts> {
  const md5 = createHash('md5');
  let bytes = 0;
  await writePrepared(prepared, path, host, (data) => {
    bytes += Buffer.byteLength(data);
    md5.update(data);
  });
  return { bytes, hash: md5.digest('hex') };
}
