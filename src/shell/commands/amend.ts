import { optional, type ParamType } from '../../params/param.js';
import { flag, text } from '../../params/types.js';
import { replayParams } from '../amend/params.js';
import { defineCommand } from '../shell.js';

const commandLine: ParamType<readonly string[]> = {
  name: 'command',
  fromText: (word) => [word],
  fromWords: (words) => words,
  check: (data) => [data].flat().map(String),
};

const CASTS = { casts: 'id,depth\n1,10.5\n2,3.0\n3,48.2\n' };

export default defineCommand({
  name: 'amend',
  isStep: true,
  summary: 'Change, drop or insert an earlier step, and replay the steps after it.',
  synonyms: ['edit history', 'fix step', 'rebase', 'rewrite'],
  details:
    'Without a number, it opens the history in $EDITOR. It prints how the final table differs, and ' +
    'one undo takes it all back. If a step fails, nothing changes. With --dump=null it only shows ' +
    'what would differ.',
  params: {
    step: optional(text, 'The step, by the number that history shows.'),
    command: optional(
      commandLine,
      'The new step. Put -- before it, so that its options stay its own.',
    ),
    drop: optional(flag, 'Remove the step.', { default: false }),
    insert: optional(flag, 'Put the new step before it, not in its place.', { default: false }),
    ...replayParams,
  },
  positional: ['step', 'command'],
  rest: 'command',
  examples: [
    {
      about: 'Correct a filter that a sort has followed',
      given: CASTS,
      after: ["filter_rows '{depth} > 20'", 'sort_rows depth --reverse'],
      command: "amend 2 -- filter_rows '{depth} > 5'",
      gives: 'id,depth\n3,48.2\n1,10.5\n',
    },
    {
      about: 'Get back a field that was deleted two steps ago',
      given: CASTS,
      after: ['delete_fields id', 'sort_rows depth'],
      command: 'amend 2 --drop',
      gives: 'id,depth\n2,3.0\n1,10.5\n3,48.2\n',
    },
  ],
  async run(args, shell) {
    // Help and completion import every command, and have no use for a replay.
    await (await import('../amend/amend.js')).amend(args, shell);
  },
});
