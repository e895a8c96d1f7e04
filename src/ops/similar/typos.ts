/** Finds a name within a few edits of another, without comparing every pair. */
import { editDistance } from '../../base/suggest.js';
import { fingerprint, fixedParts, lettersOf, type SpellingPart } from './spelling.js';

/** Shorter names are too often one edit apart by right, as Iran and Iraq are. */
const LETTERS_FOR_EACH_EDIT = 5;
/** A longer text is a sentence, not a name. */
const MOST_LETTERS = 60;

/** Two texts within so many edits of each other have one of these in common. */
function withDeletions(text: string, edits: number): Set<string> {
  const texts = new Set([text]);
  for (let round = 0; round < edits; round++) {
    for (const each of [...texts]) {
      for (let i = 0; i < each.length; i++) texts.add(each.slice(0, i) + each.slice(i + 1));
    }
  }
  return texts;
}

/** About how many entries the index takes for a name. */
export function indexSize(tokens: readonly SpellingPart[], edits: number): number {
  const { length } = lettersOf(tokens);
  return length > MOST_LETTERS ? 0 : Math.ceil(length ** edits / edits);
}

interface Entry {
  readonly number: number;
  readonly print: string;
  readonly letters: number;
}

export class TypoIndex {
  private readonly entries = new Map<string, Entry[]>();

  constructor(private readonly edits: number) {}

  /**
   * Returns the lowest number among the names that are near this one. If there is none, it adds
   * this name.
   */
  findOrAdd(tokens: readonly SpellingPart[], number: number): number | undefined {
    const letters = lettersOf(tokens);
    if (letters.length > MOST_LETTERS || letters.length < LETTERS_FOR_EACH_EDIT - 1)
      return undefined;
    const own = { number, print: fingerprint(tokens), letters: letters.length };
    const fixed = fixedParts(tokens);
    const keys = Array.from(withDeletions(letters, this.edits), (text) => `${fixed}|${text}`);
    const near = keys
      .flatMap((key) => this.entries.get(key) ?? [])
      .filter((other) => this.areNear(own, other));
    if (near.length > 0) return near.reduce((least, each) => Math.min(least, each.number), number);
    for (const key of keys) {
      const list = this.entries.get(key);
      if (list === undefined) this.entries.set(key, [own]);
      else list.push(own);
    }
    return undefined;
  }

  private areNear(a: Entry, b: Entry): boolean {
    const allowed = Math.floor(Math.max(a.letters, b.letters) / LETTERS_FOR_EACH_EDIT);
    return editDistance(a.print, b.print) <= Math.min(allowed, this.edits);
  }
}
