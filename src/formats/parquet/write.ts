import { DfsError, quote } from '../../base/errors.js';
import { withFile, writeAll } from '../../base/files.js';
import { everyText } from '../../table/cells/every-text.js';
import { fieldNames } from '../../table/resource.js';
import { ZONED_TIMESTAMP } from '../duckdb/sql-types.js';
import { distinctNames, type DuckColumn } from '../duckdb/tables.js';
import type { FileWriter } from '../writer.js';
import { chooseTypes } from './choose-types.js';
import { type Hint, HINTS_KEY } from './hints.js';
import { storedTypeNamed } from './stored-types.js';
import { type StoredColumn, writeParquet } from './write-file.js';

function changesTo({ name, type, column: { field, data } }: DuckColumn): string[] {
  const isShifted =
    type.name === ZONED_TIMESTAMP &&
    !everyText(data, (text) => /(?:Z|[+-]00:?(?:00)?)$/.test(text));
  const losesPlaces =
    type.name === 'DOUBLE'
      ? !everyText(data, (text) => !/\.\d+0(?:e|$)/i.test(text))
      : field.type === 'number' && type.respells;
  const changes = [
    name !== field.name && `is named ${quote(name)} for readers that ignore case`,
    type.shortfall !== undefined && `is written as text, because it holds ${type.shortfall}`,
    losesPlaces && `keeps its values, but not each one's places, as a ${type.name}`,
    isShifted && 'is written in UTC, as Parquet keeps no offsets',
  ];
  return changes
    .filter((change) => change !== false)
    .map((change) => `field ${quote(field.name)} ${change}`);
}

function hintOf({ name, type, column: { field } }: DuckColumn): Hint {
  return { name: field.name, type: field.type, stored: [name, type.name], places: type.places };
}

export const parquetWriter: FileWriter = {
  mediatype: 'application/vnd.apache.parquet',
  isTyped: true,
  writeFile(resource, path, { note, onRows }) {
    if (resource.columns.length === 0) {
      throw new DfsError('no-fields', `${resource.name} has no fields, and Parquet needs one`);
    }
    const types = chooseTypes(resource);
    const columns = distinctNames(fieldNames(resource)).map((name, i) => ({
      name,
      type: types[i],
      column: resource.columns[i],
    }));
    for (const change of columns.flatMap(changesTo)) note(`${resource.name}: ${change}`);
    const hints = { key: HINTS_KEY, value: JSON.stringify(columns.map(hintOf)) };
    const stored = columns.map(({ name, type, column: { data } }): StoredColumn => ({
      element: { name, repetition_type: 'OPTIONAL', ...storedTypeNamed(type.name) },
      data,
    }));
    withFile(path, 'w', (fd) =>
      writeParquet(stored, [hints], (data) => writeAll(fd, data), onRows),
    );
  },
};
