import type { ChildProcess } from 'node:child_process';
import { delimiter, join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { BUNDLE_FOLDER } from '../../base/build-info.js';
import { exitStatus } from '../../base/exit-status.js';
import { childProcess } from '../../base/slow-modules.js';
import { shellQuote } from '../../base/words.js';
import { builtInNames } from '../../processors/index.js';
import { type Caller, CALLER_VARIABLE } from '../caller.js';
import { COMMANDS } from '../commands/index.js';
import { setEnvironment } from '../environment.js';
import { isFirstName } from '../first-names.js';
import { isOnPath } from './programs.js';

/** First on the PATH of a line, so that its `dfs` is this one. */
const BIN = join(BUNDLE_FOLDER, '..', 'bin');

/** A bash function that runs its arguments as a dfs step, unless the system has such a command. */
export const RUN_STEP = '__dfs_step';

/** The names of dfs's own processors and commands. */
export function stepNames(): string[] {
  return [...builtInNames(), ...Object.keys(COMMANDS)];
}

/** Lets a step stand anywhere in a line without `dfs` in front, in bash 3.2 too. */
function stepFunctions(): string[] {
  const dfs = [process.execPath, join(BIN, 'dfs')].map(shellQuote).join(' ');
  const firstNames = stepNames().filter(isFirstName);
  const laterNames = stepNames().filter((name) => !isFirstName(name));
  return [
    `${RUN_STEP}() { if type -- "$1" >/dev/null 2>&1; then "$@"; else ${dfs} "$@"; fi; }`,
    // A program of the same name still wins if a later line puts it on the PATH.
    `__dfs_named() { if type -P "$1" >/dev/null; then command "$@"; else ${dfs} "$@"; fi; }`,
    // Names added after the first release get no function unless bash needs one (before version 4),
    // so that `command -v NAME` still tests for a program.
    `__dfs_later=; [[ $BASH_VERSINFO -ge 4 ]] || __dfs_later='${laterNames.join(' ')}'`,
    `for __dfs_name in ${firstNames.join(' ')} $__dfs_later`,
    'do type $__dfs_name >/dev/null 2>&1 || eval "function $__dfs_name { __dfs_named $__dfs_name \\"\\$@\\"; }"; done',
    // From bash 4 on, dfs also gets any other unknown word, and can say what was meant.
    `command_not_found_handle() { ${dfs} "$@"; }`,
  ];
}

/**
 * Reads a caller and a line from one descriptor, runs the line, and reports its status, folder,
 * aliases, functions and environment on another. It is one line long, so that bash's own messages count lines from 1.
 */
function driver(setup: string): string {
  return [
    'exec 61<&3 62>&4 3<&- 4>&-',
    'shopt -s expand_aliases',
    ...stepFunctions(),
    '__dfs_return() { return "$1"; }',
    `__dfs_report() { [[ $__dfs_busy ]] || return 0; __dfs_busy=; { printf '%s\\0' "$__dfs_status" "$PWD" "$(umask)"; compgen -a -A function 2>/dev/null || :; printf '.\\0'; command -p env -0; printf '\\0'; } >&62; }`,
    '__dfs_status=0 __dfs_busy=',
    setup,
    `while __dfs_report; IFS= read -r -d '' ${CALLER_VARIABLE} <&61 && IFS= read -r -d '' __dfs_line <&61; do export ${CALLER_VARIABLE}`,
    '__dfs_busy=1; __dfs_return $__dfs_status; eval "$__dfs_line" 61<&- 62>&-; __dfs_status=$?; done',
  ].join('; ');
}

const STOP_AT_FAILURE = 'set -e -o pipefail';
const SURVIVE_CTRL_C = `trap 'if [[ $__dfs_busy ]]; then __dfs_status=130; continue 999; fi' INT`;

export interface BashOptions {
  /** `$0`, then `$1` and the rest. */
  readonly args: readonly string[];
  readonly stdin: number | 'ignore';
  readonly isScript: boolean;
}

/** Makes this process's folder and environment those of bash, so that plain lines see the same. */
function adopt(folder: string, umask: string, variables: readonly string[]): void {
  const pairs = variables.map((entry) => entry.split(/=([^]*)/, 2) as [string, string]);
  setEnvironment(
    Object.fromEntries(pairs.filter(([name]) => ![CALLER_VARIABLE, 'SHLVL', '_'].includes(name))),
  );
  process.umask(umask);
  try {
    process.chdir(folder);
  } catch {
    // The folder has been removed. The next step will say so if it needs it.
  }
}

/** One bash for all the lines of a script or REPL that need it, so that variables and `cd` last. */
export class Bash {
  /** Whether the last line ended bash, by `exit` or by failing. */
  hasExited = false;
  private child: ChildProcess | undefined;
  /** Its aliases and functions after the last line. */
  private defined: readonly string[] | undefined;
  private settle: (status: number) => void = () => undefined;

  constructor(private readonly options: BashOptions) {}

  /** Gives the line's exit status. */
  run(text: string, caller: Caller, lineNumber = 1): Promise<number> {
    const { stdio } = (this.child ??= this.start());
    return new Promise((settle) => {
      this.settle = settle;
      (stdio[3] as Writable).write(
        `${JSON.stringify(caller)}\0${'\n'.repeat(lineNumber - 1)}${text}\0`,
      );
    });
  }

  /** Whether the word may be an alias, a function or a program to bash. This does not start it. */
  mayKnow(word: string): boolean {
    const { env } = process;
    const isInherited = Boolean(env.BASH_ENV) || `BASH_FUNC_${word}%%` in env;
    return (this.defined?.includes(word) ?? isInherited) || isOnPath(word);
  }

  /** Lets bash end, which runs its EXIT trap. */
  async close(): Promise<void> {
    const { child } = this;
    if (child === undefined) return;
    await new Promise((settle) => {
      this.settle = settle;
      (child.stdio[3] as Writable).end();
    });
  }

  private start(): ChildProcess {
    const { args, stdin, isScript } = this.options;
    const program = driver(isScript ? STOP_AT_FAILURE : SURVIVE_CTRL_C);
    const PATH = [BIN, process.env.PATH].join(delimiter);
    const child = childProcess().spawn('bash', ['--norc', '-c', program, ...args], {
      stdio: [stdin, 'inherit', 'inherit', 'pipe', 'pipe'],
      env: { ...process.env, PATH },
    });
    this.hasExited = false;
    let report = '';
    (child.stdio[4] as Readable).setEncoding('utf8').on('data', (text: string) => {
      if (!(report += text).endsWith('\0\0')) return;
      const [status, folder, umask, defined, ...variables] = report.slice(0, -2).split('\0');
      report = '';
      this.defined = defined.split('\n');
      adopt(folder, umask, variables);
      this.settle(Number(status));
    });
    child.stdio[3]?.on('error', () => undefined);
    child.on('exit', (status, signal) => {
      [this.child, this.defined, this.hasExited] = [undefined, undefined, true];
      this.settle(exitStatus(status, signal));
    });
    return child;
  }
}
