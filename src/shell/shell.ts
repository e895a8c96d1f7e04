import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Args, Declaration, Params } from '../params/declaration.js';
import type { Store } from '../store/store.js';
import type { Caller } from './caller.js';
import type { ShellOptions } from './options.js';
import type { Stdin } from './stdin.js';
import { say, stdoutIdentity, write } from './streams.js';

/** One command being run, with what surrounds it. */
export interface Shell {
  readonly caller: Caller;
  readonly store: Store;
  readonly options: ShellOptions;
  /** The words after its name that decide its result. */
  readonly replay: readonly string[];
  readonly stdin: Stdin;
  readonly commands: Commands;
  /** Runs a line of a script in this process. */
  readonly runWords: (words: readonly string[], caller: Caller, stdin: Stdin) => Promise<void>;
  /** Set once data has gone to stdout, where a reference would then be in the way. */
  hasOutput: boolean;
}

/** Something that dfs does other than a step, such as `history`. */
export interface Command<P extends Params = Params> extends Declaration<P> {
  /** Whether it ends as a step does, with a reference for the next one in a pipe. */
  readonly isStep?: boolean;
  run(args: Args<P>, shell: Shell): void | Promise<void>;
}

/** Commands by name. Each is imported only when used. */
export type Commands = Readonly<Record<string, () => Promise<{ readonly default: Command }>>>;

export async function findCommand(commands: Commands, name: string): Promise<Command | undefined> {
  return Object.hasOwn(commands, name) ? (await commands[name]()).default : undefined;
}

export function defineCommand<P extends Params>(command: Command<P>): Command<P> {
  return command;
}

/** The folder that holds the store, wherever a script has gone since it started. */
export function homeFolder({ caller, store }: Shell): string {
  return dirname(caller.home ?? store.root);
}

export function isQuiet({ options, caller }: Shell): boolean {
  return options.quiet ?? caller.quiet ?? false;
}

/** Whether the command has `--peek`, or is a line of a script that has it. */
export function isPeek({ options, caller }: Shell): boolean {
  return options.peek === true || caller.peek === true;
}

/** A message for the user, after the script's line if there is one. */
export function tell(shell: Shell, message: string): void {
  const { place } = shell.caller;
  if (!isQuiet(shell)) say(place === undefined ? message : `${place}: ${message}`);
}

/** This file is put in a script's chain once one of its lines has written data to stdout. */
export const HAS_OUTPUT = '.has-output';

export function noteOutput(shell: Shell): void {
  const { chain, stdout } = shell.caller;
  if (!shell.hasOutput && chain !== undefined && stdout === stdoutIdentity()) {
    writeFileSync(join(chain, HAS_OUTPUT), '');
  }
  shell.hasOutput = true;
}

/** Writes data to stdout, and gives whether anyone is still reading. */
export function emit(shell: Shell, data: string | Uint8Array): boolean {
  noteOutput(shell);
  return write(1, data);
}
