import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { groupDigits } from '../../base/words.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { MAX_FIELDS } from '../../table/field.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { checkGrowth } from '../../table/growth.js';
import { derived, traceColumn } from '../../table/lineage/derivation.js';
import type { Column, Resource } from '../../table/resource.js';
import { atRow } from '../rows.js';
import { aggregateGroups, type AggregateName } from '../group/aggregates.js';
import { takeCells } from '../group/grouping.js';
import { arrangeByGroup, groupRows, type Groups } from '../../schema/row-keys/groups.js';
import { summaryOf } from '../group/summary.js';

export interface Pivot {
  readonly by: readonly Column[];
  readonly names: Column;
  readonly values: Column;
  /** Without one, no two rows may be meant for the same cell. */
  readonly aggregate: AggregateName | undefined;
}

function fieldNamesFrom(names: Column, { firstRows }: Groups): string[] {
  if (firstRows.length > MAX_FIELDS) {
    const message = `${quote(names.field.name)} has ${groupDigits(firstRows.length)} values, but a table can have ${groupDigits(MAX_FIELDS)} fields`;
    throw new DfsError('too-many-fields', message, {
      hint: 'Filter the rows first, or take the names from a field with fewer values.',
    });
  }
  const reader = new ColumnReader(names);
  return Array.from(firstRows, (row) => (reader.isNull(row) ? '' : reader.text(row)) || 'null');
}

function checkSize(resource: Resource, { by, names }: Pivot, rows: Groups, fields: Groups): void {
  const shape = { rows: rows.firstRows.length, fields: by.length + fields.firstRows.length };
  const slip = `Each value of ${quote(names.field.name)} becomes a field, so name a field with few values first, not an id or a measurement. Use --by to list only the fields that identify a row.`;
  checkGrowth([resource], shape, slip);
}

function refuseRepeats(resource: Resource, { ofRow, firstRows }: Groups): void {
  const row = ofRow.findIndex((cell, i) => firstRows[cell] !== i);
  if (row < 0) return;
  const message = `its value would go to the same cell as that of row ${firstRows[ofRow[row]] + 1}`;
  const hint = 'Say how to combine them, for example --aggregate=sum, or add a field to --by.';
  throw atRow(new DfsError('duplicate-cell', message, { hint }), resource, row);
}

/** One row for each value of `by`, and one field for each value of `names`. */
export async function pivotTable(resource: Resource, pivot: Pivot, host: Host): Promise<Resource> {
  const { by, names, values, aggregate } = pivot;
  const [rows, fields, cells] = [by, [names], [...by, names]].map((columns) =>
    groupRows({ columns, rowCount: resource.rowCount }, host),
  );
  checkSize(resource, pivot, rows, fields);
  const headers = fieldNamesFrom(names, fields);
  if (aggregate === undefined) refuseRepeats(resource, cells);
  const { name } = values.field;
  const [results] = await aggregateGroups({ ...cells, resource, host }, [
    { target: name, source: name, aggregate: aggregate ?? 'first' },
  ]);
  // Each cell's first row stands for it. They go field after field, and row after row within each.
  const order = arrangeByGroup(arrangeByGroup(cells.firstRows, rows), fields);
  const reader = new ColumnReader(
    takeCells(
      results,
      order.map((row) => cells.ofRow[row]),
      host,
    ),
  );
  const rowCount = rows.firstRows.length;
  // For each cell of the result, field after field, the row of `results` that it shows.
  const shown = new Int32Array(headers.length * rowCount).fill(NO_ROW);
  const allCells = derived(
    { rowCount: shown.length },
    { way: 'taken', parts: [results.data], rows: shown },
  );
  let next = 0;
  const columns = headers.map((header, field) => {
    const writer = new ValueWriter({ ...results.field, name: header }, headers.length);
    for (let row = 0; row < rowCount; row++) {
      const isHere = fields.ofRow[order[next]] === field && rows.ofRow[order[next]] === row;
      if (isHere) shown[field * rowCount + row] = cells.ofRow[order[next]];
      if (isHere) writer.copy(reader, next++);
      else writer.pushNull();
    }
    return traceColumn(writer.finish(), {
      way: 'sliced',
      parts: [allCells],
      size: field * rowCount,
    });
  });
  return summaryOf({ ...rows, resource, host }, by, columns);
}
