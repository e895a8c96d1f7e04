/** The parts of a workbook around its one sheet. */
import { escapeText } from './xlsx-text.js';

export const XML_START = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = 'http://schemas.openxmlformats.org';
export const MAIN_NAMESPACE = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
export const LINK_KINDS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
export const XLSX_MEDIATYPE = `${MEDIA}.sheet`;
export const SHEET_MEDIATYPE = `${MEDIA}.worksheet+xml`;
export const SHEET_PATH = 'xl/worksheets/sheet1.xml';
export const STYLES_PATH = 'xl/styles.xml';

/** Excel's own formats have the ids below this. */
export const FIRST_FORMAT_ID = 164;

export const STYLE = { plain: 0, header: 1, quoted: 2 };
const FIXED_STYLES = Object.keys(STYLE).length;

const font = (weight: string): string =>
  `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;

/** The cell styles that a sheet uses: those of `STYLE`, then one for each number format. */
export class Styles {
  private readonly codes = new Map<string, number>();

  withFormat(code: string): number {
    let style = this.codes.get(code);
    if (style === undefined) this.codes.set(code, (style = FIXED_STYLES + this.codes.size));
    return style;
  }

  /** The XML of each number format and cell style, and of the header's font. */
  items(
    firstFormatId: number,
    boldFontId: number,
  ): { formats: string[]; cells: string[]; boldFont: string } {
    const codes = [...this.codes.keys()];
    const fixed = ['<xf/>', `<xf fontId="${boldFontId}" applyFont="1"/>`, '<xf quotePrefix="1"/>'];
    const formatted = codes.map(
      (_, i) => `<xf numFmtId="${firstFormatId + i}" applyNumberFormat="1"/>`,
    );
    return {
      formats: codes.map(
        (code, i) => `<numFmt numFmtId="${firstFormatId + i}" formatCode="${code}"/>`,
      ),
      cells: [...fixed, ...formatted],
      boldFont: font('<b/>'),
    };
  }

  toXml(): string {
    const list = (name: string, items: readonly string[]): string =>
      items.length === 0 ? '' : `<${name} count="${items.length}">${items.join('')}</${name}>`;
    const { formats, cells, boldFont } = this.items(FIRST_FORMAT_ID, 1);
    const fill = (pattern: string): string =>
      `<fill><patternFill patternType="${pattern}"/></fill>`;
    const lists = [
      list('numFmts', formats),
      list('fonts', [font(''), boldFont]),
      list('fills', [fill('none'), fill('gray125')]),
      list('borders', ['<border/>']),
      list('cellStyleXfs', ['<xf/>']),
      list('cellXfs', cells),
      list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    ];
    return `<styleSheet ${MAIN_NAMESPACE}>${lists.join('')}</styleSheet>`;
  }
}

/** Excel takes up to 31 characters, none of `[]:*?/\`, and no quote at either end. */
export function sheetName(name: string): string {
  const short = name.slice(0, 31).replace(/[[\]:*?/\\\p{Cc}\p{Cs}]|^'|'$/gu, '_');
  return short === '' || short.toLowerCase() === 'history' ? `${short}_` : short;
}

function links(targets: Readonly<Record<string, string>>): string {
  const items = Object.entries(targets).map(
    ([kind, target], i) =>
      `<Relationship Id="rId${i + 1}" Type="${LINK_KINDS}/${kind}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

export function otherParts(name: string): [path: string, xml: string][] {
  const types = [
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    `<Override PartName="/xl/workbook.xml" ContentType="${MEDIA}.sheet.main+xml"/>`,
    `<Override PartName="/${STYLES_PATH}" ContentType="${MEDIA}.styles+xml"/>`,
    `<Override PartName="/${SHEET_PATH}" ContentType="${SHEET_MEDIATYPE}"/>`,
  ];
  const sheet = `<sheet name="${escapeText(name)}" sheetId="1" r:id="rId1"/>`;
  return [
    [
      '[Content_Types].xml',
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">${types.join('')}</Types>`,
    ],
    ['_rels/.rels', links({ officeDocument: 'xl/workbook.xml' })],
    [
      'xl/workbook.xml',
      `<workbook ${MAIN_NAMESPACE} xmlns:r="${LINK_KINDS}"><bookViews><workbookView/></bookViews><sheets>${sheet}</sheets></workbook>`,
    ],
    [
      'xl/_rels/workbook.xml.rels',
      links({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
    ],
  ];
}
