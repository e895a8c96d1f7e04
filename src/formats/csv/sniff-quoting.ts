/** Guessing single quotes and backslash escapes from the start of a file. */
import { mostCommon } from '../grid/row-kinds.js';
import type { ReadOptions } from '../reader.js';
import { isOneByte, leavesQuotingOpen, type Syntax, syntaxOf } from './dialect.js';
import { filledRows, type FileStart, type SampleRow, sampleRows } from './sample-rows.js';

/** Counts the rows that are broken, have stray quotes or are not as wide as the others. */
function troubleIn(rows: readonly SampleRow[], { quote }: Syntax): number {
  const width = mostCommon(
    rows
      .slice(0, 1)
      .concat(rows)
      .map(({ cells }) => cells.length),
  );
  const hasStray = ({ cells, quoted }: SampleRow): boolean =>
    cells.some((cell, i) => !quoted[i] && cell.startsWith(quote));
  return rows.filter(
    (row) => row.fault !== undefined || row.cells.length !== width || hasStray(row),
  ).length;
}

/** Whether quotes enclose a whole row of several cells, or a whole column under the first row. */
function isQuotedThroughout(rows: readonly SampleRow[]): boolean {
  const [first, ...body] = rows;
  if (first.cells.length > 1 && first.quoted.every(Boolean)) return true;
  return first.cells.some((_, i) => {
    const filled = body.filter(({ cells }) => cells.at(i));
    return filled.length + Number(first.quoted[i]) > 1 && filled.every(({ quoted }) => quoted[i]);
  });
}

/** Whether quotes enclose a cell that holds one, as in `'O''Hara'`. Only a writer of CSV does that. */
function enclosesQuote(rows: readonly SampleRow[], { quote }: Syntax): boolean {
  return rows.some(({ cells, quoted }) =>
    cells.some((cell, i) => quoted[i] && cell.includes(quote)),
  );
}

/** The ways to quote that the bytes show signs of, the usual one first. */
function candidates({ bytes }: FileStart, usual: Syntax): Syntax[] {
  const { delimiter } = usual;
  const opens = (quote: string): boolean =>
    bytes.indexOf(quote) === 0 ||
    [delimiter, `${delimiter} `, '\n', '\r'].some((before) => bytes.includes(before + quote));
  const quotes = bytes.includes("'") && opens("'") ? ['"', "'"] : ['"'];
  return quotes.flatMap((quote) => {
    const syntax = { ...usual, quote };
    const escapes = [quote, delimiter].some((text) => bytes.includes(`\\${text}`));
    return escapes ? [syntax, { ...syntax, escape: '\\', keepsOtherEscapes: true }] : [syntax];
  });
}

/**
 * The syntax of a file with this delimiter. Another than the usual one must mend rows, because an
 * apostrophe or a backslash is most often part of a value. Single quotes also win if they are used throughout.
 */
export function sniffQuoting(head: FileStart, options: ReadOptions, delimiter: string): Syntax {
  const given = syntaxOf(options, delimiter);
  if (!leavesQuotingOpen(options) || !isOneByte(delimiter) || /['\\]/.test(delimiter)) return given;
  const all = candidates(head, { ...given, doubtsQuotes: true });
  if (all.length === 1) return all[0];
  const samples = all.map((syntax) => filledRows(sampleRows(head, syntax, options.skip_rows)));
  const quotedCounts = samples.map(
    (rows) => rows.flatMap(({ quoted }) => quoted).filter(Boolean).length,
  );
  const usualTrouble = troubleIn(samples[0], all[0]);
  const costs = all.map((syntax, i) => {
    const trouble = troubleIn(samples[i], syntax);
    if (syntax.quote === '"') return trouble;
    // Two apostrophes on different lines would hide the rows between them.
    const joinsRows = samples[i].length < samples[0].length && trouble >= usualTrouble;
    if (joinsRows || quotedCounts[i] <= quotedCounts[0]) return Infinity;
    const isDeliberate = isQuotedThroughout(samples[i]) || enclosesQuote(samples[i], syntax);
    return isDeliberate ? trouble / 2 - 1 : trouble;
  });
  return all[costs.indexOf(Math.min(...costs))];
}
