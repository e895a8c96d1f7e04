/** What was found in reading a table, its schema and what its package states. */
import type { Check } from '../interface.js';
import type { RowPlaces } from '../tables/layout.js';
import type { Problem } from '../tables/table.js';

function problemCheck(code: string, type: Check['type'], about: string): Check<readonly Problem[]> {
  return {
    code,
    type,
    about,
    context: 'head',
    start: ({ problems }) => problems.filter((problem) => problem.code === code),
    check(errors, _cells, _row, problems) {
      for (const { message } of problems) errors.push({ message, 'row-number': null });
    },
  };
}

const UNREADABLE = 'The content cannot be read as rows and cells.';

const unsplitRow: Check<RowPlaces> = {
  code: 'source-error',
  type: 'source',
  context: 'body',
  about: UNREADABLE,
  start: ({ layout }) => layout.odd !== undefined && layout,
  concerns: (index, layout) => layout.oddAt(index) !== undefined,
  check(errors, cells, _, layout) {
    const fault = layout.oddAt(cells[0].index ?? 0)?.fault;
    if (fault === undefined) return;
    errors.push({ message: fault });
    cells.length = 0;
  },
};

export const sourceChecks: readonly Check[] = [
  problemCheck('io-error', 'source', 'The file cannot be opened.'),
  problemCheck('http-error', 'source', 'The file cannot be downloaded.'),
  problemCheck('source-error', 'source', UNREADABLE),
  problemCheck('scheme-error', 'source', 'The address is of a kind that cannot be read.'),
  problemCheck('format-error', 'source', 'The file is not in the format that it claims.'),
  problemCheck('encoding-error', 'source', 'The bytes are not text in one encoding.'),
  problemCheck('hash-count', 'source', 'The file is not the one that the package describes.'),
  problemCheck('byte-count', 'source', 'The size is not the one that the package states.'),
  problemCheck('row-count', 'source', 'The number of rows is not the one that the package states.'),
  problemCheck(
    'field-count',
    'source',
    'The number of fields is not the one that the package states.',
  ),
  problemCheck(
    'schema-error',
    'schema',
    'A part of the schema makes no sense, so it was not applied.',
  ),
  unsplitRow,
];
