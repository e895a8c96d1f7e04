/** Groups the values of a field that look like spellings of one name. */
import { fingerprint, type SpellingPart, tokensOf } from './spelling.js';
import { indexSize, TypoIndex } from './typos.js';

/** More entries than this would take over half a gigabyte. */
const LARGEST_INDEX = 2_500_000;

export interface Spelling {
  readonly text: string;
  readonly count: number;
}

export interface Variant extends Spelling {
  /** How it differs from the spelling to keep. */
  readonly difference: 'case' | 'spaces' | 'accents' | 'punctuation' | 'abbreviation' | 'letters';
}

export interface SimilarValues {
  readonly kept: Spelling;
  readonly variants: readonly Variant[];
}

/** The spellings that have one fingerprint. The first is the best of them. */
interface Name {
  readonly tokens: readonly SpellingPart[];
  readonly spellings: Spelling[];
  count: number;
  /** The names that have been found to be this one. */
  readonly joined: [Name, 'abbreviation' | 'letters'][];
  hasJoined: boolean;
}

const tidied = (text: string): string => text.trim().replace(/\s+/g, ' ');

/** Between equally common spellings, one in mixed case is the likelier to be right. */
const isMixedCase = (text: string): boolean =>
  text !== text.toUpperCase() && text !== text.toLowerCase();

/** Stray spaces are never right, however common they are. */
function bestFirst(a: Spelling, b: Spelling): number {
  const by = (test: (text: string) => boolean): number =>
    Number(test(b.text)) - Number(test(a.text));
  return by((text) => text === tidied(text)) || b.count - a.count || by(isMixedCase);
}

function namesOf(spellings: readonly Spelling[]): Name[] {
  const names = new Map<string, Name>();
  for (const spelling of spellings.toSorted(bestFirst)) {
    const tokens = tokensOf(spelling.text);
    const print = fingerprint(tokens);
    if (print === '') continue;
    const name = names.get(print) ?? {
      tokens,
      spellings: [],
      count: 0,
      joined: [],
      hasJoined: false,
    };
    name.spellings.push(spelling);
    name.count += spelling.count;
    names.set(print, name);
  }
  return [...names.values()].sort((a, b) => b.count - a.count);
}

function join(name: Name, leader: Name, difference: 'abbreviation' | 'letters'): void {
  name.hasJoined = true;
  leader.joined.push([name, difference]);
}

/**
 * Joins each name to a commoner one that is a few edits away. It never joins one that has itself
 * been joined to another, so that a chain of small typos cannot link two different names.
 */
function joinTypos(names: readonly Name[], edits: number): void {
  const index = new TypoIndex(edits);
  for (const [number, name] of names.entries()) {
    const near = index.findOrAdd(name.tokens, number);
    if (near !== undefined) join(name, names[near], 'letters');
  }
}

/** Joins `N. Bay` to `North Bay`, but only if no other name fits, as `New Bay` would. */
function joinAbbreviations(names: readonly Name[]): void {
  const outline = (tokens: readonly SpellingPart[]): string =>
    tokens.map(({ text }) => text[0]).join(' ');
  const isShort = ({ tokens }: Name): boolean =>
    tokens.some(({ hasStop }) => hasStop) &&
    tokens.some(({ isWord, hasStop }) => isWord && !hasStop);
  const leaders = names.filter(({ hasJoined }) => !hasJoined);
  const byOutline = new Map(
    leaders.filter(isShort).map(({ tokens }) => [outline(tokens), [] as Name[]]),
  );
  for (const name of leaders) if (!isShort(name)) byOutline.get(outline(name.tokens))?.push(name);
  for (const short of leaders.filter((name) => isShort(name) && name.joined.length === 0)) {
    const fitting = (byOutline.get(outline(short.tokens)) ?? []).filter(({ tokens }) =>
      short.tokens.every(({ text, hasStop }, i) =>
        hasStop ? tokens[i].text.startsWith(text) : tokens[i].text === text,
      ),
    );
    if (fitting.length === 1) join(short, fitting[0], 'abbreviation');
  }
}

/** For two spellings with one fingerprint: the largest of the ways in which they differ. */
function differenceOf(a: string, b: string): Variant['difference'] {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  const areEqualWithout = (pattern: RegExp): boolean =>
    lowerA.replace(pattern, '') === lowerB.replace(pattern, '');
  if (lowerA === lowerB) return 'case';
  if (areEqualWithout(/\s/g)) return 'spaces';
  return areEqualWithout(/[^\p{L}\p{M}\p{N}]/gu) ? 'punctuation' : 'accents';
}

function groupOf({ spellings: [kept, ...others], joined }: Name): SimilarValues {
  const variants: Variant[] = [
    ...others.map((each) => ({ ...each, difference: differenceOf(kept.text, each.text) })),
    ...joined.flatMap(([name, difference]) =>
      name.spellings.map((each) => ({ ...each, difference })),
    ),
  ];
  return { kept, variants };
}

/**
 * The groups of two or more spellings, the commonest first.
 * @param edits The most letters in which two spellings may differ.
 * @param note Is told if there are too many values to compare their letters.
 */
export function similarValues(
  spellings: readonly Spelling[],
  edits: number,
  note: (message: string) => void,
): SimilarValues[] {
  const names = namesOf(spellings);
  if (edits > 0) {
    const size = names.reduce((sum, { tokens }) => sum + indexSize(tokens, edits), 0);
    if (size <= LARGEST_INDEX) joinTypos(names, edits);
    else
      note(
        `there are too many values for --distance=${edits}, so typing errors were not looked for`,
      );
  }
  joinAbbreviations(names);
  return names
    .filter(({ hasJoined }) => !hasJoined)
    .map(groupOf)
    .filter(({ variants }) => variants.length > 0);
}
