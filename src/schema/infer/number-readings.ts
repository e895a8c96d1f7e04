/** Numbers with decimal commas or grouped digits. */
import type { ColumnData } from '../../table/column-data.js';
import { everyText } from '../../table/cells/every-text.js';
import { usedEntries } from '../../table/dictionaries/used-entries.js';
import type { ColumnSpelling, Readings } from './reading.js';

interface Style {
  readonly decimalChar: string;
  readonly groupChar: string;
  readonly pattern: RegExp;
}

function style(decimalChar: string, groupChar: string): Style {
  const group = groupChar === ' ' ? '[ \\u00a0\\u2009\\u202f]' : `[${groupChar}]`;
  const indian = groupChar === ',' ? '|[1-9]\\d?(?:,\\d\\d)+,\\d{3}' : '';
  const whole = `\\d+|[1-9]\\d{0,2}(?:${group}\\d{3})+${indian}`;
  const fraction = `[${decimalChar}]\\d+(?:[eE][+-]?\\d{1,3})?`;
  return { decimalChar, groupChar, pattern: new RegExp(`^[+-]?(?:${whole})(?:${fraction})?$`) };
}

const STYLES = ['.,', ',.', '. ', ', ', ".'", ",'", '.’'].map(([mark, group]) =>
  style(mark, group),
);

const IP_ADDRESS = /^(?:(?:25[0-5]|2[0-4]\d|1?\d?\d)\.){3}(?:25[0-5]|2[0-4]\d|1?\d?\d)$/;

/** Most text fails here, and spares compiling the styles. */
const START = /^[+-]?\d/;

export function isNumeral(text: string): boolean {
  return START.test(text) && STYLES.some(({ pattern }) => pattern.test(text));
}

/** What the cells of a column have shown so far. */
class Survey {
  styles = STYLES;
  sample = '';
  hasCode = false;
  areAddresses = true;
  readonly marks = new Set<string>();
  readonly lengths = new Set<number>();

  /** Whether some style still fits. */
  add(text: string): boolean {
    if (!this.styles.every(({ pattern }) => pattern.test(text))) {
      this.styles = this.styles.filter(({ pattern }) => pattern.test(text));
      if (this.styles.length === 0) return false;
      this.sample = text;
    }
    for (const mark of '.,') if (text.includes(mark)) this.marks.add(mark);
    if (/[^\d.,eE+-]/.test(text)) this.marks.add(' ');
    this.hasCode ||= /^(?:\+|-?0\d)/.test(text);
    this.areAddresses &&= IP_ADDRESS.test(text);
    if (this.lengths.size < 2) this.lengths.add(text.length);
    return true;
  }

  readingOf({ decimalChar, groupChar }: Style): ColumnSpelling {
    const hasFraction = this.marks.has(decimalChar);
    const isGrouped = this.marks.has('.,'.includes(groupChar) ? groupChar : ' ');
    const options = {
      ...(hasFraction && decimalChar !== '.' && { decimalChar }),
      ...(isGrouped && { groupChar }),
    };
    return { type: hasFraction ? 'number' : 'integer', options };
  }
}

export function numberReadings(data: ColumnData): Readings | undefined {
  const survey = new Survey();
  if (!everyText(usedEntries(data), (text) => START.test(text) && survey.add(text)))
    return undefined;
  if (survey.marks.size === 0 || survey.areAddresses) return undefined;
  const all = survey.styles.map((each) => survey.readingOf(each));
  const distinct = [...new Map(all.map((way) => [JSON.stringify(way), way])).values()];
  const ways = distinct.filter(({ type }) => type === 'number' || !survey.hasCode);
  if (ways.length === 0) return undefined;
  const isSpacedCode =
    ways[0].type === 'integer' && survey.lengths.size === 1 && survey.sample.includes(' ');
  return { ways, sample: survey.sample, doubt: isSpacedCode ? 'may be a code' : undefined };
}
