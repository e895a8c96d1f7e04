/** What the first word of a command names. */
import { readSync, statSync } from 'node:fs';
import { delimiter } from 'node:path';
import { quote, UsageError } from '../base/errors.js';
import { withFile } from '../base/files.js';
import { nearest } from '../base/suggest.js';
import type { Processor } from '../engine/processor.js';
import { isFunctionText } from '../params/function.js';
import { builtInNames, findBuiltIn, isBuiltIn } from '../processors/index.js';
import { isFirstName } from './first-names.js';
import { isProgram } from './script/programs.js';
import { type Command, type Commands, findCommand } from './shell.js';

export type Runnable =
  | { readonly processor: Processor; readonly command?: undefined; readonly script?: undefined }
  | { readonly command: Command; readonly processor?: undefined; readonly script?: undefined }
  | { readonly script: string; readonly processor?: undefined; readonly command?: undefined };

const MODULE = /\.(?:[cm]?js|py)(?::[\w$]+)?$/;

export function processorFolders(): string[] {
  return (process.env.DFS_PROCESSOR_PATH ?? '').split(delimiter).filter((folder) => folder !== '');
}

function hasShebang(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const start = Buffer.alloc(256);
    withFile(path, 'r', (fd) => readSync(fd, start));
    return /^(?:\uFEFF)?#!.*\bdfs(?:\s|\0)/.test(start.toString());
  } catch {
    return false;
  }
}

export async function userProcessorNames(): Promise<string[]> {
  const folders = processorFolders();
  if (folders.length === 0) return [];
  return (await import('../processors/run/user/find.js')).listUserProcessors(folders);
}

/**
 * Whether a built-in of this name was added after the first release. A user's own then wins over
 * it.
 */
export function isLaterName(name: string, commands: Commands = {}): boolean {
  return (isBuiltIn(name) || Object.hasOwn(commands, name)) && !isFirstName(name);
}

/** Whether the name means a script or a module of the user's, though a later built-in has it too. */
export async function isKeptByUser(name: string, commands?: Commands): Promise<boolean> {
  if (!isLaterName(name, commands)) return false;
  return hasShebang(name) || (await userProcessorNames()).includes(name);
}

/** Whether a line of a script that starts with this word is a dfs command, not a system one. */
export async function isDfsWord(word: string, commands: Commands): Promise<boolean> {
  if (isBuiltIn(word) || Object.hasOwn(commands, word) || word.startsWith('-')) return true;
  if (isFunctionText(word) || /\.(?:dfs|mjs)(?::[\w$]+)?$/.test(word) || hasShebang(word))
    return true;
  if (MODULE.test(word) && word.includes('/')) return !isProgram(word);
  return (await userProcessorNames()).includes(word);
}

async function unknown(name: string, commands: Commands): Promise<UsageError> {
  const match = nearest(name, [
    ...builtInNames(),
    ...Object.keys(commands),
    ...(await userProcessorNames()),
  ]);
  let hint = match === undefined ? 'dfs --help lists them.' : `Did you mean ${quote(match)}?`;
  if (/\.\w+$/.test(name) && match === undefined) hint = `To read a data file: dfs load ${name}`;
  hint = (await (await import('./help/search.js')).inDfsThatIs(name, commands)) ?? hint;
  return new UsageError('unknown-processor', `unknown processor ${quote(name)}`, { hint });
}

export async function findRunnable(name: string, commands: Commands): Promise<Runnable> {
  if (!(await isKeptByUser(name, commands))) {
    const command = await findCommand(commands, name);
    if (command !== undefined) return { command };
    const builtIn = await findBuiltIn(name);
    if (builtIn !== undefined) return { processor: builtIn };
  }
  if (isFunctionText(name) || /^\s*lambda\s/.test(name)) {
    const { rowFunctionProcessor } = await import('../processors/run/row-function.js');
    return { processor: await rowFunctionProcessor(name) };
  }
  if (name.endsWith('.dfs') || hasShebang(name)) return { script: name };
  if (MODULE.test(name) || processorFolders().length > 0) {
    const { findUserProcessor } = await import('../processors/run/user/find.js');
    const processor = await findUserProcessor(name, processorFolders());
    if (processor !== undefined) return { processor };
  }
  throw await unknown(name, commands);
}
