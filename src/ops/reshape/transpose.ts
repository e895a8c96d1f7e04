import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { omit, type Properties } from '../../base/objects.js';
import { groupDigits } from '../../base/words.js';
import { isText } from '../../schema/caster.js';
import { inferResource } from '../../schema/infer.js';
import { TypedCells } from '../../schema/typed-cells.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { CellCursor } from '../../table/cursor.js';
import { columnCutter } from '../../table/cells/cut.js';
import { type Field, MAX_FIELDS } from '../../table/field.js';
import { computedFrom, derived } from '../../table/lineage/derivation.js';
import { withoutSources } from '../../table/lineage/source-lines.js';
import type { Column, Resource } from '../../table/resource.js';
import { allMarkers, stackCells } from '../combine.js';
import { takeCells } from '../group/grouping.js';
import { atRow } from '../rows.js';

/** The new field names. A null is named by its marker, or else `null`, as in `pivot`. */
function headerFrom({ field, data }: Column, resource: Resource): string[] {
  const cursor = new CellCursor(data);
  const rowOfName = new Map([[field.name, -1]]);
  for (let row = 0; row < resource.rowCount; row++) {
    const name = cursor.text(row) || 'null';
    const earlier = rowOfName.get(name);
    if (earlier !== undefined) {
      const where = earlier < 0 ? 'the header' : `row ${earlier + 1}`;
      const error = new DfsError(
        'duplicate-field',
        `${quote(name)} is in ${where} too, so two fields would have that name`,
        {
          hint: "The first field's values become the names. Put a field of unique values first, with reorder_fields.",
        },
      );
      throw atRow(error.at(`field ${quote(field.name)}`), resource, row);
    }
    rowOfName.set(name, row);
  }
  return [...rowOfName.keys()].slice(1);
}

/** The cells of the first row, then those of the second, and so on. */
function rowAfterRow(columns: readonly Column[], rowCount: number, host: Host): Column {
  const field: Field = { name: 'cells', type: 'string' };
  const stacked = stackCells(
    field,
    columns.map(({ data }) => ({ field, data })),
    1,
  );
  const width = columns.length;
  const places = new Int32Array(rowCount * width).map(
    (_, i) => (i % width) * rowCount + Math.floor(i / width),
  );
  return takeCells(stacked, places, host);
}

function schemaFor({ schema, columns }: Resource): Properties {
  const keyless = omit(schema, ['primaryKey', 'uniqueKeys', 'foreignKeys']);
  const own = columns.flatMap(({ field }) =>
    field.missingValues === undefined ? [] : [field.missingValues],
  );
  return own.length === 0
    ? keyless
    : { ...keyless, missingValues: allMarkers([schema.missingValues, ...own]) };
}

function nameColumn(name: string, columns: readonly Column[]): Column {
  const writer = new ColumnWriter();
  for (const { field } of columns) writer.push(field.name);
  return { field: { name, type: 'string' }, data: computedFrom(writer.finish(), []) };
}

/** Rows become fields, and fields rows. The first field keeps its name, and holds those of the others. */
export function transposeTable(resource: Resource, host: Host): Resource {
  const { rowCount } = resource;
  if (resource.columns.length === 0) return resource;
  if (rowCount >= MAX_FIELDS) {
    const message = `${resource.name} has ${groupDigits(rowCount)} rows, but a table can have ${groupDigits(MAX_FIELDS)} fields`;
    throw new DfsError('too-many-fields', message, {
      hint: 'For a long table, try pivot or unpivot.',
    });
  }
  const [first, ...others] = resource.columns;
  const header = headerFrom(first, resource);
  const allCells = rowAfterRow(others, rowCount, host).data;
  const nextCells = columnCutter(allCells, rowCount);
  // Mark the cells that had a type. They are in plain form, so inference must not read them with a
  // decimal comma that it finds in a text beside them.
  const typedCells = new TypedCells();
  others.forEach(({ field }, row) => {
    typedCells.add(row, !isText(field));
  });
  const turned = header.map((name, i) => {
    const data = derived(nextCells(others.length), {
      way: 'sliced',
      parts: [allCells],
      size: i * others.length,
    });
    return typedCells.mark({ field: { name, type: 'string' }, data }, rowCount);
  });
  const columns = [nameColumn(first.field.name, others), ...turned];
  const untyped = {
    ...resource,
    schema: schemaFor(resource),
    columns,
    rowCount: others.length,
    rowOrigins: derived(withoutSources(others.length), { way: 'computed', parts: [] }),
  };
  const inferred = inferResource(untyped, { only: (column) => column !== columns[0] });
  for (const note of inferred.notes) host.note(note);
  return inferred.resource;
}
