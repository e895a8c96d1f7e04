/** The answers of `blame` for a person. */
import { quote } from '../../base/errors.js';
import { count, groupDigits, shortened } from '../../base/words.js';
import type { CellValue } from '../../chain/blame/cell-value.js';
import type { LineFate } from '../../chain/blame/line-fate.js';
import type { StepName, TrailEnd } from '../../chain/blame/past.js';
import type { CellChange, CellMove, Story, StorySource } from '../../chain/blame/story.js';
import { omitsInputs, sourcesIn, trailEndsIn } from '../../chain/blame/story.js';
import { placeInWords } from '../../table/lineage/source-lines.js';

const MOST_SHOWN = 5;

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);
const stepTitle = ({ number, command }: StepName): string =>
  `step ${number}: ${shortened(command)}`;
const placeOf = (source: StorySource): string => placeInWords(source, source.letters);

function valueText({ text, isNull }: CellValue): string {
  if (!isNull) return quote(text);
  return text === '' ? 'null' : `null (${quote(text)})`;
}

function firstFew(items: readonly string[], total = items.length): string {
  const shown = items.slice(0, MOST_SHOWN);
  const more = total - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${groupDigits(more)} more` : '');
}

export function trailEndText({ step, reason }: TrailEnd): string {
  const title = `step ${step.number} (${shortened(step.command)})`;
  return {
    freed: `the trail ends at ${title}: the checkpoints before it are no longer stored`,
    opaque: `the trail ends at ${title}, which does not show what it made its result of`,
    'old-format': `the trail ends at ${title}: dfs 0.1.0 ran it, and kept no origins. dfs refresh runs the steps again and records them`,
  }[reason];
}

/** One line for a cell or a row that a step read. The user can `blame` that one to learn more. */
function inputText(input: Story, resource: string): string {
  const { field, value, row, changes } = input;
  const sources = sourcesIn([input]).map(({ source, number, letters }) =>
    placeInWords({ source, number }, input.source && letters),
  );
  const others = sources.length > 1 || omitsInputs([input]) ? ' and others' : '';
  const steps = changes.filter(({ how }) => how !== 'read').map(({ step }) => step.number);
  const table = input.resource === resource || input.resource === '' ? '' : `${input.resource}, `;
  return [
    `${table}row ${row + 1}`,
    field !== undefined && value ? `, field ${quote(field)}: ${valueText(value)}` : '',
    sources.length > 0 ? `, from ${sources[0]}${others}` : '',
    steps.length > 0 ? `, after step${steps.length > 1 ? 's' : ''} ${steps.join(', ')}` : '',
  ].join('');
}

function inputLines(
  { inputs, inputCount }: Pick<CellChange, 'inputs' | 'inputCount'>,
  resource: string,
): string[] {
  const shown = inputs.slice(0, MOST_SHOWN).map((input) => inputText(input, resource));
  const more = inputCount - shown.length;
  return indented(more > 0 ? [...shown, `and ${groupDigits(more)} more`] : shown);
}

function changeText({ how, before, after, inputCount }: CellChange): string {
  const values = before ? `${valueText(before)} -> ${valueText(after)}` : valueText(after);
  const detail = {
    read: '',
    changed: inputCount > 0 ? `, after reading ${count(inputCount, 'other cell')}` : '',
    computed: `, computed from ${count(inputCount, 'cell')}`,
    summed: `, worked out from ${count(inputCount, 'row')}`,
    copied: ', copied from another row',
    set: ', given by the step itself',
    empty: ', as there was no row to take it from',
  }[how];
  return values + detail;
}

function moveText({ from, field, resource }: CellMove): string {
  const table = from.resource === resource ? '' : `the resource ${quote(from.resource)}`;
  if (from.field === field) return `came from ${table}`;
  return `came from the field ${quote(from.field)}${table && ` of ${table}`}`;
}

interface Entry {
  readonly step: StepName;
  readonly lines: readonly string[];
}

function bySteps(entries: readonly Entry[]): string[] {
  const sorted = entries.toSorted((a, b) => a.step.index - b.step.index);
  return sorted.flatMap(({ step, lines }, i) => [
    ...(i > 0 && sorted[i - 1].step.index === step.index ? [] : [stepTitle(step)]),
    ...indented(lines),
  ]);
}

export function cellText(story: Story): string[] {
  const { resource, row, field = '', value, source, rowSource, changes, moves } = story;
  const had = source?.text === undefined ? '' : `, which has ${quote(source.text)}`;
  const ends = trailEndsIn([story]);
  return [
    `${resource}, row ${row + 1}, field ${quote(field)}: ${valueText(value as CellValue)}`,
    ...(source ? [`from ${placeOf(source)}${had}`] : []),
    ...(rowSource ? [`its row is from ${placeOf(rowSource)}, but the cell may not be`] : []),
    ...ends.map(trailEndText),
    ...bySteps([
      ...moves.map((move) => ({ step: move.step, lines: [moveText(move)] })),
      ...changes.map((change) => ({
        step: change.step,
        lines: [changeText(change), ...inputLines(change, resource)],
      })),
    ]),
    ...(changes.length === 0 && ends.length === 0 ? ['no step has changed it'] : []),
  ];
}

/** The fields whose own cells came from another line than the row, such as those of a lookup table. */
function otherLines(row: Story, cells: readonly Story[]): string[] {
  const fields = new Map<string, string[]>();
  for (const { source, field = '' } of cells) {
    const place = source && placeInWords(source);
    if (place !== undefined && place !== (row.source && placeInWords(row.source)))
      fields.set(place, [...(fields.get(place) ?? []), quote(field)]);
  }
  return [...fields].map(([place, names]) => `${firstFew(names)} from ${place}`);
}

export function rowText(row: Story, cells: readonly Story[]): string[] {
  const { resource, source, group } = row;
  const ends = trailEndsIn([row, ...cells]);
  const entries = cells.flatMap(({ field = '', changes }) =>
    changes.map((change) => ({
      step: change.step,
      lines: [`${quote(field)}: ${changeText(change)}`],
    })),
  );
  const grouping = group && {
    step: group.step,
    lines: [`made the row of ${count(group.inputCount, 'row')}`, ...inputLines(group, resource)],
  };
  return [
    `${resource}, row ${row.row + 1}`,
    ...(source ? [`from ${placeOf(source)}`] : []),
    ...otherLines(row, cells),
    ...ends.map(trailEndText),
    ...bySteps(grouping ? [grouping, ...entries] : entries),
    ...(entries.length === 0 && ends.length === 0 ? ['no step has changed its cells'] : []),
  ];
}

export function fateText(
  { sources, wasRow, now, drops, ends }: LineFate,
  number: number,
): string[] {
  const rowsText = (rows: Int32Array): string =>
    firstFew(
      Array.from(rows.subarray(0, MOST_SHOWN), (row) => String(row + 1)),
      rows.length,
    );
  const noRow =
    ends.length > 0
      ? 'no stored row has it as its origin'
      : 'no row starts there. It may be a title, the header, a blank or skipped line, the rest of a row above, or past the end';
  return [
    ...(sources.length > 0
      ? [firstFew(sources.map((source) => placeInWords({ source, number })))]
      : []),
    ...[...now].map(
      ([name, rows]) => `is now in ${name}, row${rows.length > 1 ? 's' : ''} ${rowsText(rows)}`,
    ),
    ...drops.map(
      ({ step, resource }) =>
        `was dropped${resource ? ` from ${resource}` : ''} by ${stepTitle(step)}`,
    ),
    ...(wasRow ? [] : [noRow]),
    ...ends.map(trailEndText),
  ];
}
