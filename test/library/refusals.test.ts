import { expect, it } from 'vitest';
import { conditional, diff, Flow, load } from '../../src/index.js';

const TWO = { resources: [{ name: 'a' }, { name: 'b' }] };

it.each([
  [diff(), 'diff: a flow does not keep its earlier states'],
  [
    conditional(() => true, 'head 1'),
    'conditional: only the shell runs a step that is given as text',
  ],
  [load([TWO, [5]]), 'load: expected the rows of "a"'],
  [load([TWO, [[{ n: 1 }]]]), 'load: the descriptor has 2 resources, but rows came for 1'],
])('refuses step %#', async (step, message) => {
  await expect(Flow([{ n: 1 }], step).process()).rejects.toThrow(message);
});
