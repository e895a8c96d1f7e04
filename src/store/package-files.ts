import type { BatchFile } from '../table/files/batch-file.js';
import type { ColumnData } from '../table/column-data.js';
import { filesOfOrigins, filesOfTrace } from '../table/lineage/trace.js';
import type { Package } from '../table/package.js';

/** Every column of the package, those that keep a file's own text too. */
export function columnsOf(pkg: Package): ColumnData[] {
  return pkg.resources.flatMap(({ columns }) =>
    columns.flatMap(({ data, source }) => (source === undefined ? [data] : [data, source])),
  );
}

export function filesOf(pkg: Package): BatchFile[] {
  return [
    ...columnsOf(pkg).flatMap(({ files }) => files),
    ...pkg.resources.flatMap(({ rowOrigins }) => filesOfOrigins(rowOrigins)),
    ...filesOfTrace(pkg.trace),
  ];
}

/** The files that a checkpoint of the package needs besides its manifest, each listed once. */
export function distinctFiles(pkg: Package): BatchFile[] {
  return [...new Map(filesOf(pkg).map((file) => [file.name, file])).values()];
}

export function bytesOf(pkg: Package): number {
  return distinctFiles(pkg).reduce((sum, { info }) => sum + info.size, 0);
}
