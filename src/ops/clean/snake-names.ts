/** Field names in lower case, with underscores between their words. */

/** Letters that are not a plain one with an accent, and signs that carry meaning. */
const SPELT_OUT: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  þ: 'th',
  ı: 'i',
  '%': '_percent_',
  '‰': '_permille_',
  '#': '_number_',
};

/** `siteID` and `HTTPStatus` have two words, but `pH`, `pCO2`, `NaCl` and `IDs` have one. */
const WORD_START = /(?<=\p{Ll}{2})(?=\p{Lu})|(?<=[\p{L}\p{N}])(?=\p{Lu}\p{Ll}{2})/gu;
/** As in `µg`. In a Greek word, a Greek letter follows. */
const MICRO = /μ(?=[a-zA-Z])/g;

/** Latin letters lose their accents. Letters of other scripts stay as they are. */
export function snakeName(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/(?<=[a-zA-Z])\p{M}+/gu, '')
    .replace(MICRO, 'u')
    .normalize('NFC')
    .replace(WORD_START, '_')
    .toLowerCase()
    .replace(/[^]/gu, (character) => SPELT_OUT[character] ?? character)
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, '')
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, '_')
    .replace(/^_|_$/g, '');
}

/** A name that is clean already stays. Another that would equal it gets a number. */
export function uniqueSnakeNames(names: readonly string[]): string[] {
  const wanted = names.map((name, i) => snakeName(name) || `field_${i + 1}`);
  const reserved = new Set(wanted);
  const given = new Set(names.filter((name, i) => name === wanted[i]));
  const lastNumbers = new Map<string, number>();
  return wanted.map((name, i) => {
    if (name === names[i]) return name;
    let free = name;
    if (given.has(name)) {
      let number = lastNumbers.get(name) ?? 1;
      do free = `${name}_${++number}`;
      while (reserved.has(free) || given.has(free));
      lastNumbers.set(name, number);
    }
    given.add(free);
    return free;
  });
}
