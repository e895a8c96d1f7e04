import { DfsError, quote } from '../../base/errors.js';
import { count, shellQuote } from '../../base/words.js';
import type { Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import { type SimilarValues, similarValues } from '../../ops/similar/groups.js';
import { tallyValues } from '../../ops/summary/tally.js';
import { optional, required } from '../../params/param.js';
import { fieldName, wholeNumber } from '../../params/types.js';
import { isText } from '../../schema/caster.js';
import { type Column, requireColumn } from '../../table/resource.js';
import { harmless } from '../../terminal/harmless.js';
import type { TableCell } from '../../terminal/table.js';
import {
  oneResource,
  outputListing,
  printTable,
  resourceToLookAt,
  visibleValue,
} from './answer.js';

const FIELDS = [
  { name: 'from', type: 'string' },
  { name: 'to', type: 'string' },
  { name: 'count', type: 'integer' },
  { name: 'difference', type: 'string' },
] as const;

function groupsIn(column: Column, edits: number, context: Context): SimilarValues[] {
  const { name, type } = column.field;
  if (!isText(column.field)) {
    const message = `field ${quote(name)} is of type ${type}, and only text has spellings`;
    throw new DfsError('wrong-type', message, { hint: 'frequency lists its values.' });
  }
  const { counts, isSample } = tallyValues(column);
  if (isSample) {
    const message = `field ${quote(name)} has too many different values to compare`;
    throw new DfsError('too-many-values', message, { hint: 'Filter the rows first.' });
  }
  const spellings = counts.map(([text, cells]) => ({ text, count: cells }));
  return similarValues(spellings, edits, context.note);
}

function printGroups(groups: readonly SimilarValues[], context: Context): Promise<void> {
  const rows = groups.flatMap(({ kept, variants }): TableCell[][] => [
    [String(kept.count), { text: visibleValue(kept.text), style: 'bold' }],
    ...variants.map((each) => [
      String(each.count),
      `  ${visibleValue(each.text)}`,
      each.difference,
    ]),
  ]);
  const columns = [
    { header: 'count', align: 'right' },
    { header: 'value' },
    { header: 'difference' },
  ] as const;
  return printTable({ columns, rows }, context);
}

/** The words `old=new`, or one JSON object if a value could be misread in such a word. */
function replacementWords(groups: readonly SimilarValues[]): string[] {
  const pairs = groups.flatMap(({ kept, variants }) =>
    variants.map(({ text }) => [text, kept.text]),
  );
  const isPlain = (text: string): boolean => !/=|^\s*[-[{]/.test(text) && harmless(text) === text;
  if (pairs.flat().every(isPlain)) return pairs.map((pair) => pair.join('='));
  const escape = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const json = JSON.stringify(Object.fromEntries(pairs));
  return [json.replace(/[^ -~]/g, (each) => (harmless(each) === each ? each : escape(each)))];
}

export default defineProcessor({
  name: 'similar_values',
  kind: 'look',
  answersOnStdout: true,
  summary: 'Find the spellings of one value, and print the recode that would unite them.',
  synonyms: ['cluster', 'fuzzy', 'typos', 'spellings', 'near duplicates'],
  details:
    'It groups values that differ in case, spaces, accents or punctuation, by an abbreviation such as N. for North, or by a typing error. The commonest spelling without stray spaces is the one to keep. Values with different numbers or signs are never grouped, nor are Site A and Site B.\n\nRead the list before you run the recode: Gambia and Zambia are one letter apart too. With -o=csv it writes a table that you can edit, and give to recode --from.',
  params: {
    field: required(fieldName, 'The field to look at.'),
    distance: optional(
      wholeNumber(0, 2),
      'The most letters that may be added, dropped, changed or swapped. A name allows one such change for every five of its letters.',
      { default: 1 },
    ),
    resource: oneResource,
  },
  positional: ['field'],
  examples: [
    {
      about: 'Find the spellings of a site',
      given: { casts: 'site\nNorth Bay\nN. Bay\nNorth Bay\nnorth bay\nSouth Bay\nNorht Bay\n' },
      command: 'similar_values site',
      shows: [
        'count  value        difference',
        '-----  -----------  ------------',
        '    2  North Bay',
        '    1    north bay  case',
        '    1    Norht Bay  letters',
        '    1    N. Bay     abbreviation',
        '',
        "recode site 'north bay=North Bay' 'Norht Bay=North Bay' 'N. Bay=North Bay'",
      ].join('\n'),
    },
  ],
  async run(pkg, { field, distance, resource: selector }, context) {
    const resource = resourceToLookAt(pkg, selector, [field], context);
    const groups = groupsIn(requireColumn(resource, field), distance, context);
    if (context.format !== 'text') {
      const rows = groups.flatMap(({ kept, variants }) =>
        variants.map((each) => [each.text, kept.text, each.count, each.difference]),
      );
      await outputListing({ fields: FIELDS, rows }, context.format, context);
    } else if (groups.length > 0) {
      await printGroups(groups, context);
      const scope = pkg.resources.length > 1 ? [`--resources=${resource.name}`] : [];
      const words = [...scope, ...(field.startsWith('-') ? ['--'] : []), field];
      const command = ['recode', ...words, ...replacementWords(groups)].map(shellQuote).join(' ');
      context.print(`\n${harmless(command)}`);
    }
    const found = `${count(groups.length, 'group')} of similar values`;
    context.note(groups.length === 0 ? 'no values look alike' : `${found}; nothing was changed`);
    const isDoubtful = ({ variants }: SimilarValues): boolean =>
      variants.some(({ difference }) => difference === 'letters');
    if (groups.some(isDoubtful))
      context.note(
        'values that differ in letters may be different things; --distance=0 leaves them out',
      );
    return pkg;
  },
});
