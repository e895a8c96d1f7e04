/** Turns users' text into pieces of a line that are harmless and of a known width. */
import { harmless } from '../../terminal/harmless.js';
import { type Style, styled } from '../../terminal/screen.js';
import { fit, type Measure } from '../../terminal/width.js';
import type { SheetCell } from './sheet.js';

const MARKS = {
  changed: { sign: '*', color: 'yellow' },
  added: { sign: '+', color: 'green' },
} as const;

const COLORS: readonly Style[] = ['red', 'green', 'yellow', 'cyan'];
/**
 * We assume that at most this many characters fit in a column, so a huge cell is not measured
 * whole.
 */
const CHARACTERS_PER_COLUMN = 8;

export const shownText = ({ text, isNull }: SheetCell): string =>
  isNull && text === '' ? '·' : text;

export class Brush {
  constructor(
    readonly measure: Measure,
    private readonly hasColor: boolean,
  ) {}

  /** Without colour there is still bold, dim and inverse text, or the cursor could not be seen. */
  paint(text: string, ...styles: readonly (Style | false | undefined)[]): string {
    return styles.reduce<string>((painted, style) => {
      if (!style || text === '') return painted;
      const color = this.hasColor || !COLORS.includes(style);
      return styled({ width: Infinity, color }, style, painted);
    }, text);
  }

  /** The text on one line of at most `width` columns, with an ellipsis if it was cut. */
  cut(text: string, width: number): string {
    if (width <= 0) return '';
    const most = CHARACTERS_PER_COLUMN * width;
    return fit(
      harmless(text.length > most ? `${text.slice(0, most)}…` : text),
      width,
      this.measure,
    );
  }

  /** The same, in exactly `width` columns. */
  fill(text: string, width: number, align: 'left' | 'right' = 'left'): string {
    const shown = this.cut(text, width);
    const padding = ' '.repeat(Math.max(0, width - this.measure(shown)));
    return align === 'right' ? padding + shown : shown + padding;
  }

  /** A line of the full width with a text at each end. The right one goes if there is no room. */
  spread(left: string, right: string, width: number): string {
    const room = width - this.measure(right) - 2;
    return room < width / 2 ? this.fill(left, width) : `${this.fill(left, room)}  ${right}`;
  }

  /** The text on as many lines as it needs, broken after a space where there is one. */
  *fold(text: string, width: number): Generator<string> {
    let [line, used] = ['', 0];
    for (const character of charactersOf(harmless(text))) {
      const needed = this.measure(character);
      if (used + needed > width && line !== '') {
        const space = line.lastIndexOf(' ') + 1;
        const end = space > line.length / 2 ? space : line.length;
        yield line.slice(0, end);
        line = line.slice(end);
        used = this.measure(line);
      }
      line += character;
      used += needed;
    }
    yield line;
  }

  /** A cell's text, in the styles that say what it is. */
  cell(text: string, cell: SheetCell, { isCursor, isMatch }: CellEmphasis): string {
    const color = cell.mark && MARKS[cell.mark].color;
    if (isCursor) return this.paint(text, color, 'inverse');
    const underlined = (word: string): string => this.paint(word, 'underline');
    const shown = isMatch ? text.replace(/\S(?:.*\S)?/, underlined) : text;
    return this.paint(shown, isMatch ? 'cyan' : color, cell.isNull && 'dim');
  }

  /** The one column beside a cell that says what the step did to it. */
  mark({ mark }: SheetCell): string {
    return mark === undefined ? ' ' : this.paint(MARKS[mark].sign, MARKS[mark].color);
  }
}

export interface CellEmphasis {
  readonly isCursor: boolean;
  readonly isMatch: boolean;
}

/** A letter stays with its accents, and a joined emoji stays whole. */
function* charactersOf(text: string): Generator<string> {
  for (const [character] of text.matchAll(/.(?:[\p{M}\p{Emoji_Modifier}]|\u200d.?)*/gsu))
    yield character;
}
