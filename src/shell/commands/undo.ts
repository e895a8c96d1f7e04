import { DfsError } from '../../base/errors.js';
import { optional } from '../../params/param.js';
import { wholeNumber } from '../../params/types.js';
import { isCheckpoint } from '../../store/state.js';
import { beforeLastChange, lastChange } from '../../store/walk.js';
import { defineCommand } from '../shell.js';
import { commandOf, moveTo, readPosition } from './position.js';

export default defineCommand({
  name: 'undo',
  isStep: true,
  summary: 'Go back to the state before the last step.',
  synonyms: ['back', 'revert', 'rollback'],
  details:
    'Nothing is deleted, and files that a step wrote stay. Steps that only looked are passed over. A script counts as one step.',
  params: { steps: optional(wholeNumber(1), 'How many steps to take back.', { default: 1 }) },
  positional: ['steps'],
  examples: [
    {
      about: 'Get a field back',
      given: { casts: 'id,depth\n1,10.5\n2,3.0\n' },
      after: ['delete_fields depth'],
      command: 'undo',
      gives: 'id,depth\n1,10.5\n2,3.0\n',
    },
  ],
  async run({ steps }, shell) {
    const { store } = shell;
    let { state, redo } = await readPosition(shell);
    const undone: string[] = [];
    while (undone.length < steps) {
      const made = lastChange(store, state, 'previous');
      if (!isCheckpoint(made)) {
        const message =
          undone.length === 0
            ? 'there is nothing to undo'
            : `only ${undone.length} of ${steps} steps can be undone`;
        throw new DfsError('nothing-to-undo', message);
      }
      undone.push(`undid: ${commandOf(made)}`);
      redo = [...redo, { name: made.name, id: made.id }];
      state = beforeLastChange(store, made, 'previous');
    }
    moveTo(shell, { state, redo }, undone);
  },
});
