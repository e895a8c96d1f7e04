import { groupDigits, shellQuote, shortened } from '../../base/words.js';
import { shortName } from '../../store/named.js';
import { lineageOf, type Link } from '../../store/state.js';
import type { Store } from '../../store/store.js';
import { wrap } from '../../terminal/width.js';
import { loadInput } from '../input.js';
import { defineCommand, tell } from '../shell.js';
import { screenAt } from '../streams.js';
import { printListing } from './listing.js';

function nameIfThere(store: Store, link: Link | undefined): string | null {
  try {
    return link && store.follow(link) ? shortName(link.name) : null;
  } catch {
    // A damaged checkpoint is no reason to withhold the history.
    return null;
  }
}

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
  synonyms: ['log', 'steps', 'why', 'lineage'],
  details:
    'A step has no checkpoint beside it if that has been removed, or if it ran inside a script. Add -o=json for a program to read.',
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
    const steps = lineageOf(await loadInput(shell)).map(({ saved, words, ...rest }) => ({
      checkpoint: nameIfThere(shell.store, saved),
      command: words.map(shellQuote).join(' '),
      ...rest,
    }));
    if (steps.length === 0) tell(shell, 'no steps yet');
    await printListing(shell, steps, {
      columns: COLUMNS,
      rows: folded(
        steps.map(({ checkpoint, command, rows, fields, change }) => [
          checkpoint ?? '-',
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
