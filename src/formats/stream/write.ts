/** A whole package as lines of JSON: its descriptor, then each resource's rows and a blank line. */
import type { Host } from '../../base/host.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { cellText } from '../../schema/parse.js';
import { type Package, packageDescriptor } from '../../table/package.js';
import type { Column, Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import { withMissingValues } from '../dump/markers.js';
import { jsonRows } from '../out/json-cells.js';
import { writeRows } from '../out/text-rows.js';
import type { Sink } from '../writer.js';
import { withTag } from './tagged.js';

function taggedCells(column: Column, markers: boolean): (row: number) => string {
  const reader = new ColumnReader(column);
  return (row) => {
    const [text, value] = [reader.text(row), reader.value(row)];
    if (value === null) return markers && text !== '' ? JSON.stringify(text) : 'null';
    if (typeof value === 'boolean') return String(value);
    // Text such as `007` in an integer field would lose its spelling as a value.
    return stringifyJson(cellText(column.field, value) === text ? withTag(value) : text);
  };
}

export function writeStream(pkg: Package, markers: boolean, sink: Sink, host: Host): void {
  const described = (resource: Resource): Resource => {
    const meta = { path: `${resource.name}.csv`, ...resource.meta };
    return withMissingValues({ ...resource, meta }, {}, { markers, note: host.note });
  };
  const resources = pkg.resources.map(described);
  sink(`${stringifyJson(packageDescriptor({ ...pkg, resources }))}\n`);
  for (const { columns, rowCount } of resources) {
    const rowJson = jsonRows(columns, markers, taggedCells);
    writeRows(rowCount, (row) => `${rowJson(row)}\n`, sink, { onRows: () => undefined });
    sink('\n');
  }
}
