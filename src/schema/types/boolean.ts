import { quote, UsageError } from '../../base/errors.js';
import type { Field } from '../../table/field.js';
import { badProperty, type TypeRules } from './rules.js';

const TRUE_WORDS = ['true', 'True', 'TRUE', '1'];
const FALSE_WORDS = ['false', 'False', 'FALSE', '0'];

export const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...TRUE_WORDS.map((word) => [word, true] as const),
  ...FALSE_WORDS.map((word) => [word, false] as const),
]);

function wordsOption(field: Field, property: string): string[] | undefined {
  const words = field[property] ?? undefined;
  if (words === undefined) return undefined;
  if (!Array.isArray(words)) throw badProperty(property, 'a list of texts', words);
  return words.map(String);
}

export const booleanType: TypeRules = {
  options: ['format', 'trueValues', 'falseValues'],
  caster(field) {
    const [yes, no] = [wordsOption(field, 'trueValues'), wordsOption(field, 'falseValues')];
    const both = no?.find((word) => yes?.includes(word));
    if (both !== undefined)
      throw new UsageError('bad-schema', `${quote(both)} is in both trueValues and falseValues`, {
        hint: 'Take it out of one of them.',
      });
    const spell = (word: string, value: boolean): [string, string] => {
      const isPlain = word.length > 1 && BOOLEANS.get(word) === value;
      return [word, isPlain ? word : String(value)];
    };
    const trues = (yes ?? TRUE_WORDS).map((word) => spell(word, true));
    const falses = (no ?? FALSE_WORDS).map((word) => spell(word, false));
    // A word that was listed wins over a default one.
    const plain = new Map(yes === undefined ? [...trues, ...falses] : [...falses, ...trues]);
    return (text) => plain.get(text);
  },
  noun: () => 'true or false',
  hint: () => 'Name the words, for example: --trueValues=yes,Y --falseValues=no,N',
};
