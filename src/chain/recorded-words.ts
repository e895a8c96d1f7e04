/**
 * The words that the history keeps of a step. They come from the parsed call, so every spelling of
 * an argument is treated alike: secrets are hidden, and a variable becomes its option.
 */
import {
  HEADERS_NAME,
  HIDDEN,
  redactData,
  redactHeaders,
  redactLocation,
  redactText,
  redactValue,
} from '../base/secrets.js';
import { shellQuote } from '../base/words.js';
import { BARE, type Call } from '../params/bind.js';
import type { Declaration } from '../params/declaration.js';
import { paramAt, paramNamed, valuesFor } from '../params/given.js';
import type { ParamType } from '../params/param.js';
import { jsonOrText, Word } from '../params/word.js';
import { stringifyJson } from '../values/json-write.js';
import type { Session } from './session.js';
import type { StepCall } from './step-call.js';

type Reader = Pick<Session, 'readStep' | 'environment'>;
type Holds = ParamType<unknown>['holds'];

/** A user's own processor declares nothing about secrets, but the name of an option may tell. */
export function isSecretOption(name: string): boolean {
  return /(?:^|[_-])(?:password|passwd|secret|token|(?:api|access|secret)[_-]?key)$/i.test(name);
}

function jsonIn(word: string): unknown {
  try {
    return jsonOrText(word);
  } catch {
    // The step will fail on this word, but the REPL still has to remember the typed line.
    return word;
  }
}

/** A command that is an argument of another. */
export async function recordedLine(line: string, reader: Reader): Promise<string> {
  const step = await reader.readStep(line).catch(() => undefined);
  if (step === undefined) return redactText(line);
  const words = await recordedWords(step, reader);
  return words === step.words ? line : words.map(shellQuote).join(' ');
}

async function recordedData(data: unknown, holds: Holds, reader: Reader): Promise<unknown> {
  if (holds === 'headers') return redactHeaders(data);
  if (holds === undefined) return redactData(data);
  if (Array.isArray(data)) return Promise.all(data.map((x) => recordedData(x, holds, reader)));
  if (typeof data !== 'string') return redactData(data);
  const isCommand = holds === 'commands' || (holds === 'sources' && /^load\s/.test(data));
  return isCommand ? recordedLine(data, reader) : redactLocation(data);
}

/** The value without its secrets. If it has none, the very same object is returned. */
async function recordedValue(value: unknown, holds: Holds, reader: Reader): Promise<unknown> {
  if (value === BARE) return value;
  const data = value instanceof Word ? jsonIn(value.text) : value;
  const recorded = await recordedData(data, holds, reader);
  if (stringifyJson(recorded) === stringifyJson(data)) return value;
  if (!(value instanceof Word)) return recorded;
  return new Word(typeof recorded === 'string' ? recorded : stringifyJson(recorded));
}

/** The options that variables stand in for, because the call does not give them. */
function fromEnvironment(declaration: Declaration, call: Call, reader: Reader): Call['named'] {
  return Object.entries(declaration.params).flatMap(([key, param]) => {
    const word = param.fromEnvironment?.(reader.environment);
    if (word === undefined || valuesFor(declaration, call, param).length > 0) return [];
    return [[key, word === true ? BARE : new Word(word)] as const];
  });
}

/** The call without its secrets, and with the options that variables stand in for. */
export async function recordedCall(
  declaration: Declaration,
  call: Call,
  reader: Reader,
): Promise<Call> {
  const positional = call.positional.map((value, i) =>
    recordedValue(value, paramAt(declaration, i)?.type.holds, reader),
  );
  const named = call.named.map(async ([name, value]) => {
    const type = paramNamed(declaration, name)?.type;
    if (isSecretOption(name) && value !== BARE && type?.isFlag !== true)
      return [name, new Word(HIDDEN)] as const;
    const holds = HEADERS_NAME.test(name) ? 'headers' : type?.holds;
    return [name, await recordedValue(value, holds, reader)] as const;
  });
  return {
    positional: await Promise.all(positional),
    named: [...(await Promise.all(named)), ...fromEnvironment(declaration, call, reader)],
  };
}

/** The words that `readArguments` would read as this call. */
export function wordsOfCall({ positional, named }: Call, fields: readonly string[]): string[] {
  const isTyped = (value: unknown): boolean => value instanceof Word || value === BARE;
  const words = positional.filter((value) => value instanceof Word).map(({ text }) => text);
  const args = positional.filter((value) => !isTyped(value));
  const kwargs = named.filter(([, value]) => !isTyped(value));
  const options = [
    ...named
      .filter(([, value]) => isTyped(value))
      .map(([name, value]) => (value instanceof Word ? `--${name}=${value.text}` : `--${name}`)),
    ...(args.length > 0 ? [`--args=${stringifyJson(args)}`] : []),
    ...(kwargs.length > 0 ? [`--kwargs=${stringifyJson(Object.fromEntries(kwargs))}`] : []),
    ...fields,
  ];
  const looksLikeOption = words.some((word) => /^-[-A-Za-z_]/.test(word));
  return looksLikeOption ? [...options, '--', ...words] : [...words, ...options];
}

function valuesOf({ positional, named }: Call): unknown[] {
  return [...positional, ...named.map(([, value]) => value)];
}

/** Returns the step's own list of words if there is nothing to hide or to add. */
export async function recordedWords(step: StepCall, reader: Reader): Promise<readonly string[]> {
  const { processor, call, words } = step;
  // Without a processor there are only `--fields`, and a row function's name is its source.
  const [name, ...rest] = processor === undefined ? ['', ...words] : words;
  const fields = step.fields.length > 0 ? rest.filter((word) => word.startsWith('--fields=')) : [];
  const recorded = processor === undefined ? call : await recordedCall(processor, call, reader);
  const [shownName, ...shownFields] = [name, ...fields].map(redactValue);
  const before = [name, ...fields, ...valuesOf(call)];
  const after = [shownName, ...shownFields, ...valuesOf(recorded)];
  if (after.every((value, i) => i < before.length && value === before[i])) return words;
  const ownFields = recorded.named.flatMap(([key, value]) =>
    key === 'fields' && value instanceof Word ? [`--fields=${value.text}`] : [],
  );
  const shellFields = shownFields.filter((word) => !ownFields.includes(word));
  return [...(processor === undefined ? [] : [shownName]), ...wordsOfCall(recorded, shellFields)];
}
