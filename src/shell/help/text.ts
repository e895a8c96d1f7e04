import { quote } from '../../base/errors.js';
import type { Declaration } from '../../params/declaration.js';
import { harmless } from '../../terminal/harmless.js';
import { type Screen, styled } from '../../terminal/screen.js';
import { wrap as wrapLine } from '../../terminal/width.js';
import { SHELL_OPTIONS } from '../options.js';
import { userProcessorNames } from '../runnable.js';
import type { Commands } from '../shell.js';
import { allSections, exampleLines, optionRows, usage } from './catalog.js';

const WIDEST = 100;
const WIDEST_TERM = 28;

function wrap(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => wrapLine(harmless(paragraph), width));
}

function widthOf(screen: Screen): number {
  return screen.width === Infinity ? 80 : Math.max(40, Math.min(WIDEST, screen.width));
}

/** Terms with their text beside them, or under them where a term is long. */
function definitions(rows: readonly (readonly [string, string])[], screen: Screen): string[] {
  const indent =
    4 + Math.max(0, ...rows.map(([term]) => term.length).filter((length) => length <= WIDEST_TERM));
  return rows.flatMap(([term, text]) => {
    const lines = wrap(text, widthOf(screen) - indent).map((line) => ' '.repeat(indent) + line);
    const head = `  ${styled(screen, 'cyan', harmless(term))}`;
    return term.length > WIDEST_TERM
      ? [head, ...lines]
      : [head + lines[0].slice(2 + term.length), ...lines.slice(1)];
  });
}

function page(
  screen: Screen,
  start: readonly string[],
  sections: readonly (readonly [string, readonly string[]])[],
): string {
  const filled = sections.filter(([, lines]) => lines.length > 0);
  return `${[...start, ...filled.flatMap(([title, lines]) => ['', styled(screen, 'bold', `${title}:`), ...lines])].join('\n')}\n`;
}

export function declarationHelp(declaration: Declaration, screen: Screen): string {
  const { summary, details, examples } = declaration;
  const about = wrap(details === undefined ? summary : `${summary}\n\n${details}`, widthOf(screen));
  const shown = examples.flatMap((example, i) => [
    ...(i === 0 ? [] : ['']),
    `  ${harmless(example.about)}:`,
    ...exampleLines(example).map(
      (line) => `    ${styled(screen, line.startsWith('#') ? 'dim' : 'cyan', harmless(line))}`,
    ),
  ]);
  return page(
    screen,
    [harmless(usage(declaration)), '', ...about],
    [
      ['Options', definitions(optionRows(declaration), screen)],
      ['Examples', shown],
    ],
  );
}

const FORMS: readonly (readonly [string, string])[] = [
  ['dfs', 'Start the REPL.'],
  ['dfs PROCESSOR ARG...', 'Run one step.'],
  ['dfs help WORD', 'Show a command, or search for one.'],
  ["dfs 'lambda row: ...'", "Change each row in Python, or JavaScript: 'row => ...'"],
  ['dfs FILE.dfs ARG...', 'Run a script, which sees $DFS_ARG1 and so on.'],
  ['dfs ./FILE.mjs ARG...', 'Run a processor of your own.'],
];

const EXAMPLES = [
  'dfs load casts.csv --clear --print',
  "dfs compute 'temp_f = temp * 1.8 + 32'",
  "dfs filter_rows 'depth > 100' | dfs sort_rows depth --reverse -o=csv",
  'dfs --dump=published',
];

/** The first screen of the help: the commands that most work needs, by what the user wants to do. */
const EVERYDAY: readonly (readonly [string, string])[] = [
  ['Load and save', 'load, save, dump_to_path, dump_to_sql'],
  ['Look', 'show, explore, count, frequency, schema, search, describe'],
  ['Rows', 'filter_rows, sort_rows, deduplicate, drop_empty, head, sample'],
  ['Fields', 'compute, select_fields, rename_fields, set_type, window'],
  ['Clean', 'clean_names, find_replace, similar_values, recode, fill'],
  ['Combine', 'merge, join, concatenate, aggregate, sql'],
  ['Reshape', 'pivot, unpivot, explode, flatten, transpose'],
  ['Check', 'check, diff, blame'],
  ['Go back', 'undo, redo, history, amend, script'],
];

function summaries(declarations: readonly Declaration[], screen: Screen): string[] {
  return definitions(
    declarations.map(({ name, summary }) => [name, summary]),
    screen,
  );
}

export async function generalHelp(commands: Commands, screen: Screen): Promise<string> {
  const groups = (await allSections(commands)).map(
    ({ title, declarations }) => [title, summaries(declarations, screen)] as const,
  );
  const own = (await userProcessorNames()).map((name) => `  ${harmless(name)}`);
  return page(screen, wrap(SHELL_OPTIONS.summary, widthOf(screen)), [
    ['Everyday commands', definitions(EVERYDAY, screen)],
    ['Usage', definitions(FORMS, screen)],
    ['Examples', EXAMPLES.map((line) => `  ${line}`)],
    ['Options', definitions(optionRows(SHELL_OPTIONS), screen)],
    ...groups,
    ['Your processors', own],
  ]);
}

export function searchHelp(word: string, found: readonly Declaration[], screen: Screen): string {
  const heading = `Nothing is called ${quote(word)}. These may be what you want:`;
  const closing = 'dfs help NAME shows the arguments and examples of one.';
  return page(screen, [harmless(heading), '', ...summaries(found, screen), '', closing], []);
}
