import { HIDDEN } from '../../base/secrets.js';
import { optional } from '../../params/param.js';
import { flag } from '../../params/types.js';
import { noData } from '../../table/package.js';
import { loadInput } from '../input.js';
import { defineCommand, emit, tell } from '../shell.js';

export default defineCommand({
  name: 'script',
  summary: 'Print a script of the steps that led to the current state.',
  synonyms: ['export steps', 'replay'],
  details:
    'After each load, it writes out the date formats and decimal marks that load worked out, and ' +
    'a check_fields step, so that a later file is read the same way or stops the script. Steps ' +
    'that were undone or only looked are left out. Passwords and tokens stand as ***.',
  params: {
    loose: optional(flag, 'Write the steps alone, without the formats and the checks.', {
      default: false,
    }),
    args: optional(flag, 'Take the input files as $1, $2 and so on, and fix the resource names.', {
      default: false,
    }),
  },
  examples: [
    {
      about: 'Only the steps that count',
      given: { casts: 'id,depth\n1,10.5\n2,3.0\n' },
      after: ['delete_fields id', 'undo', 'sort_rows depth', 'printer'],
      command: 'script',
      shows: 'casts.csv\ncheck_fields id:integer depth:number --strict\nsort_rows depth\n',
    },
    {
      about: "A script for next month's file",
      given: { casts: 'day,depth\n14/01/2024,10.5\n' },
      command: 'script --args',
      shows: 'load "$1" --name=casts\nset_type day date --format=%d/%m/%Y\n',
    },
  ],
  async run(options, shell) {
    const { lineage } = await loadInput(shell);
    if (lineage.length === 0) throw noData();
    const { writtenScript } = await import('../written-script/index.js');
    const script = await writtenScript(shell, lineage, options);
    emit(shell, script);
    if (script.includes(HIDDEN)) {
      tell(
        shell,
        `put each password or token back in the place of ${HIDDEN}, best from a variable`,
      );
    }
  },
});
