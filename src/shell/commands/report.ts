import { writeFileSync } from 'node:fs';
import { quote, UsageError } from '../../base/errors.js';
import { stepContext } from '../../chain/context.js';
import { isStream, writeTarget } from '../../formats/dump/target.js';
import { optional } from '../../params/param.js';
import { path, text, texts, wholeNumber } from '../../params/types.js';
import { checkList } from '../../processors/quality/requests.js';
import { noData } from '../../table/package.js';
import { loadInput } from '../input.js';
import { sessionOf } from '../session.js';
import { defineCommand, isPeek, tell } from '../shell.js';

export default defineCommand({
  name: 'report',
  summary: 'Write a web page of the sources, the steps, the result and its checks.',
  synonyms: ['html', 'provenance', 'changelog'],
  details:
    'The page is for whoever supplied the data. It has the hash of each source, what each step ' +
    'changed with a few cells before and after, a profile of each final field, the findings of ' +
    'check, and the script. It is one file that runs no script and needs no network.',
  params: {
    file: optional(path, 'The page to write, or - for stdout.', { default: 'report.html' }),
    title: optional(
      text,
      "Its heading. By default the package's title, or the names of its tables.",
    ),
    limit: optional(
      wholeNumber(0),
      'The most rows and cells to show for each kind of change. With 0, the steps show none.',
      { default: 5 },
    ),
    checks: optional(checkList, 'Further checks of the result, as check takes them.'),
    skip_checks: optional(texts, 'Checks to leave out.'),
  },
  positional: ['file'],
  examples: [
    {
      about: 'Tell the supplier what was done',
      given: { casts: 'id,depth\n1,10.5\n2,-3.0\n' },
      after: ["filter_rows 'depth > 0'"],
      command: 'report out.html',
      writes: { 'out.html': '1 row removed' },
    },
  ],
  async run({ file, ...options }, shell) {
    if (!/\.html?$/i.test(file) && !isStream(file)) {
      throw new UsageError('bad-argument', `report: ${quote(file)} does not end in .html`, {
        hint: 'Name the page to write. To report on a data file, load it first.',
      });
    }
    if (isPeek(shell)) return tell(shell, 'report: not run, as --peek changes nothing');
    const state = await loadInput(shell);
    if (state.pkg.resources.length === 0) throw noData();
    const context = stepContext(sessionOf(shell), state);
    const { historyPage } = await import('../report-page/index.js');
    const page = await historyPage(shell, state, options, context);
    await writeTarget(file, context, (staged) => writeFileSync(staged, page));
    if (!isStream(file)) context.note(`wrote ${file}`);
  },
});
