import { BARE, bindArguments, type Call, findParam } from '../params/bind.js';
import { looksLikeFieldSpec } from '../params/field-spec.js';
import type { Declaration } from '../params/declaration.js';
import { Word } from '../params/word.js';
import { SHELL_OPTIONS, type ShellOptions } from './options.js';

/** `-` alone and negative numbers are arguments. */
const OPTION = /^(?:--(?=[^=])|-(?=[A-Za-z_]))([^=]+)(?:=([^]*))?$/;
const FLAG_CLUSTER = /^-[cpq]{2,3}$/;

/** Options that change what a step gives, and so belong to the step when it is replayed. */
const REPLAYED = ['args', 'kwargs'];

interface Option {
  readonly name: string;
  readonly value: Word | typeof BARE;
  /** Which of the shell's options it is, if any. */
  readonly shellKey: string | undefined;
  readonly words: readonly string[];
}

/** The option at `words[at]`. One that needs a value and has no `=` takes the next word. */
function readOption(words: readonly string[], at: number, own?: Declaration): Option | undefined {
  const match = OPTION.exec(words[at]) as [string, string, string | undefined] | null;
  if (match === null) return undefined;
  const owners = own === undefined ? [SHELL_OPTIONS] : [SHELL_OPTIONS, own];
  const isFlag = (name: string): boolean | undefined => {
    const owner: Declaration | undefined = owners.find(
      (each) => findParam(each, name) !== undefined,
    );
    return owner && owner.params[findParam(owner, name) as string].type.isFlag === true;
  };
  let [, name, value] = match;
  let taken = 1;
  if (
    value === undefined &&
    isFlag(name) === undefined &&
    /^no[-_]/.test(name) &&
    isFlag(name.slice(3))
  ) {
    [name, value] = [name.slice(3), 'no'];
  } else if (value === undefined && isFlag(name) === false && at + 1 < words.length) {
    if (!words[at + 1].startsWith('--')) value = words[at + taken++];
  }
  const isDeclared = own !== undefined && findParam(own, name) !== undefined;
  const isOwn =
    isDeclared && (name === 'version' || (name === 'fields' && !looksLikeFieldSpec(value ?? '')));
  return {
    name,
    value: value === undefined ? BARE : new Word(value),
    shellKey: isOwn ? undefined : findParam(SHELL_OPTIONS, name),
    words: words.slice(at, at + taken),
  };
}

/** `--fields` has one spelling there, by which a command of several steps finds it. */
function replayedWords({ shellKey, value, words }: Option): readonly string[] {
  if (shellKey === 'fields' && value instanceof Word) return [`--fields=${value.text}`];
  return shellKey === undefined || REPLAYED.includes(shellKey) ? words : [];
}

/** The first word that is not an option names what to run. */
export function splitName(words: readonly string[]): { name?: string; rest: readonly string[] } {
  for (let at = 0; at < words.length && words[at] !== '--';) {
    const option = readOption(words, at);
    if (option === undefined) return { name: words[at], rest: words.toSpliced(at, 1) };
    at += option.words.length;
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
  const options: Option[] = [];
  const positional: unknown[] = [];
  const replay: string[] = [];
  let isOver = false;
  for (let at = 0; at < words.length;) {
    const word = words[at];
    const option = isOver ? undefined : readOption(words, at, declaration);
    at += option?.words.length ?? 1;
    if (option === undefined) {
      if (word === '--' && !isOver) isOver = true;
      else positional.push(new Word(word));
      replay.push(word);
    } else if (FLAG_CLUSTER.test(word)) {
      options.push(...[...word.slice(1)].map((letter) => readOption([`-${letter}`], 0) as Option));
    } else {
      options.push(option);
      replay.push(...replayedWords(option));
    }
  }
  const named = (isShell: boolean): Call['named'] =>
    options
      .filter(({ shellKey }) => (shellKey !== undefined) === isShell)
      .map((o) => [o.name, o.value]);
  const shell = await bindArguments(SHELL_OPTIONS, { positional: [], named: named(true) });
  const call = {
    positional: [...positional, ...(shell.args ?? [])],
    named: [...named(false), ...Object.entries(shell.kwargs ?? {})],
  };
  return { options: shell, call, replay };
}
