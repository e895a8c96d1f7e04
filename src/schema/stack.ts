import { ColumnWriter } from '../table/column-writer.js';
import type { FieldType } from '../table/field.js';
import { derived } from '../table/lineage/derivation.js';
import { stackOrigins } from '../table/lineage/source-lines.js';
import { type Column, fieldNames, type Resource, totalRows } from '../table/resource.js';
import { commonType } from './value-type.js';

/** The first resource with the rows of the others under its own. Fields go by name. */
export function stackByName(resources: readonly Resource[]): Resource {
  const names = [...new Set(resources.flatMap(fieldNames))];
  const byName = resources.map(({ columns }) => new Map(columns.map((c) => [c.field.name, c])));
  const columns = names.map((name): Column => {
    const writer = new ColumnWriter(names.length);
    let type: FieldType | undefined;
    for (const [i, { rowCount }] of resources.entries()) {
      const column = byName[i].get(name);
      if (column === undefined) for (let row = 0; row < rowCount; row++) writer.pushNull();
      else for (const cells of column.data) writer.append(cells);
      if (column && column.data.nullCount < rowCount) type = commonType(type, column.field.type);
    }
    const parts = resources.map(
      ({ rowCount }, i) =>
        byName[i].get(name)?.data ?? derived({ rowCount }, { way: 'computed', parts: [] }),
    );
    const data = derived(writer.finish(), { way: 'stacked', parts });
    return { field: { name, type: type ?? 'string' }, data };
  });
  const rowCount = totalRows(resources);
  return { ...resources[0], columns, rowCount, rowOrigins: stackOrigins(resources) };
}
