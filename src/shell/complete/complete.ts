import { findParam } from '../../params/bind.js';
import type { Declaration } from '../../params/declaration.js';
import type { Completion } from '../../params/param.js';
import { builtInNames, findBuiltIn } from '../../processors/index.js';
import { harmless } from '../../terminal/harmless.js';
import { splitName } from '../argv.js';
import { SHELL_OPTIONS } from '../options.js';
import { isKeptByUser, userProcessorNames } from '../runnable.js';
import { type Commands, findCommand } from '../shell.js';
import { type Choice, NO_CHOICE } from './choice.js';
import { codeChoice, openedFieldChoice } from './code.js';
import { offers } from './offers.js';
import { readTyped, type UnfinishedCommand } from './typed.js';

export interface Completions {
  /** The end of the line that a candidate replaces. */
  readonly typed: string;
  readonly candidates: string[];
}

const unescaped = (raw: string): string => raw.replace(/\\(.)/g, '$1');

function valueChoice(kind: Completion | undefined, raw: string): Choice {
  if (kind === 'expression' || kind === 'sql') return codeChoice(raw, kind);
  const typed = raw.replace(
    kind === 'field' ? /^.*[,=:][+-]?|^['"]?[+-]?/ : kind === 'resource' ? /^.*,|^['"]/ : /^['"]/,
    '',
  );
  return { typed, names: kind === undefined ? [] : offers(kind, unescaped(typed)) };
}

function optionChoice(declarations: readonly Declaration[], raw: string): Choice {
  const [, name, value] = /^--?([^=]*)(?:=([^]*))?$/.exec(raw) as unknown as [
    string,
    string,
    string?,
  ];
  if (value === undefined) {
    const params = declarations.flatMap((declaration) => Object.entries(declaration.params));
    return {
      typed: raw,
      names: params.map(([key, { type }]) => `--${key}${type.isFlag ? '' : '='}`),
    };
  }
  const owner = declarations.find((declaration) => findParam(declaration, name) !== undefined);
  return valueChoice(owner?.params[findParam(owner, name) as string].type.completes, value);
}

async function choose({ words, raw }: UnfinishedCommand, commands: Commands): Promise<Choice> {
  const opened = openedFieldChoice(raw);
  if (opened !== undefined) return opened;
  if (/^['"]\s*(?:lambda|row\s*=>)/.test(raw)) return codeChoice(raw, 'expression');
  const { name, rest } = splitName(words);
  const declaration =
    name === undefined || (await isKeptByUser(name, commands))
      ? undefined
      : ((await findCommand(commands, name)) ?? (await findBuiltIn(name)));
  if (raw.startsWith('-'))
    return optionChoice(declaration ? [declaration, SHELL_OPTIONS] : [SHELL_OPTIONS], raw);
  if ((name === undefined && !/[./]/.test(raw.replace('bcodmo.', ''))) || name === 'help') {
    return {
      typed: raw,
      names: [...builtInNames(), ...Object.keys(commands), ...(await userProcessorNames())],
    };
  }
  if (declaration === undefined) return valueChoice('path', raw);
  const { positional = [], params } = declaration;
  const index = rest.filter((word) => !word.startsWith('-')).length;
  const restIndex = positional.indexOf(declaration.rest ?? '');
  const key = positional.at(restIndex >= 0 ? Math.min(index, restIndex) : index);
  return valueChoice(key === undefined ? undefined : params[key].type.completes, raw);
}

/**
 * What Tab offers at the end of `line`. Names come from users' files, so each is escaped, and one
 * that could end the quotes it would stand in is left out.
 */
export async function complete(line: string, commands: Commands): Promise<Completions> {
  const state = readTyped(line);
  // A damaged checkpoint or a closed folder means no offer, not an error in mid-line.
  const {
    typed,
    names,
    spell = (name: string): string => name,
  } = await choose(state, commands).catch(() => NO_CHOICE);
  const escape = (name: string): string => name.replace(/[^\p{L}\p{N}_@%+=:,./~-]/gu, '\\$&');
  const candidates = [...new Set(names)]
    .filter((name) => harmless(name) === name && !(state.isQuoted && /['"`$\\!]/.test(name)))
    .map((name) => spell(state.isQuoted ? name : escape(name)))
    .filter((candidate) => candidate.startsWith(typed));
  return { typed, candidates: candidates.sort() };
}
