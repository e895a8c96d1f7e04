/** xls, xlsb, Excel XML and HTML, which SheetJS reads in memory. */
import { type CellObject, read, set_cptable, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import * as codePages from '@e965/xlsx/dist/cpexcel';
import { DfsError, messageOf } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count } from '../../base/words.js';
import { LOCAL_FORMATS } from './built-in-formats.js';
import type { Sheet, SheetCell, SheetRow, Workbook } from './workbook.js';

/** In an xlsb, SheetJS gives no format for the first cell of each local date format, but does use it. */
function formatShownBy(shown = ''): string | undefined {
  if (/^\d+\/\d+\/\d+$/.test(shown)) return 'm/d/yy';
  return /^\d+:\d\d:\d\d$/.test(shown) ? 'h:mm:ss' : undefined;
}

function cellOf({
  t: type,
  v: value,
  w: shown,
  z: format,
  f: formula,
}: CellObject): SheetCell | undefined {
  if (type === 'e') return { value: shown ?? '#VALUE!', fault: 'error' };
  if (value === undefined || type === 'z')
    return formula ? { value: '', fault: 'no-result' } : undefined;
  return { value, format: typeof format === 'string' ? format : formatShownBy(shown) };
}

function sheetOf(sheet: WorkSheet | undefined): Sheet {
  const rows = new Map<number, SheetRow>();
  let width = 0;
  (sheet?.['!data'] as CellObject[][] | undefined)?.forEach((objects, row) => {
    const cells = objects.map(cellOf);
    cells.length = cells.findLastIndex((cell) => cell !== undefined) + 1;
    width = Math.max(width, cells.length);
    if (cells.length > 0) rows.set(row, cells);
  });
  const merges = (sheet?.['!merges'] ?? []).map(({ s, e }) => ({
    top: s.r,
    left: s.c,
    bottom: e.r,
    right: e.c,
  }));
  return { width, merges, eachRow: (visit) => rows.forEach((cells, row) => visit(row, cells)) };
}

function parse(content: Buffer | string, cellDates: boolean): WorkBook {
  const type = typeof content === 'string' ? 'string' : 'buffer';
  set_cptable(codePages);
  for (const [id, code] of LOCAL_FORMATS) SSF.load(code, id);
  try {
    return read(content, { type, cellDates, dense: true, cellNF: true, raw: true, UTC: true });
  } catch (error) {
    const isLocked = /password|encrypt/i.test(messageOf(error));
    const message = isLocked
      ? 'the workbook needs a password'
      : 'the workbook is damaged or cut short';
    throw new DfsError('bad-workbook', message, { cause: error });
  }
}

/** SheetJS prints a line for each part that it passes over, and has no other way to tell of it. */
function withComplaintsNoted<T>(host: Host, action: () => T): T {
  const { error, log } = console;
  let complaints = 0;
  console.error = console.log = (): void => void complaints++;
  try {
    const result = action();
    if (complaints > 0)
      host.note(
        `could not read ${count(complaints, 'part')} of the workbook, which may be damaged`,
      );
    return result;
  } finally {
    Object.assign(console, { error, log });
  }
}

export function openOtherBook(content: Buffer | string, host: Host): Workbook {
  // Markup spells its dates out, so no serial need stand between.
  const hasIsoDates = typeof content === 'string';
  const book = withComplaintsNoted(host, () => parse(content, hasIsoDates));
  const isHidden = (i: number): boolean => Boolean(book.Workbook?.Sheets?.[i]?.Hidden);
  return {
    sheets: book.SheetNames.map((name, i) => ({ name, isHidden: isHidden(i) })),
    is1904: !hasIsoDates && Boolean(book.Workbook?.WBProps?.date1904),
    open: (position) => sheetOf(book.Sheets[book.SheetNames[position]]),
  };
}
