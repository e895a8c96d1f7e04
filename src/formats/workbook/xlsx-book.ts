/** xlsx is streamed, because SheetJS holds a whole sheet in memory many times over. */
import { DfsError } from '../../base/errors.js';
import { type Attributes, localName } from '../xml/parser.js';
import { builtInFormat } from './built-in-formats.js';
import type { SheetInfo, Workbook } from './workbook.js';
import type { WorkbookParts } from './xlsx-package.js';
import { xlsxSheet } from './xlsx-sheet.js';
import { RichText } from './xlsx-text.js';

async function readStrings(parts: WorkbookParts, path: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  const text = new RichText();
  if (path === undefined) return strings;
  await parts.parse(path, {
    open: (name) => text.open(name),
    text: (piece) => text.add(piece),
    close: (name) => (name === 'si' ? strings.push(text.take()) : text.close(name)),
  });
  return strings;
}

/** The number format of each cell style. */
async function readFormats(
  parts: WorkbookParts,
  path: string | undefined,
): Promise<(string | undefined)[]> {
  const formats: (string | undefined)[] = [];
  const codes = new Map<string | undefined, string | undefined>();
  let list = '';
  if (path === undefined) return formats;
  await parts.parse(path, {
    open(name, { numFmtId, formatCode }) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) list = name;
      else if (name === 'numFmt' && list === 'numFmts') codes.set(numFmtId, formatCode);
      else if (name === 'xf' && list === 'cellXfs')
        formats.push(codes.get(numFmtId) ?? builtInFormat(Number(numFmtId ?? 0)));
    },
  });
  return formats;
}

export function linkOf(attributes: Attributes): string {
  return `#${Object.entries(attributes).find(([name]) => localName(name) === 'id')?.[1] ?? ''}`;
}

export function notAWorkbook(): DfsError {
  return new DfsError('bad-workbook', 'this is a zip file, but not a workbook');
}

/** @param main The path of the part that lists the sheets. */
export async function openXlsx(parts: WorkbookParts, main: string): Promise<Workbook> {
  const sheets: (SheetInfo & { link: string })[] = [];
  let is1904 = false;
  let root: string | undefined;
  await parts.parse(main, {
    open(element, attributes) {
      if ((root ??= element) !== 'workbook') throw notAWorkbook();
      const { name = '', state = 'visible', date1904 } = attributes;
      if (element === 'workbookPr') is1904 ||= date1904 === '1' || date1904 === 'true';
      if (element === 'sheet')
        sheets.push({ name, isHidden: state !== 'visible', link: linkOf(attributes) });
    },
  });
  const links = await parts.links(main);
  const open: Workbook['open'] = async (position) => {
    const strings = await readStrings(parts, links.get('sharedStrings'));
    const formats = await readFormats(parts, links.get('styles'));
    return xlsxSheet(await parts.open(links.get(sheets[position].link)), { strings, formats });
  };
  return { sheets, is1904, open };
}
