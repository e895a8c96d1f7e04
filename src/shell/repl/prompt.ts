/** Where the REPL's lines come from. */
import { createInterface } from 'node:readline';
import { Readable } from 'node:stream';
import { harmless } from '../../terminal/harmless.js';
import { COMMANDS } from '../commands/index.js';
import { complete } from '../complete/complete.js';
import type { Stdin } from '../stdin.js';
import { say, write } from '../streams.js';
import { HISTORY_SIZE, readHistory } from './history.js';

/** Ctrl-C at the prompt, which drops what has been typed. */
export const CANCELLED = Symbol('cancelled');

/** An empty line among pasted ones, which is no request for the system shell. */
export const PASTED_BLANK = Symbol('pasted blank');

/** `undefined` means the end of input. */
export type Answer = string | typeof CANCELLED | typeof PASTED_BLANK | undefined;

export type Prompt = (text: string) => Promise<Answer>;

/** Lines from a pipe or a file. */
export function pipedPrompt(stdin: Stdin): Prompt {
  const lines = createInterface({ input: Readable.from(stdin.data()), crlfDelay: Infinity })[
    Symbol.asyncIterator
  ]();
  return async () => (await lines.next()).value as string | undefined;
}

/** Between questions the terminal is left alone, so that a step or a program such as vi has it. */
export function terminalPrompt(): Prompt {
  const terminal = createInterface({
    input: process.stdin,
    output: process.stderr,
    history: readHistory(),
    historySize: HISTORY_SIZE,
    completer(line: string, done: (error: null, result: [string[], string]) => void) {
      void complete(line, COMMANDS).then(({ candidates, typed }) => {
        done(null, [candidates, typed]);
      });
    },
  });
  // Pasted lines arrive together, and wait here for their turn, when each is shown again.
  let answers: Answer[] = [];
  let isPaste = false;
  let wake = (): void => undefined;
  const answer = (line: Answer): void => {
    answers.push(line);
    wake();
  };
  terminal.on('line', answer);
  terminal.on('close', () => {
    say('');
    answer(undefined);
  });
  terminal.on('SIGINT', () => {
    terminal.write(null, { ctrl: true, name: 'e' });
    say('^C');
    Object.assign(terminal, { line: '', cursor: 0, prevRows: 0 });
    answer(CANCELLED);
  });
  // Ctrl-C during a step reaches this process too. It drops the lines pasted after that step.
  process.on('SIGINT', () => (answers = answers.filter((each) => each === undefined)));
  return async (text) => {
    if (answers.length === 0) {
      process.stdin.setRawMode(true);
      terminal.setPrompt(text);
      terminal.prompt(true);
      process.stdin.resume();
      await new Promise<void>((resolve) => (wake = resolve));
      process.stdin.pause().setRawMode(false);
      isPaste = answers.length > 1;
    } else if (typeof answers[0] === 'string' && answers[0] !== '')
      write(2, `${harmless(text + answers[0])}\n`);
    const next = answers.shift();
    return isPaste && typeof next === 'string' && next.trim() === '' ? PASTED_BLANK : next;
  };
}
