import { systemCode } from '../../base/errors.js';
import { optional } from '../../params/param.js';
import { flag, texts } from '../../params/types.js';
import { isBuiltIn } from '../../processors/index.js';
import type { Screen } from '../../terminal/screen.js';
import { referencePage } from '../help/markdown.js';
import { searchDeclarations } from '../help/search.js';
import { declarationHelp, generalHelp, searchHelp } from '../help/text.js';
import { findRunnable } from '../runnable.js';
import { type Commands, defineCommand, emit } from '../shell.js';
import { screenAt } from '../streams.js';

async function helpOn(word: string, commands: Commands, screen: Screen): Promise<string> {
  try {
    const { processor, command } = await findRunnable(word, commands);
    const declaration = processor ?? command;
    if (declaration === undefined) return await generalHelp(commands, screen);
    // Keep a prefix such as `bcodmo.`, because the bare name may mean another processor.
    const name = isBuiltIn(word) && word.includes('.') ? word : declaration.name;
    return declarationHelp({ ...declaration, name }, screen);
  } catch (error) {
    const isUnknown = systemCode(error) === 'unknown-processor';
    const found = isUnknown ? await searchDeclarations(word, commands) : [];
    if (found.length === 0) throw error;
    return searchHelp(word, found, screen);
  }
}

export default defineCommand({
  name: 'help',
  summary: 'List the commands, show the arguments and examples of one, or search for one.',
  params: {
    name: optional(
      { ...texts, fromText: (word: string) => [word] },
      'A processor, a command or a module of your own. Any other words are searched for.',
    ),
    markdown: optional(flag, 'Print the whole reference as Markdown.', { default: false }),
  },
  positional: ['name'],
  rest: 'name',
  examples: [
    { about: 'Help on one processor', command: 'help ls', shows: '--recursive' },
    {
      about: 'Find a processor by what another tool calls it',
      command: 'help melt',
      shows: 'unpivot',
    },
  ],
  async run({ name, markdown }, shell) {
    const [{ commands }, screen] = [shell, screenAt(1)];
    if (markdown) emit(shell, await referencePage(commands));
    else if (name === undefined) emit(shell, await generalHelp(commands, screen));
    else emit(shell, await helpOn(name.flat().join(' '), commands, screen));
  },
});
