import { openSync } from 'node:fs';
import { removeLeftovers } from '../../base/leftovers.js';
import { sizeOfPackage } from '../../chain/change.js';
import { shortName } from '../../store/named.js';
import { isCheckpoint } from '../../store/state.js';
import { Store } from '../../store/store.js';
import type { Caller } from '../caller.js';
import { showFailure } from '../failure.js';
import { runWords } from '../run-words.js';
import { Bash } from '../script/bash.js';
import { dispatch, givenWayHint } from '../script/dispatch.js';
import { isUnfinished } from '../script/lines.js';
import { Stdin } from '../stdin.js';
import { isTerminal, say, stdoutIdentity } from '../streams.js';
import { refuseMisreadLine, refuseWaitingProgram, selectsFields } from './first-guesses.js';
import { remember } from './history.js';
import { CANCELLED, PASTED_BLANK, pipedPrompt, type Prompt, terminalPrompt } from './prompt.js';
import { lineWithoutSecrets } from './without-secrets.js';

const INTERRUPTED = 130;
const DFS_PROMPT = 'dfs > ';

function sayWhereFolderStands(): void {
  const state = new Store().current();
  if (!isCheckpoint(state))
    say('No data here yet. Try: load FILE. Type help for more, exit to leave.');
  else say(`Resuming at checkpoint ${shortName(state.name)} (${sizeOfPackage(state.pkg)}).`);
}

/** One command, over as many lines as it takes. */
async function readCommand(prompt: Prompt, first: string): ReturnType<Prompt> {
  let text = await prompt(first);
  if (typeof text === 'string' && first === DFS_PROMPT && selectsFields(text)) return text;
  while (typeof text === 'string' && isUnfinished(text)) {
    const more = await prompt('> '.padStart(first.length));
    if (more === CANCELLED) return more;
    if (more === undefined) break;
    text += `\n${more === PASTED_BLANK ? '' : more}`;
  }
  return text;
}

class Repl {
  private isSystemShell = false;
  private readonly caller: Caller;
  private readonly bash: Bash;
  private readonly noStdin = new Stdin(openSync('/dev/null', 'r'), false);

  constructor(private readonly atTerminal: boolean) {
    this.caller = { kind: atTerminal ? 'terminal' : 'repl', stdout: stdoutIdentity() };
    this.bash = new Bash({ args: ['dfs'], stdin: atTerminal ? 0 : 'ignore', isScript: false });
  }

  /** Gives the status of the last command. */
  async loop(prompt: Prompt): Promise<number> {
    for (let status = 0; ;) {
      try {
        const label = this.isSystemShell ? '$ ' : DFS_PROMPT;
        const text = await readCommand(prompt, label);
        if (typeof text === 'symbol') continue;
        if (text) this.record(label, await lineWithoutSecrets(text));
        if (text === undefined || /^\s*(?:exit|quit)\s*$/.test(text))
          return text === undefined && !this.atTerminal ? status : 0;
        if (text.trim() === '') this.switchShell();
        else status = await this.run(text);
        if (this.bash.hasExited && /^\s*exit\s/.test(text)) return status;
      } catch (error) {
        status = showFailure(error);
      }
    }
  }

  /** A typed command is remembered. A piped one is shown, so that stderr reads as a transcript. */
  private record(label: string, text: string): void {
    if (this.atTerminal) remember(text);
    else say(label + text.replaceAll('\n', `\n${'> '.padStart(label.length)}`));
  }

  private switchShell(): void {
    if (!this.atTerminal) return;
    this.isSystemShell = !this.isSystemShell;
    if (this.isSystemShell) say('System shell. Enter on an empty line returns to dfs.');
  }

  private async run(text: string): Promise<number> {
    if (!this.isSystemShell) await refuseMisreadLine(text);
    if (!this.isSystemShell && this.atTerminal) await refuseWaitingProgram(text);
    const line = this.isSystemShell ? { bash: text } : await dispatch(text, this.bash);
    // At a terminal every step runs in a process of its own, so that Ctrl-C can stop it at any
    // moment.
    if (line.words !== undefined && !this.atTerminal) {
      if (line.words.length > 0) await runWords(line.words, this.caller, this.noStdin);
      return 0;
    }
    const folder = process.cwd();
    const status = await this.bash.run(line.bash, this.caller);
    if (status === INTERRUPTED) {
      say(' interrupted');
      removeLeftovers(new Store().root);
    }
    const hint = status === 0 ? undefined : givenWayHint(line);
    if (hint !== undefined) say(hint);
    if (process.cwd() !== folder) sayWhereFolderStands();
    return status;
  }
}

export async function runRepl(stdin: Stdin): Promise<number> {
  const atTerminal = isTerminal(0);
  try {
    sayWhereFolderStands();
  } catch (error) {
    showFailure(error);
  }
  return new Repl(atTerminal).loop(atTerminal ? terminalPrompt() : pipedPrompt(stdin));
}
