/**
 * Reads one word of a command with yargs-parser. That library rewrites values even with its
 * settings off, so it is given placeholders for them, and the user's text is put back afterwards.
 */
import yargsParser from 'yargs-parser';
import type { Declaration } from '../params/declaration.js';

export interface TypedOption {
  /** The parameter's own name, whichever alias was typed. An unknown option keeps its typed name. */
  readonly name: string;
  /** The declaration that has this parameter, if any has. */
  readonly owner: Declaration | undefined;
  readonly value: string | undefined;
}

export interface WordMeaning {
  /** An argument holds no option, and a cluster such as `-cp` holds several. */
  readonly options: readonly TypedOption[];
  /** The word, and the next one too if that is the option's value. */
  readonly words: readonly string[];
  /** Whether all the words after this one are arguments. */
  readonly endsOptions: boolean;
}

/** Placeholders for the text after `=`, and for the next word. */
const [VALUE, NEXT] = ['VALUE', 'NEXT'];

/** `-` alone, negative numbers and words such as `-{depth}` have no name, and are arguments. */
const NAME_AND_VALUE = /^(?:--(?=[^=])|-(?=[A-Za-z_]))([^=]+)(?:=([^]*))?$/;
/** Any other word with one dash is a single name, as in `-ls`, `-note` and `-name=x`. */
const CLUSTER = /^-[cpq]{2,3}$/;

/** `_` and `-` are the same in a name. yargs-parser would cut a name short at a line end. */
const spelling = (name: string): string => name.replaceAll('_', '-').replace(/\s/g, ' ');

interface Candidate {
  /** Where yargs-parser puts its value. No typed name can be the same, as a key has a `_`. */
  readonly key: string;
  readonly name: string;
  readonly owner: Declaration;
  readonly isFlag: boolean;
  /** Its name and aliases, without those that an earlier parameter has. */
  readonly spellings: string[];
}

/** The parameters that are named anywhere in the word. A long list would slow yargs-parser down. */
function candidatesIn(word: string, owners: readonly Declaration[]): Candidate[] {
  const candidates: Candidate[] = [];
  const isFree = (name: string): boolean =>
    word.includes(name) && !candidates.some(({ spellings }) => spellings.includes(name));
  for (const owner of owners) {
    for (const [name, { aliases = [], type }] of Object.entries(owner.params)) {
      const spellings = [name, ...aliases].map(spelling).filter(isFree);
      const key = `param_${candidates.length}`;
      if (spellings.length > 0)
        candidates.push({ key, name, owner, isFlag: type.isFlag === true, spellings });
    }
  }
  return candidates;
}

function parse(words: string[], candidates: readonly Candidate[]): Record<string, unknown> {
  const isDeclared = candidates.some(({ spellings }) => spellings.includes(words[0].slice(2)));
  return yargsParser(words, {
    alias: Object.fromEntries(candidates.map(({ key, spellings }) => [key, spellings])),
    boolean: candidates.filter(({ isFlag }) => isFlag).map(({ key }) => key),
    configuration: {
      // A parameter may itself be called `no-header`.
      'boolean-negation': !isDeclared,
      'camel-case-expansion': false,
      'dot-notation': false,
      'populate--': true,
    },
  });
}

/**
 * Reads `words[at]`. An option that needs a value and has no `=` takes the next word, unless that
 * starts with `--`.
 * @param owners Where two of them have the same name, the first one gets it.
 */
export function readWord(
  words: readonly string[],
  at: number,
  owners: readonly Declaration[],
): WordMeaning {
  const [word, next] = [words[at], words.at(at + 1)];
  const match = NAME_AND_VALUE.exec(word) as [string, string, string | undefined] | null;
  if (match === null) {
    const endsOptions = word.startsWith('--') && '--' in parse([word, NEXT], []);
    return { options: [], words: [word], endsOptions };
  }
  const [, typedName, typedValue] = match;
  const name = CLUSTER.test(word) ? word : `--${spelling(typedName)}`;
  const candidates = candidatesIn(name, owners);
  const mayTakeNext = next !== undefined && !next.startsWith('--');
  const placeholders = typedValue === undefined ? [name] : [`${name}=${VALUE}`];
  const parsed = parse(mayTakeNext ? [...placeholders, NEXT] : placeholders, candidates);
  const valueOf = ({ key }: Candidate): string | undefined =>
    typedValue ?? (parsed[key] === NEXT ? next : parsed[key] === false ? 'no' : undefined);
  // `--no-` in front of an option that is no flag makes an unknown option.
  const found = candidates.filter(
    ({ key, isFlag }) => key in parsed && (isFlag || parsed[key] !== false),
  );
  const options = found.map((each) => ({
    name: each.name,
    owner: each.owner,
    value: valueOf(each),
  }));
  return {
    options:
      found.length > 0 ? options : [{ name: typedName, owner: undefined, value: typedValue }],
    words: words.slice(at, at + (found.some(({ key }) => parsed[key] === NEXT) ? 2 : 1)),
    endsOptions: false,
  };
}
