/** The final fields, with what `describe` finds. */
import type { Host } from '../../base/host.js';
import { count, groupDigits } from '../../base/words.js';
import type { FieldSummary } from '../../ops/summary/field-summary.js';
import { summarizeAll } from '../../ops/summary/summary-job.js';
import { estimateMark, roundedMean } from '../../processors/inspect/describe-text.js';
import { sizeText } from '../../processors/inspect/diff-text.js';
import type { Field } from '../../table/field.js';
import type { Resource } from '../../table/resource.js';
import { valueText } from '../../values/text.js';
import { textHtml } from './cells.js';
import { aside, type Content, type Markup, markup, tableOf } from './markup.js';

const BAR_HEIGHT = 28;
const BAR_WIDTH = 12;
const MOST_MARKERS = 4;

function histogramHtml(bins: readonly number[]): Content {
  if (bins.length < 2) return false;
  const tallest = Math.max(...bins);
  const bars = bins.map((cells, i) => {
    // A bin of a few cells must not look empty, as those are the outliers.
    const height = cells === 0 ? 0 : Math.max(2, Math.round((BAR_HEIGHT * cells) / tallest));
    return markup`<rect x="${i * BAR_WIDTH}" y="${BAR_HEIGHT - height}" width="${BAR_WIDTH - 1}" height="${height}"><title>${count(cells, 'cell')}</title></rect>`;
  });
  return markup`<svg role="img" aria-label="Histogram" width="${bins.length * BAR_WIDTH}" height="${BAR_HEIGHT}">${bars}</svg>`;
}

function spreadHtml(summary: FieldSummary): Markup {
  const { min, max, mean, median, histogram = [], skipped = 0 } = summary;
  const [least, most, middle] = [min, max, median].map((value) => valueText(value ?? ''));
  if (least === most && skipped === 0) return markup`<span class="aside">always</span> ${least}`;
  return markup`<div class="spread"><div>${least} <span class="aside">to</span> ${most}
${aside([mean && `mean ${roundedMean(mean)}, `, `median ${estimateMark(summary, 'median')}${middle}`])}
${skipped > 0 && aside(`${count(skipped, 'cell')} not finite or not of the type`)}</div>${histogramHtml(histogram)}</div>`;
}

function commonHtml(summary: FieldSummary): Content {
  const { most_common: common = [], count: cells } = summary;
  if (cells === 0) return false;
  if (common.length === 0) return aside('hardly any value repeats');
  if (common[0].count === 1 && cells > 1)
    return markup`<span class="aside">all different, such as</span> ${textHtml(common[0].value)}`;
  const mark = estimateMark(summary, 'most_common');
  return markup`<dl>${common.map((each) => markup`<dt>${mark}${groupDigits(each.count)} ×</dt><dd>${textHtml(each.value)}</dd>`)}</dl>`;
}

function missingHtml({ nulls, nulls_by_marker }: FieldSummary): Content {
  const markers = [...nulls_by_marker]
    .filter(([marker]) => marker !== '')
    .sort((a, b) => b[1] - a[1]);
  const lines = markers.map(([marker, cells]) =>
    aside([`${groupDigits(cells)} × `, textHtml(marker)]),
  );
  return [
    groupDigits(nulls),
    lines.slice(0, MOST_MARKERS),
    lines.length > MOST_MARKERS && aside('…'),
  ];
}

function rowOf(field: Field, summary: FieldSummary): Markup {
  const about = [field.title, field.description, field.unit].filter(
    (each) => typeof each === 'string',
  );
  return markup`<td><b class="text">${field.name}</b>${about.map(aside)}</td><td>${field.type}</td>
<td class="number">${missingHtml(summary)}</td>
<td class="number">${estimateMark(summary, 'distinct')}${groupDigits(summary.distinct)}</td>
<td>${summary.min === undefined ? commonHtml(summary) : spreadHtml(summary)}</td>`;
}

export function fieldsHtml(resource: Resource, host: Host): Markup {
  const summaries = summarizeAll(resource.columns, host);
  const rows = summaries.map((summary, i) => rowOf(resource.columns[i].field, summary));
  const hasEstimates = summaries.some(({ approximate }) => approximate.length > 0);
  return markup`<h3>${resource.name} <span class="aside">${sizeText(resource)}</span></h3>
${tableOf('fields', ['Field', 'Type', 'Missing', 'Distinct', 'Values'], rows)}
${hasEstimates && aside('≈ marks an estimate, for a field with too many different values to count each. Its histogram is one too.')}`;
}
