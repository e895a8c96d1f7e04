import { DfsError } from '../../base/errors.js';
import { wholeNumber } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineCommand } from '../shell.js';
import { commandOf, moveTo, readPosition } from './position.js';

export default defineCommand({
  name: 'redo',
  isStep: true,
  summary: 'Return to the state that undo left.',
  details:
    'It works until a step changes the data. After that, --load=checkpoint:NUMBER still reaches any state.',
  params: { steps: optional(wholeNumber(1), 'How many steps to redo.', { default: 1 }) },
  positional: ['steps'],
  examples: [
    {
      about: 'Change your mind twice',
      given: { casts: 'id,depth\n1,10.5\n2,3.0\n' },
      after: ['sort_rows depth', 'undo'],
      command: 'redo',
      gives: 'id,depth\n2,3.0\n1,10.5\n',
    },
  ],
  async run({ steps }, shell) {
    const { store } = shell;
    const { redo } = await readPosition(shell);
    if (redo.length < steps) {
      const message =
        redo.length === 0
          ? 'there is nothing to redo'
          : `only ${redo.length} of ${steps} steps can be redone`;
      throw new DfsError('nothing-to-redo', message);
    }
    const redone = redo
      .slice(-steps)
      .reverse()
      .map(({ name }) => store.open(name));
    const messages = redone.map((state) => `redid: ${commandOf(state)}`);
    moveTo(shell, { state: redone[steps - 1], redo: redo.slice(0, -steps) }, messages);
  },
});
