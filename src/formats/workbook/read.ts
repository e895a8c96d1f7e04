import type { Host } from '../../base/host.js';
import { count, groupDigits, quoteSome } from '../../base/words.js';
import { inferColumn } from '../../schema/infer.js';
import { rewriteCells } from '../../schema/rewrite.js';
import { typedCellTest } from '../../schema/typed-cells.js';
import { everyText } from '../../table/cells/every-text.js';
import { MAX_FIELDS } from '../../table/field.js';
import { withSourcesChanged } from '../../table/lineage/source-lines.js';
import type { Column } from '../../table/resource.js';
import { DateTime } from '../../values/temporal.js';
import type { Value } from '../../values/value.js';
import { Grid } from '../grid/grid.js';
import { isIsoDate } from '../grid/iso-dates.js';
import { MAX_SHEET_ROWS, pastLimit, tooManyFields } from '../limits.js';
import type { RawTable, ReadOptions, Source } from '../reader.js';
import { CellValues } from './cell-values.js';
import { chooseSheet } from './choose-sheet.js';
import { MergeFiller } from './merges.js';
import { kindOfWorkbook, withWorkbook } from './open.js';
import { emptyRange, overlap, parseRange, rangeWithoutSheet, WHOLE_SHEET } from './range.js';
import type { Area, Sheet, SheetRow } from './workbook.js';

/** Gives the grid the cells of `area`. They keep their addresses in the sheet, for messages. */
function fillGrid(
  grid: Grid,
  sheet: Sheet,
  area: Area,
  values: CellValues,
  fillsMerges: boolean,
): void {
  const filler = new MergeFiller(fillsMerges ? sheet.merges : [], sheet.width);
  const width = Math.min(sheet.width, area.right + 1) - area.left;
  const add = (row: number, cells: SheetRow): void => {
    filler.fill(row, cells);
    if (row < area.top) return;
    const typed = new Array<Value>(cells.length <= area.left ? 0 : width).fill(null);
    for (let i = 0; i < typed.length; i++) {
      const cell = cells[area.left + i];
      if (cell !== undefined) typed[i] = values.valueOf(cell, row, area.left + i);
    }
    grid.add({ line: row + 1, cells: typed });
  };
  let next = 0;
  const isDone = (): boolean => grid.isFull || next > area.bottom;
  const visit = (row: number, cells: SheetRow): void => {
    if (row >= MAX_SHEET_ROWS)
      throw pastLimit(`the sheet has more than ${groupDigits(MAX_SHEET_ROWS)} rows`);
    for (; next <= row && !isDone(); next++) add(next, next === row ? cells : []);
  };
  sheet.eachRow(visit, isDone);
}

/** A sheet has one kind of value for both, so a date among datetimes is their midnight. Text stays. */
function withMidnights(column: Column, width: number): Column {
  const isMoment = (text: string): boolean => DateTime.parse(text) !== undefined;
  if (!everyText(column.data, isIsoDate) || everyText(column.data, (text) => !isMoment(text)))
    return column;
  const isTyped = typedCellTest(column);
  const data = rewriteCells(column.data, width, (text, row) =>
    isMoment(text) || !isTyped(row) ? text : `${text}T00:00:00`,
  );
  return { ...column, data };
}

/** Text cells stay text, but a whole column of numbers or dates typed as text is rarely meant so. */
function noteTypedAsText({ resource, untyped }: RawTable, host: Host): void {
  const names = resource.columns
    .filter(({ field }) => field.type === 'string' && !untyped.has(field.name))
    .filter((column) => inferColumn(column).column.field.type !== 'string')
    .map(({ field }) => field.name);
  if (names.length === 0) return;
  host.note(`kept ${quoteSome(names)} as text, as the sheet has it (--infer_strategy=full)`);
}

/** xlsx, xls, ods and Excel XML. */
export default async function readWorkbook(
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<RawTable> {
  const kind = kindOfWorkbook(source);
  const area = options.range === undefined ? WHOLE_SHEET : parseRange(options.range);
  if (kind === undefined) {
    if (options.range !== undefined) throw rangeWithoutSheet();
    host.note('took csv as the format, as this is no workbook (--format)');
    return (await import('../csv/read.js')).default(source, { ...options, format: 'csv' }, host);
  }
  const infersAll =
    kind === 'html' || options.preserve_formatting || options.infer_strategy === 'full';
  const grid = new Grid({ ...options, textIsText: !infersAll }, host);
  let sheetName = '';
  await withWorkbook(source, options, host, async (workbook) => {
    const { sheet, name } = await chooseSheet(workbook, options.sheet, host);
    sheetName = name;
    if (sheet.width > MAX_FIELDS) throw tooManyFields();
    const values = new CellValues(options, workbook.is1904);
    fillGrid(grid, sheet, area, values, options.fill_merged_cells === true);
    if (options.range !== undefined && values.isEmpty) throw emptyRange(options.range);
    values.tell(host);
    const merges = sheet.merges.filter((merge) => overlap(merge, area));
    if (merges.length > 0 && options.fill_merged_cells === undefined) {
      host.note(
        `gave the value of ${count(merges.length, 'merged range')} only to the first cell (--fill_merged_cells)`,
      );
    }
  });
  const { resource, untyped, notMarkers, positions = [] } = grid.finish();
  if (options.infer_strategy === undefined) noteTypedAsText({ resource, untyped }, host);
  const columns = resource.columns.map((column) =>
    untyped.has(column.field.name) ? withMidnights(column, resource.columns.length) : column,
  );
  const rowOrigins =
    resource.rowOrigins && withSourcesChanged(resource.rowOrigins, () => ({ sheet: sheetName }));
  return {
    resource: { ...resource, columns, rowOrigins },
    untyped,
    notMarkers,
    positions: new Map([...positions].map(([name, i]) => [name, area.left + i])),
  };
}
