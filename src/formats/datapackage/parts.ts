/** Joins the parts of a delimited file, so that it is read as the one file that it is. */
import { statSync } from 'node:fs';
import { type Host, NO_PROGRESS } from '../../base/host.js';
import type { ReadOptions, Source } from '../reader.js';
import { spool } from '../sources/spool.js';
import { openText } from '../text/decode.js';
import { chunksOf, headOf, type TextFile } from '../text/text-file.js';
import { badPackage } from './descriptor.js';
import type { PackageDialect } from './dialect.js';

/** How much of each end of a part is looked at. */
const EDGE_BYTES = 256_000;

function wholeFile({ path }: Source): TextFile {
  return { path, start: 0, end: statSync(path).size };
}

function tailOf(file: TextFile, most: number): Buffer {
  return headOf({ ...file, start: Math.max(file.start, file.end - most) }, most);
}

/** Parts that were cut inside a UTF-8 character have to be joined before they are decoded. */
async function withWholeCharacters(parts: readonly Source[]): Promise<Source[]> {
  const whole: Source[] = [];
  for (const part of parts) {
    const before = whole.at(-1);
    const goesOn = (headOf(wholeFile(part), 1)[0] & 0xc0) === 0x80;
    if (before !== undefined && goesOn && tailOf(wholeFile(before), 1)[0] >= 0x80) {
      const chunks = (function* (): Generator<Buffer> {
        for (const each of [before, part]) yield* chunksOf(wholeFile(each));
      })();
      whole[whole.length - 1] = { ...before, path: await spool(chunks, NO_PROGRESS) };
    } else whole.push(part);
  }
  return whole;
}

class Joiner {
  private readonly quote: string;
  private readonly lineEnds: readonly string[];
  /** The rows of the first part down to its first row of data. */
  private readonly top: readonly string[];
  /** The place of the last row of the header in `top`, or -1. */
  private readonly headerAt: number;
  private readonly width: number;

  constructor(
    first: TextFile,
    private readonly dialect: PackageDialect,
    private readonly delimiter: string,
  ) {
    const { quoteChar, lineTerminator, header, headerRows, commentRows } = dialect;
    this.quote = quoteChar ?? '"';
    const isUsual = /^[\r\n]*$/.test(lineTerminator ?? '');
    this.lineEnds = isUsual ? ['\r\n', '\n', '\r'] : [lineTerminator ?? ''];
    const rows = this.rowsOf(headOf(first, EDGE_BYTES));
    const least = header === false ? 0 : Math.max(1, ...(headerRows ?? [])) - 1;
    const isPassedOver = (at: number): boolean =>
      commentRows?.includes(at + 1) === true || this.isComment(rows[at]);
    const firstFrom = (start: number): number => {
      const found = rows.findIndex((_, at) => at >= start && !isPassedOver(at));
      return found < 0 ? rows.length : found;
    };
    const at = firstFrom(least);
    this.width = this.cellCount(rows.at(at) ?? '');
    this.headerAt = header === false || at === rows.length ? -1 : at;
    this.top = rows.slice(0, firstFrom(at + 1)).map((row) => this.bare(row));
  }

  /** The bytes of all the parts, without repeated headers and with no two rows run together. */
  *chunks(parts: readonly TextFile[]): Generator<Buffer> {
    let hasOpenQuote = false;
    let unended = '';
    for (const [i, part] of parts.entries()) {
      const rows = i === 0 ? [] : this.rowsOf(headOf(part, EDGE_BYTES));
      const repeated = Buffer.byteLength(this.repeatedTop(rows).join(''));
      if (unended !== '' && rows.length > 0) {
        const isCut = repeated === 0 && (hasOpenQuote || this.goesOn(unended, rows[0]));
        if (!isCut) {
          yield Buffer.from(this.lineEnds[0]);
          [unended, hasOpenQuote] = ['', false];
        }
      }
      const body = { ...part, start: part.start + repeated };
      for (const chunk of chunksOf(body)) {
        if (this.hasOddQuotes(chunk)) hasOpenQuote = !hasOpenQuote;
        yield chunk;
      }
      unended = this.lineEnds.reduce(
        (text, end) => (text.includes(end) ? text.slice(text.lastIndexOf(end) + end.length) : text),
        unended + tailOf(body, EDGE_BYTES).toString(),
      );
    }
  }

