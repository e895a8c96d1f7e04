import { groupDigits, shellQuote, shortened } from '../../base/words.js';
import { pastSteps } from '../../chain/past-steps.js';
import { wrap } from '../../terminal/width.js';
import { loadInput } from '../input.js';
import { defineCommand, tell } from '../shell.js';
import { screenAt } from '../streams.js';
import { printListing } from './listing.js';

const COLUMNS = [
  { header: '#', align: 'right' },
  { header: 'command' },
  { header: 'rows', align: 'right' },
  { header: 'fields', align: 'right' },
  { header: 'change' },
] as const;

/** Gives a step more lines where its command or its change would be cut off at the screen's edge. */
function folded(steps: readonly string[][], width: number): string[][] {
  const [forName, forCommand, forRows, forFields, forChange] = COLUMNS.map(({ header }, i) =>
    steps.reduce((most, cells) => Math.max(most, cells[i].length), header.length),
  );
  const room = width - forName - forRows - forFields - 2 * (COLUMNS.length - 1);
  const changeRoom = Math.min(forChange, Math.max(Math.floor(room / 3), room - forCommand));
  return steps.flatMap(([name, command, rows, fields, change]) => {
    const [commands, changes] = [wrap(command, room - changeRoom, '  '), wrap(change, changeRoom)];
    return Array.from({ length: Math.max(commands.length, changes.length) }, (_, i) =>
      i === 0
        ? [name, commands[0], rows, fields, changes[0]]
        : ['', commands.at(i) ?? '', '', '', changes.at(i) ?? ''],
    );
  });
}

export default defineCommand({
  name: 'history',
  summary: 'List the steps that led to the current state, and what each changed.',
  synonyms: ['log', 'steps'],
  details:
    'A step has the number of its checkpoint, which amend takes. The steps inside the script that gave checkpoint 7 are 7.1, 7.2 and so on. A number is in brackets if its checkpoint has been freed. Add -o=json for a program to read.',
  params: {},
  examples: [
    {
      about: 'After a step',
      given: { casts: 'id,depth\n1,10.5\n2,3.0\n' },
      after: ['delete_fields depth'],
      command: 'history',
      shows: 'removed depth',
    },
  ],
  async run(_args, shell) {
    const history = pastSteps(shell.store, await loadInput(shell));
    const steps = history.map(({ number, checkpoint, step: { saved, words, ...rest } }) => ({
      step: number,
      checkpoint: saved && checkpoint ? number : null,
      command: words.map(shellQuote).join(' '),
      ...rest,
    }));
    if (steps.length === 0) tell(shell, 'no steps yet');
    await printListing(shell, steps, {
      columns: COLUMNS,
      rows: folded(
        steps.map(({ step, checkpoint, command, rows, fields, change }) => [
          checkpoint ?? (step.includes('.') ? step : `(${step})`),
          shortened(command),
          groupDigits(rows),
          groupDigits(fields),
          change,
        ]),
        screenAt(1).width,
      ),
    });
  },
});
