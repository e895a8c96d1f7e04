import type { Declaration } from '../../params/declaration.js';
import { harmless } from '../../terminal/harmless.js';
import { type Screen, styled } from '../../terminal/screen.js';
import { wrap as wrapLine } from '../../terminal/width.js';
import { SHELL_OPTIONS } from '../options.js';
import { userProcessorNames } from '../target.js';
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
  ['dfs PROCESSOR ARG...', 'Run one step. dfs help PROCESSOR shows its arguments.'],
  [
    "dfs 'lambda row: ...'",
    "Change each row with a Python lambda, or with JavaScript: 'row => ...'",
  ],
  ['dfs FILE.dfs ARG...', 'Run a script. Its lines see the arguments as $DFS_ARG1 and so on.'],
  ['dfs ./FILE.mjs ARG...', 'Run a processor of your own.'],
];

const EXAMPLES = [
  'dfs load casts.csv --clear --print',
  `dfs 'lambda row: row.update(temp_f=row["temp"] * 1.8 + 32)'`,
  "dfs filter_rows '{depth} > 100' | dfs sort_rows depth --reverse -o=csv",
  'dfs --dump=published',
];

export async function generalHelp(screen: Screen): Promise<string> {
  const groups = (await allSections()).map(({ title, declarations }): [string, string[]] => [
    title === 'Commands' ? title : `${title} processors`,
    definitions(
      declarations.map(({ name, summary }) => [name, summary]),
      screen,
    ),
  ]);
  const own = (await userProcessorNames()).map((name) => `  ${harmless(name)}`);
  return page(screen, wrap(SHELL_OPTIONS.summary, widthOf(screen)), [
    ['Usage', definitions(FORMS, screen)],
    ['Examples', EXAMPLES.map((line) => `  ${line}`)],
    ['Options', definitions(optionRows(SHELL_OPTIONS), screen)],
    ...groups,
    ['Your processors', own],
  ]);
}
