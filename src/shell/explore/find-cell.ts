/** Finds the next cell that has a text, in steps so short that a key can stop the search. */
import type { TextFinder } from '../../ops/search.js';
import { CellCursor, type RowRange, scanRange } from '../../table/cursor.js';
import type { Resource } from '../../table/resource.js';

const ROWS_AT_ONCE = 16_384;

export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

export interface FoundCell extends CellPlace {
  /** Whether the search passed the table's end, or its start, on the way. */
  readonly hasWrapped: boolean;
}

/** It yields the number of rows that it has searched, and returns the cell if there is one. */
export type CellSearch = Generator<number, FoundCell | undefined>;

export type Direction = 1 | -1;

/** Some rows of some columns, which are searched in one go. */
interface Stretch {
  readonly rows: RowRange;
  readonly columns: readonly number[];
  readonly hasWrapped: boolean;
}

function piecesOf([start, end]: RowRange, direction: Direction): RowRange[] {
  const pieces: RowRange[] = [];
  for (let row = start; row < end; row = pieces[pieces.length - 1][1]) {
    pieces.push([row, Math.min(end, row - (row % ROWS_AT_ONCE) + ROWS_AT_ONCE)]);
  }
  return direction > 0 ? pieces : pieces.reverse();
}

/** All the table's cells in reading order or against it, from `start` round to the one before it. */
function stretchesFrom(table: Resource, start: CellPlace, direction: Direction): Stretch[] {
  const columns = [...table.columns.keys()].sort((a, b) => direction * (a - b));
  const isAhead = (column: number): boolean => direction * (column - start.column) >= 0;
  const own: RowRange = [start.row, start.row + 1];
  const above: RowRange = [0, start.row];
  const below: RowRange = [start.row + 1, table.rowCount];
  const wholeRows = (range: RowRange, hasWrapped: boolean): Stretch[] =>
    piecesOf(range, direction).map((rows) => ({ rows, columns, hasWrapped }));
  return [
    { rows: own, columns: columns.filter(isAhead), hasWrapped: false },
    ...wholeRows(direction > 0 ? below : above, false),
    ...wholeRows(direction > 0 ? above : below, true),
    { rows: own, columns: columns.filter((column) => !isAhead(column)), hasWrapped: true },
  ];
}

/** The first of the rows that has the text or, going backwards, the last. */
function nearestHit(
  cursor: CellCursor,
  rows: RowRange,
  finder: TextFinder,
  direction: Direction,
): number | undefined {
  let hit: number | undefined;
  for (const { firstRow, columns } of scanRange([cursor], rows)) {
    const [cells] = columns;
    if (!finder.mayBeIn(cells)) continue;
    for (let i = 0; i < cells.length; i++) {
      if (!finder.isIn(cells.text(i))) continue;
      hit = firstRow + i;
      if (direction > 0) return hit;
    }
  }
  return hit;
}

/** @param start The first cell to try. Its column may lie just outside the table. */
export function* findCell(
  table: Resource,
  finder: TextFinder,
  start: CellPlace,
  direction: Direction,
): CellSearch {
  if (table.rowCount === 0) return undefined;
  const cursors = table.columns.map(({ data }) => new CellCursor(data));
  let searched = 0;
  for (const { rows, columns, hasWrapped } of stretchesFrom(table, start, direction)) {
    let nearest: FoundCell | undefined;
    for (const column of columns) {
      const row = nearestHit(cursors[column], rows, finder, direction);
      if (row !== undefined && (nearest === undefined || direction * (row - nearest.row) < 0))
        nearest = { row, column, hasWrapped };
      if (nearest?.row === (direction > 0 ? rows[0] : rows[1] - 1)) break;
      yield searched;
    }
    if (nearest !== undefined) return nearest;
    searched += rows[1] - rows[0];
  }
  return undefined;
}
