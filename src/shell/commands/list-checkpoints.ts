import { asDfsError } from '../../base/errors.js';
import { byteSize, count, groupDigits } from '../../base/words.js';
import { flag } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { shortName } from '../../store/named.js';
import { bytesOf } from '../../store/package-files.js';
import type { Checkpoint } from '../../store/state.js';
import { resourceNames } from '../../table/package.js';
import { totalRows } from '../../table/resource.js';
import { defineCommand, tell } from '../shell.js';
import { printListing } from './listing.js';

const AGES = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

function age(time: number): string {
  const seconds = Math.max(0, (Date.now() - time) / 1000);
  const [unit, length] = AGES.find(([, each]) => seconds >= each) ?? AGES[3];
  return count(Math.floor(seconds / length), unit);
}

export default defineCommand({
  name: 'list-checkpoints',
  summary: 'List the named checkpoints with their rows, size and age. Also -ls.',
  details:
    'Checkpoints share the columns that they have in common, so together they take less than the sum of their sizes.',
  params: { all: optional(flag, 'List the auto-numbered ones too.', { default: false }) },
  examples: [
    {
      about: 'Every checkpoint',
      given: { casts: 'id\n1\n' },
      command: 'list-checkpoints --all',
      shows: 'casts',
    },
  ],
  async run({ all }, shell) {
    const { store } = shell;
    const names = [...(all ? store.numbered() : []), ...store.named()];
    const checkpoints = names.flatMap((name): Checkpoint[] => {
      try {
        return [store.open(name)];
      } catch (error) {
        tell(shell, `${name}: ${asDfsError(error).message}`);
        return [];
      }
    });
    const records = checkpoints.map(({ name, pkg, time }) => ({
      name: shortName(name),
      rows: totalRows(pkg.resources),
      bytes: bytesOf(pkg),
      saved: new Date(time).toISOString(),
      resources: resourceNames(pkg),
    }));
    if (names.length === 0)
      tell(shell, 'no named checkpoints; save one with --dump=checkpoint:NAME');
    await printListing(shell, records, {
      columns: [
        { header: 'name' },
        { header: 'rows', align: 'right' },
        { header: 'size', align: 'right' },
        { header: 'age' },
        { header: 'resources' },
      ],
      rows: records.map(({ name, rows, bytes, saved, resources }) => [
        name,
        groupDigits(rows),
        byteSize(bytes),
        age(Date.parse(saved)),
        resources.join(', '),
      ]),
    });
  },
});
