import { DfsError } from '../../base/errors.js';
import { quoteSome } from '../../base/words.js';
import type { Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import {
  holdsInRows,
  literalFinder,
  regexFinder,
  rowsHolding,
  type TextFinder,
} from '../../ops/search.js';
import type { Args } from '../../params/declaration.js';
import { matchColumns } from '../../params/names.js';
import { optional, required } from '../../params/param.js';
import { allResources, selectResources } from '../../params/resources.js';
import { fieldList, flag, text, wholeNumber } from '../../params/types.js';
import type { Column, Resource } from '../../table/resource.js';
import { harmless } from '../../terminal/harmless.js';
import { isForTerminal } from './answer.js';
import { allRows, asRecords, firstOf, listRows } from './list-rows.js';

const USUAL_ROWS = 20;

const params = {
  text: required(text, 'The text to look for, anywhere in a cell.'),
  fields: optional(fieldList, 'Names or regexes of the fields to look in. All by default.'),
  regex: optional(flag, 'Read the text as a Python regex.', { default: false }),
  case_sensitive: optional(flag, 'Tell capitals from small letters.', { default: false }),
  limit: optional(wholeNumber(0), 'How many rows to show.', { aliases: ['n'] }),
  all: allRows,
  record: asRecords,
  resources: { ...allResources, aliases: ['resource'] },
};

interface Hits {
  readonly resource: Resource;
  readonly searched: readonly Column[];
  /** The first rows that have the text: one more than a terminal gets. */
  readonly first: readonly number[];
}

async function listHits(
  { resource, searched, first }: Hits,
  finder: TextFinder,
  { limit, all, record }: Args<typeof params>,
  context: Context,
): Promise<void> {
  const isCutShort = limit === undefined && !all && isForTerminal(context);
  const found = first.length > USUAL_ROWS && !isCutShort ? rowsHolding(searched, finder) : first;
  const most = isCutShort ? USUAL_ROWS : limit;
  const rows = most === undefined ? found : firstOf(found, most);
  // A terminal may have no room for all the fields, so those with the text go first.
  const leading = isForTerminal(context)
    ? searched.filter((column) => holdsInRows(column, first, finder))
    : [];
  const columns = [...new Set([...leading, ...resource.columns])];
  await listRows({ columns, rows, record, showsEveryField: false }, context);
  if (isCutShort && first.length > USUAL_ROWS)
    context.note('more rows have the text; --all shows every one');
}

export default defineProcessor({
  name: 'search',
  kind: 'look',
  answersOnStdout: true,
  summary: 'Show the rows that have a text in any field.',
  synonyms: ['grep', 'find', 'contains'],
  details:
    'It looks at the text that show gives for each cell, so a date is found as 2024-03-01, and a null by its marker. A terminal gets the first 20 rows, with the fields that have the text in front; a pipe, a file and -o get all. Finding nothing is no error.',
  params,
  positional: ['text', 'fields'],
  rest: 'fields',
  examples: [
    {
      about: 'Find a word, whatever its case',
      given: { casts: 'station,note\nK1,calm\nK2,Leaking bottle\n' },
      command: 'search leak',
      shows: '2    K2        Leaking bottle',
    },
  ],
  async run(pkg, args, context) {
    const finder = (args.regex ? regexFinder : literalFinder)(args.text, !args.case_sensitive);
    const tables = [...matchColumns(selectResources(pkg, args.resources), args.fields)].map(
      ([resource, searched]): Hits => ({
        resource,
        searched,
        first: firstOf(rowsHolding(searched, finder), USUAL_ROWS + 1),
      }),
    );
    const found = tables.filter(({ first }) => first.length > 0);
    if (found.length === 0) context.note(`no cell has ${quoteSome([args.text])}`);
    if (context.format !== 'text') {
      if (found.length > 1) {
        const names = quoteSome(found.map(({ resource }) => resource.name));
        const message = `-o writes one table, and several have the text: ${names}`;
        throw new DfsError('several-resources', message, { hint: 'Choose one with --resource.' });
      }
      await listHits(found.at(0) ?? tables[tables.length - 1], finder, args, context);
      return pkg;
    }
    for (const [i, hits] of found.entries()) {
      if (tables.length > 1) context.print(`${i > 0 ? '\n' : ''}${harmless(hits.resource.name)}:`);
      await listHits(hits, finder, args, context);
    }
    return pkg;
  },
});
