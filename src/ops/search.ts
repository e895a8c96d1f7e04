/** Finds the rows that hold a text, and reads no further than the caller asks. */
import { compileRegex } from '../base/regex/index.js';
import type { Cells } from '../table/cells/cells.js';
import { CellCursor, scan } from '../table/cursor.js';
import type { Column } from '../table/resource.js';

export interface TextFinder {
  isIn(text: string): boolean;
  /** False only if no cell of the batch has the text. */
  mayBeIn(cells: Cells): boolean;
}

export function literalFinder(wanted: string, ignoresCase: boolean): TextFinder {
  const pattern = new RegExp(
    wanted.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&'),
    ignoresCase ? 'iu' : 'u',
  );
  return {
    isIn: (text) => pattern.test(text),
    mayBeIn: ({ bytes, offsets, length }) =>
      pattern.test(bytes.toString('utf8', offsets[0], offsets[length])),
  };
}

export function regexFinder(source: string, ignoresCase: boolean): TextFinder {
  const regex = compileRegex(source, ignoresCase ? 'i' : '');
  return { isIn: (text) => regex.search(text) !== null, mayBeIn: () => true };
}

/** The rows where any of the columns has the text. A null is searched by its marker. */
export function* rowsHolding(columns: readonly Column[], finder: TextFinder): Generator<number> {
  const data = columns.map((column) => column.data);
  for (const block of scan(data, data.at(0)?.rowCount ?? 0)) {
    const likely = block.columns.filter((cells) => finder.mayBeIn(cells));
    for (let i = 0; likely.length > 0 && i < block.length; i++) {
      if (likely.some((cells) => finder.isIn(cells.text(i)))) yield block.firstRow + i;
    }
  }
}

/** Whether the column has the text in any of these rows. */
export function holdsInRows(column: Column, rows: readonly number[], finder: TextFinder): boolean {
  const cursor = new CellCursor(column.data);
  return rows.some((row) => finder.isIn(cursor.text(row)));
}
