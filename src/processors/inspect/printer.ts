import { defineProcessor } from '../../engine/processor.js';
import { escapeMarkdown } from '../../formats/out/markdown.js';
import type { Args } from '../../params/declaration.js';
import { matchColumns } from '../../params/names.js';
import { optional, type ParamType } from '../../params/param.js';
import { allResources, selectResources } from '../../params/resources.js';
import { choice, expected, fieldList, text, wholeNumber } from '../../params/types.js';
import type { Column, Resource } from '../../table/resource.js';
import { FRAMES } from '../../terminal/frames.js';
import { harmless } from '../../terminal/harmless.js';
import { escapeHtml, MARKUPS } from '../../terminal/markup.js';
import {
  drawFitted,
  MOST_PANELS,
  previewTable,
  previewRows,
  withGaps,
} from '../../terminal/preview.js';
import { PLAIN_SCREEN, type Screen } from '../../terminal/screen.js';
import { drawTable, type Table, textOf } from '../../terminal/table.js';

type TableFormat = keyof typeof FRAMES | keyof typeof MARKUPS;

const callback: ParamType<(text: string) => unknown> = {
  name: 'function',
  fromText: (word) => word,
  check(data) {
    if (typeof data === 'function') return data as (text: string) => unknown;
    throw expected('a function', data, 'Only a program that uses the library can pass one.');
  },
};

const alignment = choice(['left', 'right']);

const params = {
  num_rows: optional(
    wholeNumber(0),
    'The size of the samples. With 10, they start at rows 1, 10, 100 and so on, and each shows that row and the next 10.',
    { default: 10 },
  ),
  last_rows: optional(wholeNumber(0), 'How many of the last rows to show. num_rows by default.'),
  fields: optional(fieldList, 'Names or regexes of the fields to show. All by default.'),
  resources: allResources,
  header_print: optional(callback, "In the library: takes each resource's name, to print it."),
  table_print: optional(callback, 'In the library: takes the text of each table, to print it.'),
  max_cell_size: optional(wholeNumber(1), 'Cut longer cells to this many characters.', {
    default: 100,
  }),
  tablefmt: optional(
    choice([...Object.keys(FRAMES), ...Object.keys(MARKUPS)] as TableFormat[]),
    "The style, by its name in Python's tabulate.",
    { default: 'simple' },
  ),
  missingval: optional(text, 'What to show for a null that has no marker.', { default: '' }),
  numalign: optional(alignment, 'The side that numbers keep to.', { default: 'right' }),
  stralign: optional(alignment, 'The side that other cells keep to.', { default: 'left' }),
};

type Options = Args<typeof params>;

function sample({ rowCount }: Resource, columns: readonly Column[], args: Options): Table {
  const rows = previewRows(rowCount, args.num_rows, args.last_rows ?? args.num_rows);
  const cellOptions = { longestCell: args.max_cell_size, nullText: args.missingval };
  const table = withGaps(previewTable(columns, rows, cellOptions), rows, rowCount);
  const aligned = table.columns.map(({ header, align }) => ({
    header,
    align: align === 'right' ? args.numalign : args.stralign,
  }));
  return { ...table, columns: aligned };
}

/** Markdown allows one header line, and no table in panels. */
function asMarkdown({ columns, rows }: Table): Promise<string> {
  const oneLine = columns.map(({ header, align }) => ({
    header: escapeMarkdown([header].flat().map(textOf).join(' ')),
    align,
  }));
  const escaped = rows.map((row) => row.map((cell) => escapeMarkdown(textOf(cell))));
  return drawTable({ columns: oneLine, rows: escaped, frame: FRAMES.github }, PLAIN_SCREEN);
}

async function render(
  resource: Resource,
  columns: readonly Column[],
  args: Options,
  screen: Screen,
): Promise<string> {
  const { tablefmt } = args;
  if (tablefmt === 'html' || tablefmt === 'latex' || tablefmt === 'tsv') {
    return MARKUPS[tablefmt](sample(resource, columns, args));
  }
  if (FRAMES[tablefmt] === FRAMES.github) return asMarkdown(sample(resource, columns, args));
  const mostPanels = args.fields === undefined ? MOST_PANELS : Infinity;
  const framed = (shown: readonly Column[]): Table => ({
    ...sample(resource, shown, args),
    frame: FRAMES[tablefmt],
  });
  return drawFitted(columns, framed, screen, mostPanels);
}

export default defineProcessor({
  name: 'printer',
  kind: 'look',
  summary: 'Show a sample of the rows.',
  synonyms: ['print', 'preview'],
  details:
    'On a terminal, long texts are cut to fit and a wide table continues in up to four panels below; name fields to see others. A null is blank, or shows its marker dimmed. Control characters are shown as escapes. Only the rows shown are read.',
  params,
  positional: ['num_rows', 'last_rows', 'fields', 'resources'],
  pythonOrder: [
    'num_rows',
    'last_rows',
    'fields',
    'resources',
    'header_print',
    'table_print',
    'max_cell_size',
  ],
  examples: [
    {
      about: 'Show the first two rows and the last',
      given: { casts: 'station,temp\nK1,14.25\nK2,8.50\nK3,3.75\nK4,-1.20\n' },
      command: 'printer --num_rows=1',
      shows: [
        'casts:',
        '#    station       temp',
        '     (string)  (number)',
        '---  --------  --------',
        '1    K1           14.25',
        '2    K2            8.50',
        '...',
        '4    K4           -1.20',
      ].join('\n'),
    },
    {
      about: 'Make a table for a web page',
      given: { casts: 'depth\n<5\n' },
      command: 'printer --tablefmt=html',
      shows: '<td>&lt;5</td>',
    },
  ],
  async run(pkg, args, context) {
    if (pkg.resources.length === 0) {
      context.note('there is no data to show');
      return pkg;
    }
    const resources = selectResources(pkg, args.resources ?? null);
    for (const [resource, columns] of matchColumns(resources, args.fields)) {
      const escape = args.tablefmt === 'html' ? escapeHtml : harmless;
      if (args.header_print) await args.header_print(resource.name);
      else context.print(`${escape(resource.name)}:`);
      const screen = args.table_print ? PLAIN_SCREEN : context.screen;
      const table = await render(resource, columns, args, screen);
      await (args.table_print ?? context.print)(table);
    }
    return pkg;
  },
});
