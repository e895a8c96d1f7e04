/** Rows that are blank, too long or too short. */
import { quote } from '../../../base/errors.js';
import { afterSpaces, isBlankCell } from '../../../formats/grid/cell-text.js';
import { EntryCursor } from '../../../table/dictionaries/entry-cursor.js';
import type { Check } from '../interface.js';
import type { RowPlaces } from '../tables/layout.js';
import type { CheckedTable } from '../tables/table.js';
import { dropCells, inCell } from './helpers.js';

const BLANK = 'the row is blank';

const ifRagged = ({ layout }: CheckedTable): RowPlaces | false =>
  layout.odd !== undefined && layout;
const isRagged = (index: number, layout: RowPlaces): boolean => layout.oddAt(index) !== undefined;

function isBlankAt(cursors: readonly EntryCursor[], index: number): boolean {
  for (const cursor of cursors) {
    const i = cursor.seek(index);
    const { bytes, offsets } = cursor.entries;
    if (afterSpaces(bytes, offsets[i], offsets[i + 1]) < offsets[i + 1]) return false;
  }
  return true;
}

export const blankRow: Check<{ layout: RowPlaces; cursors: EntryCursor[] }> = {
  code: 'blank-row',
  type: 'structure',
  context: 'body',
  about: 'A row must hold something.',
  start: ({ layout, columns }) => ({
    layout,
    cursors: columns.map(({ data }) => new EntryCursor(data)),
  }),
  concerns: (index, { cursors }) => isBlankAt(cursors, index),
  check(errors, cells) {
    // In a table of one column, a cell that is there but empty is a null like any other.
    if (cells.length === 1 && cells[0].number === 1 && !cells[0].isAbsent) return;
    if (!cells.every(({ text }) => isBlankCell(text))) return;
    errors.push({ message: BLANK });
    cells.length = 0;
  },
  end(errors, { layout }) {
    for (const number of layout.blankAbove) errors.push({ message: BLANK, 'row-number': number });
  },
};

export const extraValue: Check<RowPlaces> = {
  code: 'extra-value',
  type: 'structure',
  context: 'body',
  about: 'A row has more cells than the header. Often a cell holds the delimiter and lacks quotes.',
  start: ifRagged,
  concerns: isRagged,
  check(errors, cells) {
    dropCells(cells, (cell) => {
      if (cell.column !== undefined) return false;
      errors.push(
        inCell(cell, `${cell.text ? quote(cell.text) : 'an empty cell'} lies past the last header`),
      );
      return true;
    });
  },
};

export const missingValue: Check<RowPlaces> = {
  code: 'missing-value',
  type: 'structure',
  context: 'body',
  about: 'A row has fewer cells than the header.',
  start: ifRagged,
  concerns: isRagged,
  check(errors, cells) {
    dropCells(cells, (cell) => {
      if (cell.isAbsent) errors.push(inCell(cell, 'the row ends before this cell'));
      return cell.isAbsent;
    });
  },
};
