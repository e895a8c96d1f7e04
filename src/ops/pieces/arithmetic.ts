/** Filters and edits by lambdas that only do arithmetic on short numbers. One thread is enough for these. */
import { withKernels } from '../../base/kernels.js';
import {
  UNKNOWN,
  type VectorAssignment,
  vectorAssignments,
  vectorCondition,
} from '../../expressions/python/vectors.js';
import { type NumberVector, numbersOf, VECTOR_ROWS } from '../../schema/number-vectors.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { CellsOut } from '../../table/cells/kernel-cells.js';
import { type Column, findColumn, putColumns, type Resource } from '../../table/resource.js';
import type { EditContext } from '../edit/row-editor.js';
import type { RowTest } from '../filter.js';
import { eachRow } from '../rows.js';

/** More than the text of any short number takes. */
const NUMBER_BYTES = 32;

/** Adds to `rows` the rows from `firstRow` on whose verdict is true, and gives their new count. */
function addTrueRows(
  verdicts: Uint8Array,
  firstRow: number,
  rows: Int32Array,
  count: number,
): number {
  for (let i = 0; i < verdicts.length; i++) {
    rows[count] = firstRow + i;
    count += verdicts[i];
  }
  return count;
}

/**
 * The rows for which the lambda holds, or undefined if it does more than compare numbers.
 * @param test Decides the rows with a null or a long number.
 */
export function filterByArithmetic(
  resource: Resource,
  source: string,
  test: RowTest,
): Int32Array | undefined {
  const next = vectorCondition(source, resource);
  if (next === undefined) return undefined;
  const rows = new Int32Array(resource.rowCount);
  let count = 0;
  for (let start = 0; start < resource.rowCount; start += VECTOR_ROWS) {
    const length = Math.min(VECTOR_ROWS, resource.rowCount - start);
    const verdicts = next(length).subarray(0, length);
    const firstUnknown = verdicts.indexOf(UNKNOWN);
    const decide = (row: number): void => {
      if (verdicts[row - start] === UNKNOWN) verdicts[row - start] = Number(test(row));
    };
    if (firstUnknown >= 0) eachRow(resource, decide, [start + firstUnknown, start + length]);
    count = addTrueRows(verdicts, start, rows, count);
  }
  return rows.subarray(0, count);
}

/** Gives false if a number is NaN, or if there are no kernels. */
function appendNumbers(
  { coefficients, places }: NumberVector,
  count: number,
  writer: ColumnWriter,
): boolean {
  return withKernels(NUMBER_BYTES * count, 2 * NUMBER_BYTES * VECTOR_ROWS, (space) => {
    if (space === undefined) return false;
    const numbers = [space.put(new Uint8Array(coefficients.buffer)), space.put(places), count];
    const [spare, out] = [
      space.reserve(2 * NUMBER_BYTES),
      new CellsOut(space, count, NUMBER_BYTES * count),
    ];
    if (!space.kernels.spellNumbers(...numbers, spare, out.offsets, out.text)) return false;
    writer.append(out.view(count, false));
    return true;
  });
}

function areSame(a: NumberVector, b: NumberVector, count: number): boolean {
  for (let i = 0; i < count; i++) {
    if (!Object.is(a.coefficients[i], b.coefficients[i]) || a.places[i] !== b.places[i])
      return false;
  }
  return true;
}

/**
 * Whether the cells are already spelt as the fast path would write them. The plain path keeps the
 * text of a cell whose value stays the same, so the two agree only if this holds.
 */
function areSpeltAsComputed(
  { coefficients, places }: NumberVector,
  count: number,
  areIntegers: boolean,
): boolean {
  for (let i = 0; i < count; i++) {
    if (Number.isNaN(coefficients[i])) return false;
    if (areIntegers && (places[i] > 0 || Object.is(coefficients[i], -0))) return false;
  }
  return true;
}

function assignedColumn(
  resource: Resource,
  { name, type, next }: VectorAssignment,
): Column | undefined {
  const old = findColumn(resource, name);
  if (old !== undefined && old.field.type !== type) return undefined;
  const [nextOld, writer] = [
    old && numbersOf({ ...old, field: { name, type: 'number' } }),
    new ColumnWriter(resource.columns.length),
  ];
  let staysSame = true;
  while (writer.rowCount < resource.rowCount) {
    const count = Math.min(VECTOR_ROWS, resource.rowCount - writer.rowCount);
    const [numbers, before] = [next(count), nextOld?.(count)];
    if (before !== undefined && !areSpeltAsComputed(before, count, type === 'integer'))
      return undefined;
    if (!appendNumbers(numbers, count, writer)) return undefined;
    staysSame &&= before !== undefined && areSame(numbers, before, count);
  }
  const data = writer.finish();
  return staysSame ? old : { field: old?.field ?? { name, type }, data };
}

/** Returns undefined if the lambda does more than arithmetic, or meets a null or a long number. */
export function editByArithmetic(
  resource: Resource,
  source: string,
  { declared }: EditContext,
): Resource | undefined {
  const columns: Column[] = [];
  for (const assignment of vectorAssignments(source, resource)) {
    const column = declared.has(assignment.name) ? undefined : assignedColumn(resource, assignment);
    if (column === undefined) return undefined;
    columns.push(column);
  }
  return columns.length === 0 ? undefined : putColumns(resource, columns);
}