  /** Whether a later part starts with a row that has most of the header's names but is not the header. */
  hasOtherHeader(part: TextFile): boolean {
    const rows = this.rowsOf(headOf(part, EDGE_BYTES));
    if (this.headerAt < 0 || this.repeatedTop(rows).length > 0) return false;
    const cellsOf = (row: string): string[] =>
      row.split(this.delimiter).map((cell) => cell.trim().toLowerCase());
    const names = new Set(cellsOf(this.top[this.headerAt]).filter((name) => /\p{L}/u.test(name)));
    return [rows.find((row) => !this.isComment(row)), rows.at(this.headerAt)].some((row = '') => {
      const known = new Set(cellsOf(this.bare(row)).filter((cell) => names.has(cell)));
      return known.size > 1 && known.size > names.size / 2;
    });
  }

  /** The first rows of a later part, if they are the header again. */
  private repeatedTop(rows: readonly string[]): readonly string[] {
    const { top, headerAt } = this;
    if (headerAt < 0) return [];
    const isHeader = (row: string | undefined): boolean => this.bare(row ?? '') === top[headerAt];
    const isAbove = (row: string): boolean => this.isComment(row) || top.includes(this.bare(row));
    const at = isHeader(rows.at(headerAt))
      ? headerAt
      : rows.findIndex((row) => isHeader(row) || !isAbove(row));
    if (at < 0 || !isHeader(rows[at])) return [];
    let end = at + 1;
    while (end < rows.length && this.bare(rows[end]) === top.at(headerAt + end - at)) end++;
    return rows.slice(0, end);
  }

  /** Whether a part that stops without a line end was cut in the middle of its last row. */
  private goesOn(unended: string, next: string): boolean {
    if (this.lineEnds.includes(next)) return true;
    return this.width > 1 && this.cellCount(unended + next) === this.width;
  }

  /** Each row keeps its line end. */
  private rowsOf(bytes: Buffer): string[] {
    const text = bytes.toString();
    const rows: string[] = [];
    for (let at = 0, start = 0, isInQuotes = false; at < text.length;) {
      const isInComment = this.isComment(text, start);
      if (text[at] === this.quote && !isInComment) isInQuotes = !isInQuotes;
      const end = isInQuotes ? undefined : this.lineEnds.find((each) => text.startsWith(each, at));
      at += end?.length ?? 1;
      if (end !== undefined || at === text.length) rows.push(text.slice(start, (start = at)));
    }
    return rows;
  }

  private isComment(text: string, start = 0): boolean {
    const { commentChar } = this.dialect;
    return commentChar ? text.startsWith(commentChar, start) : false;
  }

  /** A row without its quotes and its line end, in which two copies of a header may differ. */
  private bare(row: string): string {
    const end = this.lineEnds.find((each) => row.endsWith(each)) ?? '';
    return row.slice(0, row.length - end.length).replaceAll(this.quote, '');
  }

  private cellCount(row: string): number {
    const pieces = this.quote === '' ? [row] : row.split(this.quote);
    const unquoted = pieces.filter((_, i) => i % 2 === 0);
    return unquoted.join('').split(this.delimiter).length;
  }

  private hasOddQuotes(chunk: Buffer): boolean {
    return this.quote !== '' && chunk.toString().split(this.quote).length % 2 === 0;
  }
}

/** The parts as one file in UTF-8. A later part may repeat the header or go straight on. */
export async function joinParts(
  parts: readonly Source[],
  dialect: PackageDialect,
  options: ReadOptions & { readonly delimiter: string },
  host: Host,
): Promise<Source> {
  const texts: TextFile[] = [];
  const whole = await withWholeCharacters(parts);
  for (const part of whole) {
    const note = (message: string): void => host.note(`${part.label}: ${message}`);
    texts.push(await openText(part, options, { note }));
  }
  const joiner = new Joiner(texts[0], dialect, options.delimiter);
  const odd = texts.findIndex((text, i) => i > 0 && joiner.hasOtherHeader(text));
  if (odd >= 0) {
    throw badPackage(
      `${whole[odd].label} has another header than ${whole[0].label}`,
      'The parts of a resource must have the same columns. Load the files one by one, and join them with concatenate.',
    );
  }
  const path = await spool(joiner.chunks(texts), NO_PROGRESS);
  const label = `${parts[0].label} to ${parts[parts.length - 1].label} as one file`;
  return { path, label, fileName: parts[0].fileName };
}
