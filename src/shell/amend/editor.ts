/** The plan for `amend` alone: the history as a script in the user's editor, and read back. */
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { DfsError, UsageError } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import type { PastStep } from '../../chain/past-steps.js';
import { type PlannedStep, repeated, type ReplayPlan } from '../../chain/replay/plan.js';
import { scratchPath } from '../../table/scratch.js';
import { lineWithoutSecrets } from '../repl/without-secrets.js';
import { splitScript } from '../script/lines.js';
import { homeFolder, type Shell } from '../shell.js';
import { isTerminal } from '../streams.js';
import { plainWords } from '../words.js';

const HEADING = `# Change, add, remove or move steps, then save and leave the editor.
# dfs replays them from the first that differs. An empty file changes nothing.
`;

function historyText(history: readonly PastStep[], home: string): string {
  const lines = history.flatMap(({ step: { words, folder = '.' } }, i) => {
    const before = i === 0 ? '.' : (history[i - 1].step.folder ?? '.');
    const way = relative(resolve(home, before), resolve(home, folder));
    return way === '' ? [words] : [['cd', '--', way], words];
  });
  return `${HEADING}\n${lines.map((words) => words.map(shellQuote).join(' ')).join('\n')}\n`;
}

function editorCommand(): string {
  const editor = process.env.VISUAL || process.env.EDITOR || (isTerminal(2) ? 'vi' : undefined);
  if (editor !== undefined) return editor;
  throw new UsageError('no-editor', 'amend: there is no editor to open', {
    hint: 'Set EDITOR, or name the step: amend N -- COMMAND',
  });
}

/** Opens the terminal for the editor. In a pipe, stdin and stdout are taken by the references. */
function openKeyboard(): number | undefined {
  try {
    return isTerminal(2) ? openSync('/dev/tty', 'r') : undefined;
  } catch {
    return undefined;
  }
}

function editText(text: string): string {
  const [editor, path] = [editorCommand(), scratchPath('-history.dfs')];
  writeFileSync(path, text, { mode: 0o600 });
  const keyboard = openKeyboard();
  // The variable holds a command with its options, such as `code --wait`.
  const { status } = spawnSync('bash', ['--norc', '-c', `${editor} "$@"`, 'amend', path], {
    stdio: [keyboard ?? 'ignore', 2, 2],
  });
  if (keyboard !== undefined) closeSync(keyboard);
  if (status === 0) return readFileSync(path, 'utf8');
  throw new DfsError('editor-failed', `amend: the editor ended with status ${status ?? 'killed'}`, {
    hint: 'Nothing has changed.',
  });
}

function readSteps(text: string, home: string): PlannedStep[] {
  let folder = home;
  return splitScript(text, 'amend: the edited history').flatMap(({ text: line, number }) => {
    const typed = plainWords(line);
    if (typed === undefined) {
      throw new UsageError('bad-step', `amend: line ${number} is more than plain words`, {
        hint: 'Quote its special characters. A step of a history has no pipes or variables.',
      });
    }
    if (typed[0] === 'cd') {
      folder = resolve(folder, typed.at(-1) ?? '.');
      return [];
    }
    const words = typed[0] === 'dfs' ? typed.slice(1) : typed;
    return [{ label: `line ${number}`, words, folder: relative(home, folder) || undefined }];
  });
}

/** Returns undefined if the text has the same steps as the history, or none. */
function editedPlan(
  history: readonly PastStep[],
  text: string,
  home: string,
): ReplayPlan | undefined {
  const unused = new Set(history);
  const steps = readSteps(text, home).map((edited) => {
    const isSame = ({ step }: PastStep): boolean =>
      step.folder === edited.folder && step.words.join('\0') === edited.words.join('\0');
    const past = [...unused].find(isSame);
    return past !== undefined && unused.delete(past) ? repeated(past) : edited;
  });
  const firstChange = steps.findIndex(({ repeats }, i) => repeats !== history.at(i) || !repeats);
  const kept = firstChange === -1 ? steps.length : firstChange;
  if (steps.length === 0 || (firstChange === -1 && kept === history.length)) return undefined;
  return { history, kept, steps: steps.slice(kept) };
}

/** Saves the text of an edit that has failed, without its secrets, and says where. */
async function keepEdit(shell: Shell, text: string): Promise<string> {
  const path = join(shell.store.create(), '.last-edit.dfs');
  writeFileSync(path, await lineWithoutSecrets(text));
  return `Your edit is kept in ${relative('.', path)}`;
}

/** Lets the user edit the history, and runs the new plan. Returns false if nothing was changed. */
export async function withEditedPlan(
  shell: Shell,
  history: readonly PastStep[],
  run: (plan: ReplayPlan) => Promise<void>,
): Promise<boolean> {
  const home = homeFolder(shell);
  const text = editText(historyText(history, home));
  try {
    const plan = editedPlan(history, text, home);
    if (plan !== undefined) await run(plan);
    return plan !== undefined;
  } catch (error) {
    if (error instanceof DfsError)
      error.hint = [error.hint, await keepEdit(shell, text)].filter(Boolean).join('\n');
    throw error;
  }
}
