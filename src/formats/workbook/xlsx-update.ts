/** Puts a sheet into a workbook that exists. The other sheets are copied byte for byte. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { checkedAt, DfsError } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import type { ZipMember } from '../dump/zip.js';
import { withZip, type Zip } from '../sources/zip.js';
import { linkOf, notAWorkbook } from './xlsx-book.js';
import { WorkbookParts } from './xlsx-package.js';
import { FIRST_FORMAT_ID, LINK_KINDS, SHEET_MEDIATYPE, type Styles } from './xlsx-parts.js';
import { escapeText } from './xlsx-text.js';

const CONTENT_TYPES = '[Content_Types].xml';

export interface NewSheet {
  readonly name: string;
  /** Its XML, in chunks of whole rows. */
  readonly chunks: Iterable<Buffer>;
  /** They are complete once the chunks have been read. */
  readonly styles: Styles;
}

function cannotUpdate(): DfsError {
  return new DfsError('bad-workbook', 'dfs cannot add a sheet to a workbook of this kind', {
    hint: 'Save it again as .xlsx with a spreadsheet program, or leave out update_existing.',
  });
}

/** Adds items to the end of an element, and updates its count if it has one. */
function appendTo(xml: string, element: string, items: readonly string[]): string {
  const whole = new RegExp(`<${element}\\b([^>]*?)(?:/>|>([^]*?)</${element}>)`);
  if (!whole.test(xml)) throw cannotUpdate();
  return xml.replace(whole, (_, attributes: string, content: string = '') => {
    const counted = attributes.replace(/(?<=\bcount=")\d+/, (n) => `${Number(n) + items.length}`);
    return `<${element}${counted}>${content}${items.join('')}</${element}>`;
  });
}

function countIn(xml: string, list: string, item: string): number {
  const content = new RegExp(`<${list}\\b[^>]*>([^]*?)</${list}>`).exec(xml)?.[1];
  if (content === undefined) throw cannotUpdate();
  return content.match(new RegExp(`<${item}[\\s/>]`, 'g'))?.length ?? 0;
}

function largestNumber(xml: string, attribute: string): number {
  const numbers = xml.match(new RegExp(`(?<=\\b${attribute}=")\\d+`, 'g')) ?? [];
  return numbers.reduce((most, number) => Math.max(most, Number(number)), 0);
}

/** The new sheet's styles go after those of the workbook, so its cells must count on from there. */
function* withStylesFrom(first: number, chunks: Iterable<Buffer>): Generator<Buffer> {
  const moved = (_: string, start: string, style: string): string =>
    start + (Number(style) + first);
  for (const chunk of chunks)
    yield Buffer.from(chunk.toString('latin1').replace(/(<c r="\w+" s=")(\d+)/g, moved), 'latin1');
}

function* mergedStyles(xml: string, styles: Styles): Generator<Buffer> {
  const firstId = Math.max(FIRST_FORMAT_ID, largestNumber(xml, 'numFmtId') + 1);
  const { formats, boldFont, cells } = styles.items(firstId, countIn(xml, 'fonts', 'font'));
  const hasList = formats.length === 0 || xml.includes('<numFmts');
  const listed = hasList ? xml : xml.replace('<fonts', '<numFmts count="0"/><fonts');
  const formatted = formats.length === 0 ? listed : appendTo(listed, 'numFmts', formats);
  yield Buffer.from(appendTo(appendTo(formatted, 'fonts', [boldFont]), 'cellXfs', cells));
}

/** The files of the workbook, of which some are rewritten. */
class Members {
  readonly all = new Map<string, ZipMember>();

  static async of(zip: Zip, host: Host): Promise<Members> {
    const members = new Members();
    for (const path of zip.paths.filter((each) => !each.endsWith('/')))
      members.all.set(path, (await zip.extract(path, host)).path);
    return members;
  }

  text(path: string): string {
    const member = this.all.get(path);
    if (member === undefined) throw cannotUpdate();
    return (
      typeof member === 'string' ? readFileSync(member) : Buffer.concat([...member])
    ).toString();
  }

  edit(path: string, change: (xml: string) => string): void {
    this.all.set(path, [Buffer.from(change(this.text(path)))]);
  }
}

function linksPath(part: string): string {
  return posix.join(posix.dirname(part), '_rels', `${posix.basename(part)}.rels`);
}

/** Lists a new, last sheet in the workbook, and gives the path for it. */
function listSheet(members: Members, main: string, name: string): string {
  let number = largestNumber(members.text(main), 'sheetId') + 1;
  const pathOf = (): string => posix.join(posix.dirname(main), `worksheets/sheet${number}.xml`);
  const linkId = (): string => `sheet${number}`;
  while (members.all.has(pathOf()) || members.text(linksPath(main)).includes(`"${linkId()}"`))
    number++;
  const sheet = `<sheet xmlns:r="${LINK_KINDS}" name="${escapeText(name)}" sheetId="${number}" r:id="${linkId()}"/>`;
  const link = `<Relationship Id="${linkId()}" Type="${LINK_KINDS}/worksheet" Target="worksheets/sheet${number}.xml"/>`;
  const type = `<Override PartName="/${pathOf()}" ContentType="${SHEET_MEDIATYPE}"/>`;
  members.edit(main, (xml) => appendTo(xml, 'sheets', [sheet]));
  members.edit(linksPath(main), (xml) => appendTo(xml, 'Relationships', [link]));
  members.edit(CONTENT_TYPES, (xml) => appendTo(xml, 'Types', [type]));
  return pathOf();
}

/** Formulas of other sheets may read the one that is replaced, so all are worked out again on opening. */
function forgetResults(members: Members, main: string, chain: string | undefined): void {
  members.edit(main, (xml) =>
    xml.replace(/\sfullCalcOnLoad="\w+"/, '').replace('<calcPr', '$& fullCalcOnLoad="1"'),
  );
  if (chain === undefined) return;
  members.all.delete(chain);
  for (const path of [linksPath(main), CONTENT_TYPES])
    members.edit(path, (xml) => xml.replace(/<\w+\s[^<>]*calcChain[^<>]*\/>/g, ''));
}

async function withSheet(zip: Zip, sheet: NewSheet, host: Host): Promise<Members> {
  const parts = new WorkbookParts(zip, host);
  const main = await parts.mainPart();
  if (main === undefined) throw notAWorkbook();
  const links = await parts.links(main);
  let replaced: string | undefined;
  await parts.parse(main, {
    open(element, attributes) {
      // Names of sheets must differ in more than their case.
      if (element === 'sheet' && attributes.name?.toLowerCase() === sheet.name.toLowerCase())
        replaced = links.get(linkOf(attributes));
    },
  });
  const members = await Members.of(zip, host);
  if (replaced !== undefined) {
    if (!members.text(replaced).includes('worksheet')) throw cannotUpdate();
    members.all.delete(linksPath(replaced));
    forgetResults(members, main, links.get('calcChain'));
  }
  const stylesPath = links.get('styles') ?? '';
  const styles = members.text(stylesPath);
  const chunks = withStylesFrom(countIn(styles, 'cellXfs', 'xf'), sheet.chunks);
  members.all.set(replaced ?? listSheet(members, main, sheet.name), chunks);
  // The styles must be written last, since the sheet's cells say which there are.
  members.all.delete(stylesPath);
  members.all.set(stylesPath, mergedStyles(styles, sheet.styles));
  return members;
}

/** The members of the workbook at `path`, with the sheet added or in place of the one of its name. */
export async function workbookWith(
  sheet: NewSheet,
  path: string,
  host: Host,
): Promise<ReadonlyMap<string, ZipMember>> {
  const source = { path, label: path, fileName: posix.basename(path) };
  return (await withZip(source, (zip) => checkedAt(path, () => withSheet(zip, sheet, host)))).all;
}
