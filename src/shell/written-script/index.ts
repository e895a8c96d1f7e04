/** A history as the text of a script. */
import { relative, resolve } from 'node:path';
import { scriptText, shellQuote } from '../../base/words.js';
import { isGlob } from '../../formats/sources/glob.js';
import type { Step } from '../../store/state.js';
import { isKeptByUser, isLaterName } from '../runnable.js';
import { isOnPath } from '../script/programs.js';
import { homeFolder, type Shell, tell } from '../shell.js';
import { checkOption, fieldChecks, layoutOptions, startsWithChecks } from './field-checks.js';
import { InputFiles, type LoadLine, type MergeLine, sourcesIn } from './input-files.js';

export interface ScriptOptions {
  readonly loose: boolean;
  readonly args: boolean;
}

/** A name that a program would take needs `dfs` in front. */
function lineOf(words: readonly string[]): string {
  const isTaken = isLaterName(words[0]) && isOnPath(words[0]);
  return (isTaken ? ['dfs', ...words] : words).map(shellQuote).join(' ');
}

const isFieldsOption = (word: string): boolean => word.startsWith('--fields=');

function withOptions(words: readonly string[], options: readonly string[]): string[] {
  const optionsEnd = words.includes('--') ? words.indexOf('--') : words.length;
  return words.toSpliced(optionsEnd, 0, ...options);
}

/**
 * The lines of one step. A load's `--fields` comes after its checks, as those describe the file.
 * @param fromArguments The loads that take the step's place, if its files are arguments.
 */
function linesOf(
  step: Step,
  fromArguments: readonly LoadLine[] | undefined,
  { isChecked, isFirst }: { isChecked: boolean; isFirst: boolean },
): string[] {
  const { words, tables, call } = step;
  if (fromArguments === undefined && (!isChecked || tables === undefined)) return [lineOf(words)];
  const own = { words: words.filter((word) => !isFieldsOption(word)), tables };
  const isAllOfGlob =
    isFirst &&
    sourcesIn(call?.arguments ?? {}).some(isGlob) &&
    call?.arguments.on_error !== 'reject';
  const fields = words.filter(isFieldsOption);
  const layoutOf = (load: Pick<LoadLine, 'tables'>, command: string): string[] =>
    isChecked && command === 'load' ? layoutOptions(load.tables) : [];
  const loads = fromArguments?.map((load) => ({
    ...load,
    line: [load.line, ...layoutOf(load, load.command).map(shellQuote)].join(' '),
  })) ?? [{ tables, line: lineOf(withOptions(own.words, layoutOf(own, words[0]))) }];
  return [
    ...loads.flatMap((load) => [
      load.line,
      ...(isChecked && load.tables ? fieldChecks(load.tables, isAllOfGlob).map(lineOf) : []),
    ]),
    ...(fields.length > 0 ? [lineOf(fields)] : []),
  ];
}

/** The file of a merge never joins the package, so no later step could check it. */
function mergeLine(
  { words, tables = [] }: Step,
  fromArgument: MergeLine | undefined,
  isChecked: boolean,
): string {
  const checks = isChecked ? [...layoutOptions(tables), ...tables.map(checkOption)] : [];
  if (fromArgument === undefined) return lineOf(withOptions(words, checks));
  const { start, options } = fromArgument;
  return [start, ...[...options, ...checks].map(shellQuote)].join(' ');
}

async function mayCheck(shell: Shell, lineage: readonly Step[]): Promise<boolean> {
  if (await isKeptByUser('check_fields')) {
    tell(shell, 'the script checks no fields, as check_fields is the name of your own processor');
    return false;
  }
  if (lineage[0].inputs === undefined) {
    tell(
      shell,
      'an earlier dfs did not record how it read its files, so those loads get no check_fields. ' +
        'After dfs refresh, they will',
    );
  }
  return true;
}

export async function writtenScript(
  shell: Shell,
  lineage: readonly Step[],
  options: ScriptOptions,
): Promise<string> {
  const home = homeFolder(shell);
  const inputs = new InputFiles(home, shell.commands);
  const checks = !options.loose && (await mayCheck(shell, lineage));
  const lines: string[] = [];
  let before = process.cwd();
  for (const [i, step] of lineage.entries()) {
    const loads = options.args ? await inputs.loadsOf(step) : undefined;
    const merge = options.args ? await inputs.mergeOf(step) : undefined;
    // A step's paths start at the folder where it ran, and an argument's where the script starts.
    const folder =
      (loads ?? merge) === undefined ? resolve(home, step.folder ?? '.') : process.cwd();
    if (folder !== before) lines.push(lineOf(['cd', '--', relative(before, folder)]));
    before = folder;
    if (step.call?.name === 'merge') {
      lines.push(mergeLine(step, merge, checks));
      continue;
    }
    const isChecked =
      checks && step.tables !== undefined && !startsWithChecks(lineage.slice(i + 1));
    lines.push(...linesOf(step, loads, { isChecked, isFirst: i === 0 }));
    if (options.args && loads === undefined && step.tables !== undefined)
      tell(shell, `only plain paths become arguments, so this stays: ${lineOf(step.words)}`);
  }
  return scriptText([...inputs.heading(), ...lines]);
}
