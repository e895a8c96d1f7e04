/** The parts of a text by which two spellings of one name are recognised. */

/** Letters that Unicode does not split into a plain letter and an accent. */
const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
};

/**
 * A number with its sign and marks, a word, or a sign that carries a meaning, as in `<5`, `C#` and
 * `A-`. All other punctuation only separates words.
 */
const TOKEN = /(?:(?<!\S)[-.])?\d+(?:[.,]\d+)*|([\p{L}\p{M}]+)(\.?)|[\p{S}\p{N}#%]|-$/gu;

export interface SpellingPart {
  readonly text: string;
  readonly isWord: boolean;
  /** Whether a full stop follows the word, which may then be an abbreviation. */
  readonly hasStop: boolean;
}

/** The tokens of a text in small letters, without accents and apostrophes. */
export function tokensOf(text: string): SpellingPart[] {
  const plain = text
    .trim()
    .replace(/['’`´]/g, '')
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđı]/g, (letter) => PLAIN_LETTERS[letter]);
  return Array.from(plain.matchAll(TOKEN), (match) => {
    const [whole, word, stop] = match as unknown as [string, string?, string?];
    return { text: word ?? whole, isWord: word !== undefined, hasStop: stop === '.' };
  });
}

/** Equal for texts that differ only in case, accents, spaces and punctuation. */
export function fingerprint(tokens: readonly SpellingPart[]): string {
  return tokens.map(({ text, isWord }) => (isWord ? text : `(${text})`)).join('');
}

/** Numbers, signs and the shortest words. One edit in these makes another name: `Site A`, `Site B`. */
export function fixedParts(tokens: readonly SpellingPart[]): string {
  return tokens
    .filter(({ text, isWord }) => !isWord || text.length <= 2 || /^[ivx]+$/.test(text))
    .map(({ text }) => text)
    .join(' ');
}

export function lettersOf(tokens: readonly SpellingPart[]): string {
  return tokens.map(({ text, isWord }) => (isWord ? text : '')).join('');
}
