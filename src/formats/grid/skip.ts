import { asDfsError } from '../../base/errors.js';
import { compileRegex } from '../../base/regex/index.js';
import { rawCellText, isBlankRow } from './cell-text.js';
import type { RawRow, SkipRule } from './options.js';

type RowTest = (firstCell: string, number: number) => boolean;

function isNoneOf(rules: readonly SkipRule[]): RowTest {
  const picked = new SkipRules(rules);
  return (text, number) =>
    !picked.hasNumber(number) &&
    !picked.matchesText(text, number) &&
    !picked.matchesText(text.trimStart(), number);
}

function testOfFirstCell(rule: SkipRule): RowTest[] {
  if (rule === '') return [(text) => text === ''];
  if (typeof rule === 'string') return [(text) => text.startsWith(rule)];
  if (typeof rule === 'number' || rule.type === 'preset') return [];
  if (rule.type === 'unless') return [isNoneOf(rule.rules)];
  const regex = compileRegex(rule.value);
  return [(text) => regex.search(text) !== null];
}

/** The rules of `skip_rows`. */
export class SkipRules {
  /** How many rows have to be held back to tell which are the last ones. */
  readonly lookahead: number;
  private readonly numbers: ReadonlySet<number>;
  private readonly tests: readonly RowTest[];
  private readonly skipsBlank: boolean;

  constructor(rules: readonly SkipRule[] = []) {
    const numbers = rules.filter((rule) => typeof rule === 'number');
    this.numbers = new Set(numbers);
    this.lookahead = numbers.reduce((most, number) => Math.max(most, -number), 0);
    this.tests = rules.flatMap(testOfFirstCell);
    this.skipsBlank = rules.some(
      (rule) => typeof rule === 'object' && 'value' in rule && rule.value === 'blank',
    );
  }

  get readsText(): boolean {
    return this.tests.length > 0;
  }

  /** @param number Counted from 1, or from -1 at the end. */
  hasNumber(number: number): boolean {
    return this.numbers.size > 0 && this.numbers.has(number);
  }

  hasNumberIn(first: number, last: number): boolean {
    return [...this.numbers].some((number) => number >= first && number <= last);
  }

  /** @param number The row's number, counted from 1. */
  matchesText(firstCell: string, number: number): boolean {
    try {
      return this.tests.some((test) => test(firstCell, number));
    } catch (error) {
      throw asDfsError(error).at(`row ${number}`);
    }
  }

  matches(row: RawRow, number: number): boolean {
    if (row.isComment === true || this.hasNumber(number)) return true;
    if (this.skipsBlank && isBlankRow(row)) return true;
    return this.readsText && this.matchesText(rawCellText(row.cells.at(0)), number);
  }
}
