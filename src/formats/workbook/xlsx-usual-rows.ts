/**
 * Spreadsheet programs write nearly every row in one simple way. Patterns read such rows several
 * times faster than an XML parser does, and the parser gets all the rest.
 */
import { unescapeText } from './xlsx-text.js';

/** What the XML of a cell holds. */
export interface CellXml {
  readonly address: string | undefined;
  readonly style: string | undefined;
  readonly type: string | undefined;
  readonly hasFormula: boolean;
  readonly value: string;
  /** The text that stands in the cell itself, without the escapes of xlsx. */
  readonly inline: string;
}

export interface RowTaker {
  /** How many rows the XML parser has closed. */
  readonly rowsParsed: number;
  takeRow(number: string, cells: readonly CellXml[]): void;
}

const CHARACTERS = '[^<>&\\0-\\x08\\x0b-\\x1f\\ufffe\\uffff]*';
const TEXT = `${CHARACTERS}(?:&(?:amp|lt|gt|quot|apos);${CHARACTERS}){0,500}`;
const ATTRIBUTES = '(?: [a-z][\\w:]*="[\\w:. -]*"){0,20}';
const FORMULA = `<f${ATTRIBUTES}(?:/>|>${TEXT}</f>)`;
const CONTENT = `<v>(${TEXT})</v>|<is><t(?: xml:space="preserve")?>(${TEXT})</t></is>`;

const ROW_START = new RegExp(`[ \\t\\r\\n]*<row r="(\\d+)"${ATTRIBUTES}>`, 'y');
const CELL = new RegExp(
  `<c r="([A-Z]+)\\d+"(?: s="(\\d+)")?(?: t="(\\w+)")?(?:/>|>(${FORMULA})?(?:${CONTENT})</c>)`,
  'y',
);
const ROW_END = '</row>';

const ENTITIES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&apos;': "'",
};

function withoutEntities(text = ''): string {
  return text.includes('&') ? text.replace(/&\w+;/g, (entity) => ENTITIES[entity]) : text;
}

/** Reads rows from `start` on, and gives the start of the first that is unusual or not whole. */
function readUsualRows(text: string, start: number, taker: RowTaker): number {
  for (;;) {
    ROW_START.lastIndex = start;
    const number = ROW_START.exec(text)?.[1];
    if (number === undefined) return start;
    const cells: CellXml[] = [];
    for (CELL.lastIndex = ROW_START.lastIndex; !text.startsWith(ROW_END, CELL.lastIndex);) {
      const match: (string | undefined)[] | null = CELL.exec(text);
      if (match === null) return start;
      cells.push({
        address: match[1],
        style: match[2],
        type: match[3],
        hasFormula: match[4] !== undefined,
        value: withoutEntities(match[5]),
        inline: unescapeText(withoutEntities(match[6])),
      });
    }
    start = CELL.lastIndex + ROW_END.length;
    taker.takeRow(number, cells);
  }
}

/** Gives the usual rows to `taker`, and yields the rest of the sheet's XML for the parser. */
export function* withoutUsualRows(pieces: Iterable<string>, taker: RowTaker): Generator<string> {
  for (const text of pieces) {
    let at = 0;
    for (let end; (end = text.indexOf(ROW_END, at)) >= 0;) {
      yield text.slice(at, end);
      const before = taker.rowsParsed;
      yield ROW_END;
      at = end + ROW_END.length;
      // If the parser closed no row, the tag was only text, as in a comment.
      if (taker.rowsParsed > before) at = readUsualRows(text, at, taker);
    }
    yield text.slice(at);
  }
}
