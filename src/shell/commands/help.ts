import { flag, text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { referencePage } from '../help/markdown.js';
import { declarationHelp, generalHelp } from '../help/text.js';
import { defineCommand, emit } from '../shell.js';
import { screenAt } from '../streams.js';
import { findTarget } from '../target.js';

export default defineCommand({
  name: 'help',
  summary: 'Show the options and processors, or the parameters and examples of one.',
  params: {
    name: optional(text, 'A processor, a command or a module of your own.'),
    markdown: optional(flag, 'Print the whole reference as Markdown.', { default: false }),
  },
  positional: ['name'],
  examples: [{ about: 'Help on one processor', command: 'help ls', shows: '--recursive' }],
  async run({ name, markdown }, shell) {
    const target = name === undefined ? undefined : await findTarget(name);
    const declaration = target?.processor ?? target?.command;
    const screen = screenAt(1);
    if (markdown) emit(shell, await referencePage());
    else
      emit(shell, declaration ? declarationHelp(declaration, screen) : await generalHelp(screen));
  },
});
