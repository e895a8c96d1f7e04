/**
 * A regex that cannot hang. Only a time limit can stop JavaScript's engine, and setting one costs as
 * much as a thousand ordinary matches. So a match runs without one if the text is too short to make
 * this pattern slow, or else if a trial run ends in few steps.
 */
import { DfsError, quote } from '../errors.js';
import { TIMED_OUT, withTimeLimit } from '../time-limit.js';
import { readTree, type RegexNode } from './tree.js';
import { Trial } from './trial.js';
import { anyMembers, asciiMembers, harmlessLength } from './worst-case.js';

const MOST_SECONDS = 3;
/** What a match may take without using up any of the pattern's time. */
const FREE_MILLISECONDS = { perMatch: 5, perCharacter: 0.05 };
const SHORT_TEXT = 20;
const BEYOND_ASCII = /[\x80-\uffff]/;

export class GuardedRegex {
  private readonly regex: RegExp;
  private readonly tree: RegexNode;
  private readonly harmlessLength: number;
  private harmlessAsciiLength: number | undefined;
  private trial: Trial | undefined;
  /** Slow matches share this time, so that many cells cannot each take nearly all of it. */
  private millisecondsLeft = MOST_SECONDS * 1000;

  /** @param pattern The regex as the user wrote it. */
  constructor(
    regex: RegExp,
    private readonly pattern: string,
  ) {
    this.tree = readTree(regex.source);
    this.harmlessLength = harmlessLength(this.tree, !regex.sticky, anyMembers);
    // To skip ahead in a search, V8 first explores every way through the pattern's start, and no time
    // limit can stop that. An empty lookahead in front keeps it from trying.
    const hasManyWays = !regex.sticky && this.harmlessLength < SHORT_TEXT;
    this.regex = hasManyWays ? new RegExp(`(?=)(?:${regex.source})`, regex.flags) : regex;
  }

  exec(text: string, position: number): RegExpExecArray | null {
    this.regex.lastIndex = position;
    const isQuick =
      text.length <= this.harmlessLength ||
      this.isHarmlessAscii(text) ||
      this.passesTrial(text, position);
    return isQuick ? this.regex.exec(text) : this.execInTime(text, position);
  }

  /** In ASCII it is quick to work out which sets have no character in common, such as \d and \s. */
  private isHarmlessAscii(text: string): boolean {
    const { sticky, ignoreCase } = this.regex;
    this.harmlessAsciiLength ??= harmlessLength(this.tree, !sticky, asciiMembers(ignoreCase));
    return text.length <= this.harmlessAsciiLength && !BEYOND_ASCII.test(text);
  }

  private passesTrial(text: string, position: number): boolean {
    this.trial ??= new Trial(this.tree, this.regex.ignoreCase);
    return this.trial.run(text, position, !this.regex.sticky) !== undefined;
  }

  private execInTime(text: string, position: number): RegExpExecArray | null {
    const started = performance.now();
    const match = withTimeLimit(this.millisecondsLeft, () => this.regex.exec(text));
    if (match !== TIMED_OUT) {
      const end = match === null ? text.length : match.index + match[0].length;
      const free = FREE_MILLISECONDS.perMatch + FREE_MILLISECONDS.perCharacter * (end - position);
      const left = this.millisecondsLeft + free - (performance.now() - started);
      this.millisecondsLeft = Math.min(left, MOST_SECONDS * 1000);
      if (left > 0) return match;
    }
    this.millisecondsLeft = MOST_SECONDS * 1000;
    const message = `the regex ${quote(this.pattern)} was stopped after ${MOST_SECONDS} seconds, at the text ${quote(text)}`;
    const hint =
      'It can match the same text in too many ways. Look for a repeat inside a repeat, such as (a+)+ for a+, or for several .* in a row.';
    throw new DfsError('slow-regex', message, { hint });
  }
}
