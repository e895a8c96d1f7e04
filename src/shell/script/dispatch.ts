/** Telling dfs's commands from the system's. */
import { COMMANDS } from '../commands/index.js';
import { isDfsWord, isKeptByUser, isLaterName } from '../runnable.js';
import { plainWords } from '../words.js';
import { type Bash, RUN_STEP, stepNames } from './bash.js';
import { withoutBang } from './lines.js';
import { isOnPath } from './programs.js';
import { startsCommand } from './syntax.js';

export interface Dispatch {
  /** The line as bash should run it. */
  readonly bash: string;
  /** What follows `dfs`, if the line is a dfs command that needs no bash. */
  readonly words?: readonly string[] | undefined;
  /** The first word, if dfs has a command of that name but left it to bash. */
  readonly gaveWay?: string;
}

/** For a line that has failed. Its author may have meant dfs's command. */
export function givenWayHint({ gaveWay }: Dispatch): string | undefined {
  if (gaveWay === undefined || !isOnPath(gaveWay)) return undefined;
  return `That was the system's ${gaveWay}. For the one in dfs, write: dfs ${gaveWay}`;
}

const WORD = /^(?:\$'(?:[^'\\]|\\[^])*'|'[^']*'|"(?:[^"\\]|\\[^])*"|\\.|[^\s|&;<>()'"\\])+/;
/** What a command may come after: an operator, a line end that is not escaped, or a keyword. */
const BEFORE_COMMAND =
  /(?:[;&|()]|(?<!\\)\n|(?<![^\s;&|(])(?:if|then|elif|else|while|until|do|time|[{!])(?=\s))(?:[ \t]|\\\n)*/g;

/** The word that the text starts with, without its quotes, if it is one of dfs's. */
async function dfsWordAt(text: string): Promise<string | undefined> {
  const typed = WORD.exec(text)?.[0] ?? '';
  const word = plainWords(typed)?.at(0) ?? typed.replace(/^\$?['"]|['"]$/g, '');
  const definesName = /^\w+\+?=/.test(typed) || /^\s*\(/.test(text.slice(typed.length));
  if (definesName) return undefined;
  return word === 'dfs' || (await isDfsWord(word, COMMANDS)) ? word : undefined;
}

/**
 * Marks the steps later in a line that start with an option, a row function, a script or a user's
 * processor. bash knows the built-in names as functions, but these words cannot be listed for it.
 */
async function withStepsMarked(text: string): Promise<string> {
  let marked = text;
  for (const before of [...text.matchAll(BEFORE_COMMAND)].reverse()) {
    const index = before.index + before[0].length;
    const word = await dfsWordAt(text.slice(index));
    if (word === undefined || word === 'dfs' || stepNames().includes(word)) continue;
    if (startsCommand(text, index))
      marked = `${marked.slice(0, index)}${RUN_STEP} ${marked.slice(index)}`;
  }
  return marked;
}

/**
 * Whether bash gets this word: it names a built-in added after the first release, and bash may know
 * it too.
 */
async function givesWay(word: string, shell: Bash): Promise<boolean> {
  return (
    isLaterName(word, COMMANDS) && shell.mayKnow(word) && !(await isKeptByUser(word, COMMANDS))
  );
}

export async function dispatch(text: string, shell: Bash): Promise<Dispatch> {
  const forced = withoutBang(text);
  if (forced !== undefined) return { bash: forced };
  const words = plainWords(text);
  const first = await dfsWordAt(text.trimStart());
  const bash = words === undefined ? await withStepsMarked(text) : text;
  if (first === 'dfs') return { bash, words: words?.slice(1) };
  if (first === undefined) return { bash };
  return (await givesWay(first, shell)) ? { bash, gaveWay: first } : { bash: `dfs ${bash}`, words };
}
