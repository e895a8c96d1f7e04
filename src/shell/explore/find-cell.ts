/** Finds the next cell that has a text, in steps so short that a key can stop the search. */
import type { Resource } from '../../table/resource.js';
import type { Matches } from './matches.js';

const MOST_ROWS_AT_ONCE = 65_536;

export interface CellPlace {
  readonly row: number;
  readonly column: number;
}

export interface FoundCell extends CellPlace {
  /** Whether the search passed the table's end, or its start, on the way. */
  readonly hasWrapped: boolean;
}

/** It yields whenever it can pause, and returns the cell if there is one. */
export type CellSearch = Generator<undefined, FoundCell | undefined>;

export type Direction = 1 | -1;

/** Some rows of some columns, both in the order of the search. */
interface Stretch {
  readonly rows: Int32Array;
  readonly columns: readonly number[];
  readonly hasWrapped: boolean;
}

/** The runs start short, so that a match nearby is found after little reading. */
function* runsOfRows(first: number, total: number, direction: Direction): Generator<Int32Array> {
  for (let done = 0; done < total;) {
    const rows = new Int32Array(Math.min(done + 1, MOST_ROWS_AT_ONCE, total - done));
    for (let i = 0; i < rows.length; i++) rows[i] = first + direction * done++;
    yield rows;
  }
}

/** All the table's cells in reading order or against it, from `start` round to the one before it. */
function* stretchesFrom(
  table: Resource,
  start: CellPlace,
  direction: Direction,
): Generator<Stretch> {
  const columns = [...table.columns.keys()].sort((a, b) => direction * (a - b));
  const isAhead = (column: number): boolean => direction * (column - start.column) >= 0;
  const [own, lastRow] = [Int32Array.of(start.row), table.rowCount - 1];
  const ahead = direction > 0 ? lastRow - start.row : start.row;
  yield { rows: own, columns: columns.filter(isAhead), hasWrapped: false };
  for (const rows of runsOfRows(start.row + direction, ahead, direction))
    yield { rows, columns, hasWrapped: false };
  for (const rows of runsOfRows(direction > 0 ? 0 : lastRow, lastRow - ahead, direction))
    yield { rows, columns, hasWrapped: true };
  yield { rows: own, columns: columns.filter((column) => !isAhead(column)), hasWrapped: true };
}

/** @param start The first cell to try. Its column may lie just outside the table. */
export function* findCell(
  table: Resource,
  matches: Matches,
  start: CellPlace,
  direction: Direction,
): CellSearch {
  if (table.rowCount === 0) return undefined;
  for (const { rows, columns, hasWrapped } of stretchesFrom(table, start, direction)) {
    let nearest: FoundCell | undefined;
    for (const column of columns) {
      const nearer = nearest ? rows.subarray(0, Math.abs(nearest.row - rows[0])) : rows;
      const row = yield* matches.firstAmong(table.columns[column].data, nearer);
      if (row !== undefined) nearest = { row, column, hasWrapped };
      yield;
    }
    if (nearest !== undefined) return nearest;
  }
  return undefined;
}
