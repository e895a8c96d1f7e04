import { basename } from 'node:path';
import { quote, UsageError } from '../../base/errors.js';
import { shellQuote } from '../../base/words.js';
import { required } from '../../params/param.js';
import { texts } from '../../params/types.js';
import { findRunnable } from '../runnable.js';
import { defineCommand, emit } from '../shell.js';

export default defineCommand({
  name: 'import',
  summary: 'Print shell aliases, so that processors run without "dfs" in front.',
  details: 'Use it as: eval "$(dfs import load printer)"',
  params: { names: required(texts, 'Processors, commands or scripts.') },
  positional: ['names'],
  rest: 'names',
  examples: [
    {
      about: 'An alias for printer',
      command: 'import printer',
      shows: "alias printer='dfs printer'",
    },
  ],
  async run({ names }, shell) {
    const lines = [];
    for (const name of names) {
      await findRunnable(name, shell.commands);
      const alias = basename(name).replace(/\.(?:dfs|[cm]?js)$|^.*:/, '');
      if (!/^\w[\w.-]*$/.test(alias))
        throw new UsageError('bad-argument', `${quote(alias)} cannot name an alias`, {
          hint: 'Rename the file, with only letters, digits, _, . and - in its name.',
        });
      lines.push(`alias ${alias}=${shellQuote(`dfs ${shellQuote(name)}`)}\n`);
    }
    emit(shell, lines.join(''));
  },
});
