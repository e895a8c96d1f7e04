/** Finds commands by a word of the user's own. */
import type { Declaration } from '../../params/declaration.js';
import type { Commands } from '../shell.js';
import { allSections } from './catalog.js';

const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]+/g, ' ');

function isSynonym({ synonyms = [] }: Declaration, word: string): boolean {
  return synonyms.some((synonym) => plain(synonym) === word);
}

/** 0 if the word is not in the declaration. A synonym counts most, then the name, then the summary. */
function closeness(declaration: Declaration, word: string): number {
  const { name, summary, synonyms = [] } = declaration;
  const startsWord = (text: string): boolean =>
    ` ${plain(text).replace(/[^\w ]/g, ' ')}`.includes(` ${word}`);
  if (isSynonym(declaration, word)) return 4;
  if (plain(name).includes(word)) return 3;
  if (synonyms.some(startsWord)) return 2;
  return startsWord(summary) ? 1 : 0;
}

/** The processors and commands that mention the word, the closest first. */
export async function searchDeclarations(word: string, commands: Commands): Promise<Declaration[]> {
  const wanted = plain(word).trim();
  return (await allSections(commands))
    .flatMap(({ declarations }) => declarations)
    .map((declaration) => ({ declaration, score: closeness(declaration, wanted) }))
    .filter(({ score }) => wanted !== '' && score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ declaration }) => declaration);
}

const MOST_MEANINGS = 3;

/** A hint that names what dfs calls another tool's word, if the word is among the synonyms. */
export async function inDfsThatIs(word: string, commands: Commands): Promise<string | undefined> {
  const found = (await searchDeclarations(word, commands))
    .filter((declaration) => isSynonym(declaration, plain(word)))
    .slice(0, MOST_MEANINGS)
    .map(({ name, summary }) => `${name}: ${summary}`);
  return found.length === 0 ? undefined : `In dfs that is ${found.join('\nOr ')}`;
}
