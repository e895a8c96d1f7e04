import { BARE, bindArguments, type Call, findParam } from '../params/bind.js';
import { looksLikeFieldSpec } from '../params/field-spec.js';
import type { Declaration } from '../params/declaration.js';
import { paramNamed } from '../params/given.js';
import { Word } from '../params/word.js';
import { readWord, type TypedOption } from './option-word.js';
import { SHELL_OPTIONS, type ShellOptions } from './options.js';

/** Options that change what a step gives, and so belong to the step when it is replayed. */
const REPLAYED = ['args', 'kwargs'];

/**
 * Whether the shell handles this option, and not the processor. The shell wins, except that a
 * processor may have its own `--version`, `--peek` or `--fields`.
 */
function isShellOption({ name, owner, value = '' }: TypedOption, own?: Declaration): boolean {
  if (owner !== SHELL_OPTIONS) return false;
  // If a processor takes options of any name, `--peek=VALUE` is meant for it.
  if (name === 'peek' && value !== '' && own?.extra !== undefined) return false;
  if (own === undefined || findParam(own, name) === undefined) return true;
  return name === 'fields' ? looksLikeFieldSpec(value) : name !== 'version' && name !== 'peek';
}

/** `script --args` is a flag. The shell's `--args` is always followed by a list. */
function ownersAt(words: readonly string[], at: number, own?: Declaration): Declaration[] {
  if (own === undefined) return [SHELL_OPTIONS];
  const isOwnFlag =
    words[at] === '--args' &&
    paramNamed(own, 'args')?.type.isFlag === true &&
    !/^\s*\[/.test(words.at(at + 1) ?? '');
  return isOwnFlag ? [own] : [SHELL_OPTIONS, own];
}

/**
 * The words that replay a shell option. `--fields` is always spelt one way, so later code can find
 * it.
 */
function replayedWords({ name, value }: TypedOption, typed: readonly string[]): readonly string[] {
  if (name === 'fields' && value !== undefined) return [`--fields=${value}`];
  return REPLAYED.includes(name) ? typed : [];
}

/** The first word that is not an option names what to run. */
export function splitName(words: readonly string[]): { name?: string; rest: readonly string[] } {
  for (let at = 0; at < words.length;) {
    const reading = readWord(words, at, [SHELL_OPTIONS]);
    if (reading.endsOptions) break;
    if (reading.options.length === 0) return { name: words[at], rest: words.toSpliced(at, 1) };
    at += reading.words.length;
  }
  return { rest: words };
}

export interface Arguments {
  readonly options: ShellOptions;
  readonly call: Call;
  /** The words that decide the step's result. */
  readonly replay: readonly string[];
}

/** Sorts the words after the name into the shell's options and the call of `declaration`. */
export async function readArguments(
  words: readonly string[],
  declaration?: Declaration,
): Promise<Arguments> {
  const [forShell, named]: [string, unknown][][] = [[], []];
  const positional: string[] = [];
  const replay: string[] = [];
  for (let at = 0; at < words.length;) {
    const {
      options,
      words: typed,
      endsOptions,
    } = readWord(words, at, ownersAt(words, at, declaration));
    if (endsOptions) {
      positional.push(...words.slice(at + 1));
      replay.push(...words.slice(at));
      break;
    }
    at += typed.length;
    if (options.length === 0) {
      positional.push(...typed);
      replay.push(...typed);
    }
    for (const option of options) {
      const isShell = isShellOption(option, declaration);
      const value = option.value === undefined ? BARE : new Word(option.value);
      (isShell ? forShell : named).push([option.name, value]);
      replay.push(...(isShell ? replayedWords(option, typed) : typed));
    }
  }
  const shell = await bindArguments(SHELL_OPTIONS, { positional: [], named: forShell });
  const call = {
    positional: [...positional.map((word) => new Word(word)), ...(shell.args ?? [])],
    named: [...named, ...Object.entries(shell.kwargs ?? {})],
  };
  return { options: shell, call, replay };
}
