import { type BookType, type CellObject, utils, write } from '@e965/xlsx';

export function workbook(
  sheets: Record<string, unknown[][]>,
  bookType: BookType = 'xlsx',
  date1904 = false,
): Buffer {
  const book = { ...utils.book_new(), Workbook: { WBProps: { date1904 } } };
  for (const [name, rows] of Object.entries(sheets)) {
    utils.book_append_sheet(book, utils.aoa_to_sheet(structuredClone(rows)), name);
  }
  return write(book, { type: 'buffer', bookType, bookSST: true });
}

/** A cell with a number and its format. */
export const n = (v: number, z: string): CellObject => ({ t: 'n', v, z });
