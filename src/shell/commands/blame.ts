import { UsageError } from '../../base/errors.js';
import { reportText } from '../../formats/output.js';
import { optional } from '../../params/param.js';
import { lastResourceOnly, selectResources } from '../../params/resources.js';
import { fieldName, text, wholeNumber } from '../../params/types.js';
import { noData } from '../../table/package.js';
import { harmless } from '../../terminal/harmless.js';
import { loadInput } from '../input.js';
import { defineCommand, emit } from '../shell.js';

const USAGE = 'For example: blame 3 depth, blame 3, or blame --source=casts.csv:212';

const casts = 'id,depth\n1,10.5\n2,3.0\n';

export default defineCommand({
  name: 'blame',
  summary: 'Tell where a cell came from, and each step that changed it.',
  synonyms: ['why', 'lineage', 'provenance', 'origin', 'trace', 'audit'],
  details:
    'A computed cell lists the cells that it was computed from, and an aggregate the rows that ' +
    'went into it. Where the trail ends, as it does at sql, blame says so. Add -o=json for a ' +
    'program to read.',
  params: {
    row: optional(wholeNumber(1), 'The number of the row, as show and error messages give it.'),
    field: optional(fieldName, 'The field. Without it, the answer covers the whole row.'),
    source: optional(
      text,
      'FILE:LINE or FILE:SHEET:ROW. Tells where that line is now, or which step dropped it.',
    ),
    resources: lastResourceOnly,
  },
  positional: ['row', 'field'],
  examples: [
    {
      about: 'The story of one cell',
      given: { casts },
      after: ['sort_rows depth', "compute 'depth = depth * 2'"],
      command: 'blame 1 depth',
      shows: '"3.0" -> "6.0"',
    },
    {
      about: 'What became of a line',
      given: { casts },
      after: ["filter_rows 'depth > 5'"],
      command: 'blame --source=casts.csv:3',
      shows: 'was dropped from casts by step 2',
    },
  ],
  async run({ row, field, source, resources }, shell) {
    if ((row === undefined) === (source === undefined) || (source && field !== undefined)) {
      const message = 'blame: give either a row, with or without a field, or --source';
      throw new UsageError('bad-argument', message, { hint: USAGE });
    }
    const state = await loadInput(shell);
    if (state.lineage.length === 0) throw noData();
    // Help and completion import every command, and have no use for these.
    const [{ Past }, { answerForLine, answerForRow }] = await Promise.all([
      import('../../chain/blame/past.js'),
      import('../blame/answer.js'),
    ]);
    const past = new Past(shell.store, state);
    const tables = row === undefined ? [] : selectResources(state.pkg, resources);
    if (row !== undefined && tables.length !== 1) {
      const message = `blame: --resources must select one resource, not ${tables.length}`;
      throw new UsageError('bad-argument', message);
    }
    const { lines, record } =
      row === undefined
        ? answerForLine(past, source ?? '')
        : answerForRow(past, tables[0], row, field);
    const format = shell.options['print-format'];
    if (format === 'json' || format === 'yaml') emit(shell, reportText(record, format));
    else emit(shell, `${lines.map((line) => harmless(line)).join('\n')}\n`);
  },
});
