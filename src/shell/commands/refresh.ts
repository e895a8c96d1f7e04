import { replayParams } from '../amend/params.js';
import { defineCommand } from '../shell.js';

export default defineCommand({
  name: 'refresh',
  isStep: true,
  summary: 'Replay the history on source files that have changed.',
  synonyms: ['reload', 'rerun', 'update'],
  details:
    'It starts at the first step whose files have changed, or that reads a URL, a database or a ' +
    'glob. Dates and numbers are read in the formats that they had before, and a cell that no ' +
    'longer fits its type stops the replay. It prints how the final table differs, and one undo ' +
    'takes it all back.',
  params: replayParams,
  examples: [
    {
      about: 'Find out whether there is anything new',
      given: { casts: 'id,depth\n1,10.5\n2,3.0\n' },
      after: ['sort_rows depth'],
      command: 'refresh',
      shows: 'no source has changed',
    },
  ],
  async run({ effects, loose }, shell) {
    // Help and completion import every command, and have no use for a replay.
    const [{ refreshPlan }, { replayHost }, { leaveUnchanged, openHistory, rewriteHistory }] =
      await Promise.all([
        import('../../chain/replay/replay.js'),
        import('../amend/host.js'),
        import('../amend/rewrite.js'),
      ]);
    const opened = await openHistory(shell);
    const plan = await refreshPlan(opened.history, replayHost(shell, opened.state));
    if (plan === undefined) await leaveUnchanged(shell, opened, 'no source has changed');
    else await rewriteHistory(shell, opened, plan, { effects, loose, command: 'refresh' });
  },
});
