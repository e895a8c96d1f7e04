/** Writes rows as the answer of a look. They are read a page at a time, so a pager starts at once. */
import type { Context } from '../../engine/context.js';
import { tellOfUnprintedMarkers, writeTable } from '../../formats/output.js';
import { takeRows } from '../../ops/rows.js';
import { optional } from '../../params/param.js';
import { flag } from '../../params/types.js';
import { type Column, newResource } from '../../table/resource.js';
import { RowList } from '../../table/row-maps/row-list.js';
import { drawFitted, MOST_PANELS, previewPages, previewTable } from '../../terminal/preview.js';
import { drawRecords } from '../../terminal/records.js';
import { UnfittedTable } from '../../terminal/unfitted.js';
import { isForTerminal } from './answer.js';

export const asRecords = optional(flag, 'Write one field on each line, with nothing cut.', {
  default: false,
});

export const allRows = optional(flag, 'Show every row at a terminal too.', { default: false });

const CELLS_IN_PAGE = 20_000;
const WHOLE_CELLS = { longestCell: Infinity, nullText: '' };
/** No terminal is wider, and measuring the rest of a huge cell would only take time. */
const FITTED_CELLS = { longestCell: 1000, nullText: '' };

export interface RowsToList {
  readonly columns: readonly Column[];
  readonly rows: Iterable<number>;
  readonly record: boolean;
  /** Whether a terminal gets every field, however many panels that takes. */
  readonly showsEveryField: boolean;
}

/** There is always a first page, even if it is empty, so that the header is shown. */
function* pagesOf(rows: Iterable<number>, size: number): Generator<number[]> {
  let page: number[] = [];
  for (const row of rows) {
    if (page.length === size) {
      yield page;
      page = [];
    }
    page.push(row);
  }
  yield page;
}

export function firstOf<T>(items: Iterable<T>, most: number): T[] {
  const first: T[] = [];
  if (most === 0) return first;
  for (const item of items) if (first.push(item) === most) break;
  return first;
}

export async function listRows(list: RowsToList, context: Context): Promise<void> {
  const { columns, rows } = list;
  const { format, screen } = context;
  if (format !== 'text') {
    const numbers = new RowList();
    for (const row of rows) numbers.push(row);
    const bare = columns.map(({ field, data }) => ({ field, data }));
    const table = takeRows(newResource('stdout', bare), numbers.finish(), context);
    await writeTable(table, format, context.output);
    return tellOfUnprintedMarkers([table], format, context.note);
  }
  const [unfitted, preview] = [new UnfittedTable(), previewPages(columns, WHOLE_CELLS)];
  const mostPanels = list.showsEveryField ? Infinity : MOST_PANELS;
  const draw = (page: number[]): Promise<string> => {
    if (list.record) return drawRecords(preview(page), screen);
    if (!isForTerminal(context)) return unfitted.draw(preview(page));
    return drawFitted(
      columns,
      (some) => previewTable(some, page, FITTED_CELLS),
      screen,
      mostPanels,
    );
  };
  for (const page of pagesOf(rows, Math.ceil(CELLS_IN_PAGE / (columns.length + 1)))) {
    const text = await draw(page);
    if (text !== '') context.print(text);
  }
}
