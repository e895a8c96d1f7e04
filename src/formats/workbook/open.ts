import { readFileSync, statSync } from 'node:fs';
import { DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { byteSize } from '../../base/words.js';
import { startOf } from '../file-start.js';
import { MAX_WORKBOOK_BYTES, pastLimit } from '../limits.js';
import type { ReadOptions, Source } from '../reader.js';
import { withZip, type Zip } from '../sources/zip.js';
import { piecesOf } from '../text/pieces.js';
import { headOf } from '../text/text-file.js';
import { openXml } from '../xml/open.js';
import { parseXml } from '../xml/parser.js';
import { openOds } from './ods-book.js';
import type { Workbook } from './workbook.js';
import { notAWorkbook, openXlsx } from './xlsx-book.js';
import { WorkbookParts } from './xlsx-package.js';

type Kind = 'zip' | 'binary' | 'flat-ods' | 'excel-xml' | 'html';

/** By its content, whatever it is called. Some programs write text or HTML and call it xls. */
export function kindOfWorkbook(source: Source): Kind | undefined {
  const start = startOf(source);
  if (start.startsWith('PK\x03\x04')) return 'zip';
  const isBareXls = start[0] === '\t' && start[3] === '\0';
  if (start.startsWith('\xd0\xcf\x11\xe0') || isBareXls) return 'binary';
  const text = start.replace(/^\xff\xfe|^\xfe\xff|\0/g, '');
  if (!/^\s*</.test(text)) return undefined;
  if (text.includes('<office:document')) return 'flat-ods';
  return /<(?:\w+:)?Workbook\s/.test(text) ? 'excel-xml' : 'html';
}

function checkSize(bytes: number): void {
  if (bytes <= MAX_WORKBOOK_BYTES) return;
  const hint = 'Save it as xlsx, ods or CSV, which can have any size.';
  throw pastLimit(`the workbook holds more than ${byteSize(MAX_WORKBOOK_BYTES)}`, hint);
}

async function openInMemory(content: Buffer | string, host: Host): Promise<Workbook> {
  return (await import('./other-book.js')).openOtherBook(content, host);
}

async function openZipped(zip: Zip, host: Host): Promise<Workbook> {
  const { paths, source } = zip;
  const parts = new WorkbookParts(zip, host);
  const main = await parts.mainPart();
  if (main === undefined) {
    if (!paths.includes('content.xml')) throw notAWorkbook();
    const file = await openXml(await zip.extract('content.xml', host), {}, host);
    return openOds(() => piecesOf(file, source.label, host));
  }
  if (!/\.bin$/i.test(main)) return openXlsx(parts, main);
  // SheetJS unpacks every member without a limit, so each is first unpacked within ours.
  let bytes = 0;
  for (const name of paths)
    checkSize((bytes += statSync((await zip.extract(name, host)).path).size));
  return openInMemory(readFileSync(source.path), host);
}

async function openFlat(
  kind: Kind,
  source: Source,
  options: ReadOptions,
  host: Host,
): Promise<Workbook> {
  if (kind !== 'flat-ods') checkSize(statSync(source.path).size);
  if (kind === 'binary') return openInMemory(readFileSync(source.path), host);
  const file = await openXml(source, options, host);
  const pieces = (): Iterable<string> => piecesOf(file, source.label, host);
  if (kind === 'flat-ods') return openOds(pieces);
  // SheetJS would take a file that is cut short for a whole one.
  if (kind === 'excel-xml') parseXml(pieces(), { open: () => undefined });
  return openInMemory(headOf(file, Infinity).toString().trimStart(), host);
}

export async function withWorkbook<T>(
  source: Source,
  options: ReadOptions,
  host: Host,
  use: (workbook: Workbook) => T | Promise<T>,
): Promise<T> {
  const kind = kindOfWorkbook(source);
  if (kind === undefined) throw new DfsError('bad-workbook', 'this is not a workbook');
  if (kind !== 'zip') return use(await openFlat(kind, source, options, host));
  return withZip(source, async (zip) => use(await openZipped(zip, host)));
}

/** The names of a workbook's sheets in order, hidden ones too. */
export function listSheets(source: Source, options: ReadOptions, host: Host): Promise<string[]> {
  return withWorkbook(source, options, host, ({ sheets }) => sheets.map(({ name }) => name));
}
