/** The summaries of a resource's fields, for a person. */
import { count, groupDigits } from '../../base/words.js';
import type { FieldSummary } from '../../ops/summary/field-summary.js';
import type { Resource } from '../../table/resource.js';
import { sparkline } from '../../terminal/chart/blocks.js';
import { type Screen, styled } from '../../terminal/screen.js';
import { drawTable, type TableCell } from '../../terminal/table.js';
import { fit, wrap } from '../../terminal/width.js';
import type { Decimal } from '../../values/decimal.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { sizeOfResource } from './answer.js';

const MEAN_DIGITS = 6;
const LONGEST_VALUE = 32;
const MOST_MARKERS = 4;

const textOf = (value: Value | undefined): string => valueText(value ?? '');

/** A mean has as many digits as a division gives, and a person wants few. */
export function roundedMean(mean: Decimal): string {
  const exponent = Math.min(-1, mean.magnitude - MEAN_DIGITS + 1);
  return textOf(mean.exponent < exponent ? mean.rescaled(exponent).normalized() : mean);
}

export function estimateMark({ approximate }: FieldSummary, key: string): string {
  return approximate.includes(key) ? '≈' : '';
}

function spreadLines(summary: FieldSummary): string[] {
  const { min, max, mean, median, histogram = [], skipped = 0 } = summary;
  const [range, shape] = [`${textOf(min)} to ${textOf(max)}`, `▕${sparkline(histogram)}▏`];
  const middle = `median ${estimateMark(summary, 'median')}${textOf(median)}`;
  return [
    range,
    mean === undefined ? middle : `mean ${roundedMean(mean)}, ${middle}`,
    ...(histogram.length > 1 ? [estimateMark(summary, 'histogram') + shape] : []),
    ...(skipped > 0 ? [`${count(skipped, 'cell')} not finite or not of the type`] : []),
  ];
}

function commonLines(summary: FieldSummary): string[] {
  const common = summary.most_common ?? [];
  const amounts = common.map(
    (each) => estimateMark(summary, 'most_common') + groupDigits(each.count),
  );
  const shown = common.map(({ value }) => fit(value || '""', LONGEST_VALUE, (text) => text.length));
  if (summary.count === 0) return [];
  if (common.length === 0) return ['hardly any value repeats'];
  if (common[0].count === 1 && summary.count > 1) return ['all different', `such as ${shown[0]}`];
  return shown.map((value, i) => `${amounts[i].padStart(amounts[0].length)} × ${value}`);
}

function nullLines({ nulls, nulls_by_marker: markers }: FieldSummary): TableCell[] {
  const byCount = [...markers].sort((a, b) => b[1] - a[1]);
  const lines = byCount.map(([marker, cells]) => `${marker || 'empty'} ${groupDigits(cells)}`);
  if (lines.length > MOST_MARKERS) lines.splice(MOST_MARKERS, Infinity, '...');
  const parts = byCount.some(([marker]) => marker !== '') ? lines : [];
  return [groupDigits(nulls), ...parts.map((text) => ({ text, style: 'dim' }) as const)];
}

function rowsOf(summary: FieldSummary): TableCell[][] {
  const columns: TableCell[][] = [
    [{ text: summary.name, style: 'bold' }],
    [summary.type],
    nullLines(summary),
    [estimateMark(summary, 'distinct') + groupDigits(summary.distinct)],
    summary.min === undefined ? commonLines(summary) : spreadLines(summary),
  ];
  const height = Math.max(...columns.map(({ length }) => length));
  return Array.from({ length: height }, (_, line) => columns.map((cells) => cells.at(line) ?? ''));
}

/** The range of a field, or else its commonest value, on one line. */
function briefRowsOf(summary: FieldSummary): TableCell[][] {
  const { name, type, nulls, distinct, min, mean } = summary;
  const [first = '', second] = min === undefined ? commonLines(summary) : spreadLines(summary);
  const more = mean === undefined ? '' : `, mean ${roundedMean(mean)}`;
  const values = first === 'all different' ? `${first}, ${second}` : first + more;
  const different = estimateMark(summary, 'distinct') + groupDigits(distinct);
  return [[{ text: name, style: 'bold' }, type, groupDigits(nulls), different, values]];
}

export async function describeText(
  resource: Resource,
  summaries: readonly FieldSummary[],
  screen: Screen,
  isBrief = false,
): Promise<string> {
  const title = sizeOfResource(resource);
  const table = {
    columns: [
      { header: 'field' },
      { header: 'type' },
      { header: 'nulls', align: 'right' },
      { header: 'distinct', align: 'right' },
      { header: 'values' },
    ] as const,
    rows: summaries.flatMap(isBrief ? briefRowsOf : rowsOf),
  };
  const isEstimate = summaries.some(({ approximate }) => approximate.length > 0);
  const footnote = '≈ marks an estimate, for a field with too many different values to count each.';
  const notes = isEstimate ? [styled(screen, 'dim', wrap(footnote, screen.width).join('\n'))] : [];
  return [title, await drawTable(table, screen), ...notes].join('\n');
}
