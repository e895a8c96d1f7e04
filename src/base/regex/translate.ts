/** Python's regex syntax rewritten as JavaScript's, for the `u` flag. */
import { quote } from '../errors.js';
import { category, type CharacterMode, characterSet } from './characters.js';
import { escapedCharacter, literal } from './characters.js';
import { Scanner } from './scanner.js';

export interface TranslatedPattern {
  readonly source: string;
  readonly ignoreCase: boolean;
  readonly groupNames: ReadonlyMap<string, number>;
  readonly groupCount: number;
  /** Where a match holds each of the user's groups, if helper groups have moved them. */
  readonly slots: readonly number[] | undefined;
}

const DEEPEST = 100;
const HELPER = 0;
const QUANTIFIER = /[*+?]|\{(?:(\d+)|(\d*),(\d*))\}/y;
/** In a function, as making this regex takes a millisecond that most commands need not spend. */
const isGroupName = (name: string): boolean => /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name);

class Translator {
  private readonly scanner: Scanner;
  private readonly scopesCase: boolean;
  private readonly names = new Map<string, number>();
  private readonly closed = new Set<number>();
  /** The number of each group in the order JavaScript counts them. */
  private readonly groups: number[] = [];
  private groupCount = 0;
  private depth = 0;

  constructor(
    pattern: string,
    private flags: string,
  ) {
    this.scanner = new Scanner(pattern, 'regex');
    this.scopesCase = /\(\?[a-z-]*i[a-z-]*:/.test(pattern);
  }

  translate(): TranslatedPattern {
    const body = this.alternatives();
    if (!this.scanner.done) this.fail('")" has no "("', undefined, 'Write \\) to match one.');
    const slotOf = (group: number): number => (group === 0 ? 0 : this.groups.indexOf(group) + 1);
    const slots = Array.from({ length: this.groupCount + 1 }, (_, group) => slotOf(group));
    return {
      source: body.replace(/\\<(\d+)>/g, (_, group: string) => `(?:\\${slots[Number(group)]})`),
      ignoreCase: this.has('i') && !this.scopesCase,
      groupNames: this.names,
      groupCount: this.groupCount,
      slots: this.groups.includes(HELPER) ? slots : undefined,
    };
  }

  private fail(problem: string, position?: number, hint?: string): never {
    return this.scanner.fail(problem, position, hint);
  }

  private has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  private get mode(): CharacterMode {
    return { ascii: this.has('a'), bothCases: this.scopesCase && this.has('i') };
  }

  private alternatives(): string {
    let source = '';
    for (
      this.skipIgnored();
      !this.scanner.done && this.scanner.peek() !== ')';
      this.skipIgnored()
    ) {
      source += this.scanner.skip('|') ? '|' : (this.anchor() ?? this.repeated());
    }
    return source;
  }

  /** Skips comments, verbose white space and flags, which hold from here to the end of the group. */
  private skipIgnored(): void {
    for (let start = -1; start !== this.scanner.position;) {
      start = this.scanner.position;
      this.scanner.take(this.has('x') ? /[ \t-\r]+|#.*|\(\?#[^)]*\)/y : /\(\?#[^)]*\)/y);
      this.flags += this.scanner.take(/\(\?([aimsux]+)\)/y)?.[1] ?? '';
    }
  }

  private anchor(): string | undefined {
    const found = this.scanner.take(/[$^]|\\[AZzbB]/y)?.[0];
    if (found === undefined) return undefined;
    if (found === '^') return this.has('m') ? '(?<=^|\\n)' : '^';
    if (found === '$') return this.has('m') ? '(?=\\n|$)' : '(?=\\n?$)';
    if (found === '\\A') return '^';
    if (found.toUpperCase() === '\\Z') return '$';
    const word = `[${category('w', this.has('a'))}]`;
    const [afterWord, afterOther] = found === '\\b' ? '!=' : '=!';
    return `(?:(?<=${word})(?${afterWord}${word})|(?<!${word})(?${afterOther}${word}))`;
  }

  private repeated(): string {
    const { scanner } = this;
    const firstSlot = this.groups.length;
    if (scanner.take(QUANTIFIER) !== null) {
      const hint = 'To match *, + or ? itself, put a backslash before it. Any text is .*';
      this.fail('nothing to repeat', scanner.position - 1, hint);
    }
    const atom = this.atom();
    this.skipIgnored();
    const found = scanner.take(QUANTIFIER);
    if (found === null) return atom;
    if (found[3] && Number(found[2]) > Number(found[3])) {
      this.fail('the least count is above the greatest', found.index);
    }
    const source = atom + found[0].replace('{,', '{0,');
    if (scanner.skip('+')) return this.atomic(source, firstSlot);
    return scanner.skip('?') ? `${source}?` : source;
  }

  /** JavaScript never backtracks into a lookahead, so capturing one and matching it again is atomic. */
  private atomic(source: string, slot: number): string {
    const name = `$${this.groups.length}`;
    this.groups.splice(slot, 0, HELPER);
    return `(?:(?=(?<${name}>${source}))\\k<${name}>)`;
  }

  private atom(): string {
    const character = this.scanner.next();
    if (character === '(') return this.group(this.scanner.position - 1);
    if (character === '[') return characterSet(this.scanner, this.mode);
    if (character === '.') return this.has('s') ? '[^]' : '[^\\n]';
    return character === '\\' ? this.escape() : literal(character, this.mode);
  }

  private escape(): string {
    const letter = this.scanner.take(/[dsw]/iy)?.[0];
    if (letter !== undefined) {
      return `[${letter === letter.toLowerCase() ? '' : '^'}${category(letter, this.has('a'))}]`;
    }
    const group = this.scanner.take(/(?![0-7]{3})[1-9]\d?/y);
    if (group !== null) return this.backReference(group[0], Number(group[0]), group.index);
    return literal(escapedCharacter(this.scanner), this.mode);
  }

  private backReference(label: string, group: number | undefined, position: number): string {
    if (group === undefined || !this.closed.has(group)) {
      this.fail(`no group ${label} comes before the reference`, position);
    }
    if (this.mode.bothCases) this.fail('a reference under (?i:...) is not supported', position);
    return `\\<${group}>`;
  }

  private group(start: number): string {
    const { scanner } = this;
    if (!scanner.skip('?')) return this.capture(undefined, start);
    const name = scanner.take(/P?<(?![=!])([^>]*)>/y)?.[1];
    if (name !== undefined) return this.capture(name, start);
    const known = scanner.take(/P=([^)]*)\)/y)?.[1];
    if (known !== undefined) return this.backReference(quote(known), this.names.get(known), start);
    const look = scanner.take(/<?[=!]/y)?.[0];
    if (look !== undefined) return `(?:(?${look}${this.inside(start)}))`;
    const slot = this.groups.length;
    if (scanner.skip('>')) return this.atomic(this.inside(start), slot);
    const scoped = scanner.take(/([aimsux]*)(?:-([imsx]+))?:/y);
    if (scoped !== null) return `(?:${this.inside(start, scoped[1], scoped[2])})`;
    if (scanner.peek() === '(') this.fail('conditional groups are not supported', start);
    return this.fail(`unknown kind of group (?${scanner.peek()}`, start);
  }

  private capture(name: string | undefined, start: number): string {
    const group = ++this.groupCount;
    this.groups.push(group);
    if (name !== undefined) {
      if (!isGroupName(name)) this.fail(`bad group name ${quote(name)}`, start);
      if (this.names.has(name)) this.fail(`a second group is named ${quote(name)}`, start);
      this.names.set(name, group);
    }
    const source = this.inside(start);
    this.closed.add(group);
    return name === undefined ? `(${source})` : `(?<${name}>${source})`;
  }

  private inside(start: number, added = '', removed = ''): string {
    if (++this.depth > DEEPEST) this.fail('groups are nested too deeply', start);
    const outer = this.flags;
    this.flags = [...new Set(outer + added)].filter((flag) => !removed.includes(flag)).join('');
    const source = this.alternatives();
    if (!this.scanner.skip(')')) this.fail('"(" is never closed', start, 'Write \\( to match one.');
    this.flags = outer;
    this.depth--;
    return source;
  }
}

export function translate(pattern: string, flags: string): TranslatedPattern {
  return new Translator(pattern, flags).translate();
}
