import { relative, resolve } from 'node:path';
import { HIDDEN } from '../../base/secrets.js';
import { scriptText } from '../../base/words.js';
import type { Step } from '../../store/state.js';
import { noData } from '../../table/package.js';
import { loadInput } from '../input.js';
import { isLaterName } from '../runnable.js';
import { isOnPath } from '../script/programs.js';
import { defineCommand, emit, homeFolder, tell } from '../shell.js';

/** A step's paths start at the folder where it ran. A name that a program would take needs `dfs`. */
function commandsOf(lineage: readonly Step[], home: string): (readonly string[])[] {
  return lineage.flatMap(({ words, folder = '.' }, i) => {
    const before = i === 0 ? '.' : resolve(home, lineage[i - 1].folder ?? '.');
    const way = relative(before, resolve(home, folder));
    const line = isLaterName(words[0]) && isOnPath(words[0]) ? ['dfs', ...words] : words;
    return way === '' ? [line] : [['cd', '--', way], line];
  });
}

export default defineCommand({
  name: 'script',
  summary: 'Print a script of the steps that led to the current state.',
  synonyms: ['export steps', 'replay'],
  details: 'Steps that were undone or only looked are left out. Passwords and tokens stand as ***.',
  params: {},
  examples: [
    {
      about: 'Only the steps that count',
      given: { casts: 'id,depth\n1,10.5\n2,3.0\n' },
      after: ['delete_fields id', 'undo', 'sort_rows depth', 'printer'],
      command: 'script',
      shows: 'casts.csv\nsort_rows depth\n',
    },
  ],
  async run(_args, shell) {
    const { lineage } = await loadInput(shell);
    if (lineage.length === 0) throw noData();
    const script = scriptText(commandsOf(lineage, homeFolder(shell)));
    emit(shell, script);
    if (script.includes(HIDDEN)) {
      tell(
        shell,
        `put each password or token back in the place of ${HIDDEN}, best from a variable`,
      );
    }
  },
});
