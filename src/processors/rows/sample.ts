import { defineProcessor } from '../../engine/processor.js';
import { keepRows } from '../../ops/rows.js';
import { optional } from '../../params/param.js';
import { allResources, mapResources } from '../../params/resources.js';
import { wholeNumber } from '../../params/types.js';
import { mix } from '../../table/cell-hash.js';
import { rowsToKeep } from './head.js';

const WORD = 2 ** 32;

/** Numbers from 0 up to 1 that are the same for a seed on every machine. */
function randomNumbers(seed: number): () => number {
  let state = mix(seed + mix(Math.floor(seed / WORD)));
  return () => mix((state = (state + 0x9e3779b9) | 0)) / WORD;
}

export default defineProcessor({
  name: 'sample',
  kind: 'transform',
  summary: 'Keep some rows, chosen at random.',
  synonyms: ['random', 'shuffle'],
  details:
    'Every row is as likely as any other, and the rows stay in their order. The seed decides the choice, so a script gives the same rows each time; another seed gives others.',
  params: {
    rows: rowsToKeep,
    resources: allResources,
    seed: optional(wholeNumber(), 'Which choice to make.', { default: 0 }),
  },
  positional: ['rows', 'resources'],
  examples: [
    {
      about: 'Keep two of five rows',
      given: { casts: 'id\n1\n2\n3\n4\n5\n' },
      command: 'sample 2 --seed=7',
      gives: 'id\n1\n5\n',
    },
  ],
  run: (pkg, { rows, resources, seed }) =>
    mapResources(pkg, resources, (resource) => {
      const random = randomNumbers(seed);
      let wanted = rows;
      return keepRows(resource, (row) => {
        const isChosen = random() * (resource.rowCount - row) < wanted;
        if (isChosen) wanted--;
        return isChosen;
      });
    }),
});
