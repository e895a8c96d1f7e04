/** A typed command as the REPL may remember and show it. */
import { isSecretName } from '../../base/secret-names.js';
import { HIDDEN, redactText, redactValue } from '../../base/secrets.js';
import { shellQuote } from '../../base/words.js';
import { isSecretOption, recordedWords } from '../../chain/recorded-words.js';
import type { StepCall } from '../../chain/step-call.js';
import { findBuiltIn } from '../../processors/index.js';
import { readArguments, splitName } from '../argv.js';
import { plainWords } from '../words.js';

/** An operator between commands, or a word. A quote that is never closed runs to the end. */
const TOKEN =
  /&&|[|;\n]+|(?:\$'(?:[^'\\]|\\[^])*'?|'[^']*'?|"(?:[^"\\]|\\[^])*"?|\\[^\n]|(?!&&)[^\s|;'"\\])+/g;
const OPERATOR = /^(?:&&|[|;\n]+)$/;

/** A word without its quotes. A variable in it stays as it was typed. */
function unquoted(typed: string): string {
  const piece = /'([^']*)'?|"((?:[^"\\]|\\[^])*)"?|\\([^])/g;
  const loosely = (_: string, single?: string, double?: string, escaped?: string): string =>
    single ?? double?.replace(/\\(["\\$`])/g, '$1') ?? escaped ?? '';
  return plainWords(typed)?.at(0) ?? typed.replace(piece, loosely);
}

/** Reads a step without loading a user's module. An unknown name gets the options of `load`. */
async function readStep(words: readonly string[]): Promise<StepCall & { others: string[] }> {
  const { name = '', rest } = splitName(words);
  const processor = (await findBuiltIn(name)) ?? (await findBuiltIn('load'));
  const { options, call, replay } = await readArguments(rest, processor);
  const others = rest.filter((word) => !replay.includes(word));
  return { processor, call, fields: options.fields ?? [], words: [name, ...replay], others };
}

const reader = {
  environment: {},
  readStep: (line: string) => readStep(plainWords(line) ?? [line]),
};

/** For the options of dfs itself, and for the words of a line that is no valid step. */
function hideInWord(word: string, before = ''): string {
  const [, label = '', value = word] = /^(-*[\w-]+=)([^]*)$/.exec(word) ?? [];
  const isHeaders = /^--http[_-]headers=?$/.test(label || before);
  const isVariable = /^\w+=$/.test(label) && isSecretName(label);
  const option = /^--([\w-]+)=?$/.exec(label || before)?.[1];
  if (isHeaders || isVariable || (option !== undefined && isSecretOption(option)))
    return label + HIDDEN;
  return label + redactValue(value).replace(/(http[_-]headers"\s*:)[^]*/, `$1${HIDDEN}`);
}

async function hideInCommand(words: readonly string[]): Promise<readonly string[]> {
  const start = words.findIndex((word) => word !== 'dfs' && !/^\w+=/.test(word));
  // The words after `amend N --` are a command of their own.
  const inner = words[start] === 'amend' ? words.indexOf('--') + 1 : 0;
  if (inner > 0) {
    const own = await hideInCommand(words.slice(0, inner - 1));
    return [...own, '--', ...(await hideInCommand(words.slice(inner)))];
  }
  const step = await readStep(words.slice(start)).catch(() => undefined);
  const oneByOne = (some: readonly string[]): string[] =>
    some.map((word, i) => hideInWord(word, some[i - 1]));
  if (start === -1 || step === undefined || (await findBuiltIn(step.words[0])) === undefined)
    return oneByOne(words);
  const recorded = await recordedWords(step, reader);
  if (recorded === step.words && oneByOne(step.others).join() === step.others.join())
    return [...oneByOne(words.slice(0, start)), ...words.slice(start)];
  const [name, ...rest] = recorded;
  return [...oneByOne(words.slice(0, start)), name, ...oneByOne(step.others), ...rest];
}

/** Returns the text as it was typed, unless it holds a secret. */
export async function lineWithoutSecrets(text: string): Promise<string> {
  const commands: { typed: string[]; operator: string }[] = [{ typed: [], operator: '' }];
  for (const [token] of text.replaceAll('\\\n', '').matchAll(TOKEN)) {
    if (OPERATOR.test(token)) commands.push({ typed: [], operator: token });
    else commands[commands.length - 1].typed.push(token);
  }
  const shown: string[] = [];
  let isChanged = false;
  for (const { typed, operator } of commands) {
    const words = typed.map(unquoted);
    const hidden = await hideInCommand(words);
    isChanged ||= hidden.some((word) => !words.includes(word));
    shown.push(operator, ...hidden.map((word) => typed[words.indexOf(word)] ?? shellQuote(word)));
  }
  return isChanged ? shown.filter((part) => part !== '').join(' ') : redactText(text);
}
