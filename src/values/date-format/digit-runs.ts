/**
 * Directives with nothing between them, such as `%H%M`. A spreadsheet drops the leading zeros of
 * such digits, so `130` is 01:30. Python splits it from the left, and reads 13:00.
 */
import type { Directive, FormatToken } from './tokens.js';

const WIDTHS: Partial<Record<string, number>> = {
  ...Object.fromEntries([...'dHImMSUVWy'].map((letter) => [letter, 2])),
  j: 3,
  G: 4,
  Y: 4,
};

/** Several directives that share one row of digits. */
export interface DigitRun {
  readonly directives: readonly Directive[];
  readonly widths: readonly number[];
}

export function isDigitRun(piece: FormatToken | DigitRun): piece is DigitRun {
  return typeof piece !== 'string' && 'directives' in piece;
}

/** With one directive beside a full year, as in `%m%Y`, the digits can be split in only one way. */
function needsWidths(directives: readonly Directive[]): boolean {
  const isUnpadded = directives.slice(1).some(({ flag }) => flag === '-' || flag === '_');
  return !isUnpadded && directives.filter(({ letter }) => WIDTHS[letter] !== 4).length > 1;
}

/** The tokens, with each row of numeric directives that could be split in several ways as one. */
export function withDigitRuns(tokens: readonly FormatToken[]): (FormatToken | DigitRun)[] {
  const pieces: (FormatToken | DigitRun)[] = [];
  let directives: Directive[] = [];
  for (const token of [...tokens, '']) {
    if (typeof token !== 'string' && WIDTHS[token.letter] !== undefined) {
      directives.push(token);
      continue;
    }
    const widths = directives.map(({ letter }) => WIDTHS[letter] ?? 0);
    pieces.push(...(needsWidths(directives) ? [{ directives, widths }] : directives), token);
    directives = [];
  }
  return pieces.slice(0, -1);
}

const widthOf = ({ widths }: DigitRun): number => widths.reduce((sum, width) => sum + width);

/**
 * Digits may be fewer than the full width only if they can have lost zeros on the left. Those that
 * start with a zero or with a full year have not, so `2024115` may be 15 January or 5 November.
 */
export function patternOfRun(run: DigitRun, next: FormatToken | DigitRun | undefined): string {
  const width = widthOf(run);
  const isBeforeDigits = typeof next === 'object' && !isDigitRun(next) && next.letter === 'f';
  if (run.widths[0] === 4 || isBeforeDigits) return `\\d{${width}}`;
  return ` ?(?:\\d{${width}}|(?:0|[1-9]\\d{0,${width - 2}})(?!\\d))`;
}

/** The digits of each directive, after padding on the left. */
export function splitRun(run: DigitRun, digits: string): string[] {
  const padded = digits.trimStart().padStart(widthOf(run), '0');
  let end = 0;
  return run.widths.map((width) => padded.slice(end, (end += width)));
}
