import { DfsError, quote } from '../errors.js';
import { memoized } from '../memo.js';
import { GuardedRegex } from './guarded.js';
import { compileReplacement } from './replacement.js';
import { translate, type TranslatedPattern } from './translate.js';

/** Text in Python's syntax (`\1`, `\g<name>`), or a function of the match. */
export type Replacement = string | ((match: RegExpExecArray) => string);

/** A regex in Python's syntax. In a match, a group that took no part is undefined. */
export class PythonRegex {
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  private readonly slots: TranslatedPattern['slots'];
  private readonly anywhere: GuardedRegex;
  private readonly atStart: GuardedRegex;
  private readonly whole: GuardedRegex;

  constructor(
    readonly pattern: string,
    readonly flags: string,
  ) {
    const { source, ignoreCase, groupCount, groupNames, slots } = translate(pattern, flags);
    [this.groupCount, this.groupNames, this.slots] = [groupCount, groupNames, slots];
    const common = `u${ignoreCase ? 'i' : ''}${flags.includes('d') ? 'd' : ''}`;
    try {
      this.anywhere = new GuardedRegex(new RegExp(source, `${common}g`), pattern);
      this.atStart = new GuardedRegex(new RegExp(source, `${common}y`), pattern);
      this.whole = new GuardedRegex(new RegExp(`(?:${source})$`, `${common}y`), pattern);
    } catch (cause) {
      throw this.tooComplex(cause);
    }
  }

  /** The first match anywhere in the text. */
  search(text: string): RegExpExecArray | null {
    return this.run(this.anywhere, text, 0);
  }

  /** A match that starts where the text starts. */
  match(text: string): RegExpExecArray | null {
    return this.run(this.atStart, text, 0);
  }

  fullmatch(text: string): RegExpExecArray | null {
    return this.run(this.whole, text, 0);
  }

  /** The matches that do not overlap, from the left. */
  finditer(text: string, most = Infinity): RegExpExecArray[] {
    const matches: RegExpExecArray[] = [];
    for (let position = 0; matches.length < most;) {
      const match = this.run(this.anywhere, text, position);
      if (match === null) break;
      matches.push(match);
      position = match.index + match[0].length;
      if (match[0] === '') position += (text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
    }
    return matches;
  }

  /** The pieces between matches, each followed by the match's groups (null if one took no part). */
  split(text: string, most = Infinity): (string | null)[] {
    const pieces: (string | null)[] = [];
    let end = 0;
    for (const match of this.finditer(text, most)) {
      pieces.push(text.slice(end, match.index));
      for (let group = 1; group < match.length; group++) pieces.push(match[group] ?? null);
      end = match.index + match[0].length;
    }
    pieces.push(text.slice(end));
    return pieces;
  }

  /** Python's `sub`. A faulty replacement is refused here, before any text is seen. */
  replacer(replacement: Replacement, most = Infinity): (text: string) => string {
    const fill =
      typeof replacement === 'string' ? compileReplacement(replacement, this) : replacement;
    return (text) => {
      let result = '';
      let end = 0;
      for (const match of this.finditer(text, most)) {
        result += text.slice(end, match.index) + fill(match);
        end = match.index + match[0].length;
      }
      return result + text.slice(end);
    };
  }

  private run(regex: GuardedRegex, text: string, position: number): RegExpExecArray | null {
    try {
      const match = regex.exec(text, position);
      return match === null || this.slots === undefined ? match : renumbered(match, this.slots);
    } catch (cause) {
      throw cause instanceof DfsError ? cause : this.tooComplex(cause);
    }
  }

  private tooComplex(cause: unknown): DfsError {
    return new DfsError('bad-regex', `the regex ${quote(this.pattern)} is too complex`, { cause });
  }
}

function renumbered(match: RegExpExecArray, slots: readonly number[]): RegExpExecArray {
  for (const list of [match, match.indices ?? []] as unknown[][]) {
    list.splice(0, Infinity, ...slots.map((slot) => list[slot]));
  }
  return match;
}

const compilerFor = memoized((flags) => memoized((pattern) => new PythonRegex(pattern, flags)));

/** `flags` holds Python's letters (`a`, `i`, `m`, `s`, `x`), and `d` to give matches `indices`. */
export function compileRegex(pattern: string, flags = ''): PythonRegex {
  return compilerFor(flags)(pattern);
}
