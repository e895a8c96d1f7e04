import type { Declaration } from '../../params/declaration.js';
import { harmless } from '../../terminal/harmless.js';
import { SHELL_OPTIONS } from '../options.js';
import type { Commands } from '../shell.js';
import { allSections, exampleLines, optionRows, usage } from './catalog.js';

/** Help is plain text, so nothing in it is markup. */
function prose(text: string): string {
  return text.replace(/[\\*<|[]|(?<!\w)_|_(?!\w)/g, '\\$&');
}

function optionTable(declaration: Declaration): string[] {
  const rows = optionRows(declaration).map(
    ([form, help]) => `| \`${form.replaceAll('|', '\\|')}\` | ${prose(help)} |`,
  );
  return rows.length === 0 ? [] : [['| option | meaning |', '| --- | --- |', ...rows].join('\n')];
}

function entry(declaration: Declaration): string[] {
  const { name, summary, details, examples } = declaration;
  return [
    `### ${name}`,
    `\`${usage(declaration)}\``,
    prose(summary),
    ...(details === undefined ? [] : [prose(details)]),
    ...optionTable(declaration),
    ...examples.flatMap((example) => [
      `${prose(example.about)}:`,
      ['```sh', ...exampleLines(example).map(harmless), '```'].join('\n'),
    ]),
  ];
}

/** The text of docs/reference.md. */
export async function referencePage(commands: Commands): Promise<string> {
  const sections = await allSections(commands);
  const contents = sections.map(({ title, declarations }) => {
    const links = declarations.map(({ name }) => `[${name}](#${name.replace('.', '')})`);
    return `- **${title}:** ${links.join(', ')}`;
  });
  const blocks = [
    '# Reference',
    'Every option, processor and command. `npm run docs` writes this page from their declarations, and the tests run its examples.',
    contents.join('\n'),
    '## Options of every command',
    ...optionTable(SHELL_OPTIONS),
    ...sections.flatMap(({ title, declarations }) => [
      `## ${title}`,
      ...declarations.flatMap(entry),
    ]),
  ];
  return `${blocks.join('\n\n')}\n`;
}
