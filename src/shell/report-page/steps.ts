/** Each step of the history, with what it changed. */
import type { Host } from '../../base/host.js';
import { shellQuote } from '../../base/words.js';
import { rootsOf } from '../../chain/blame/back.js';
import type { Past } from '../../chain/blame/past.js';
import { sizeInWords } from '../../chain/change.js';
import type { PastStep } from '../../chain/past-steps.js';
import { diffResources, pairResources } from '../../ops/compare/resources.js';
import { changedKeys } from '../../processors/inspect/diff-report.js';
import { differenceLines, sizeText } from '../../processors/inspect/diff-text.js';
import type { Step } from '../../store/state.js';
import type { Trace } from '../../table/lineage/trace.js';
import type { Package } from '../../table/package.js';
import type { Column, Resource } from '../../table/resource.js';
import { changedCellsHtml, rowsHtml } from './cells.js';
import { aside, type Content, type Markup, markup } from './markup.js';

const PAIRING =
  'Rows are paired by their content, so one that a step changed a lot counts as removed and added.';
const INNER_STEPS =
  ' A number such as 7.1 marks a step that was not saved by itself, as in a script.';

/** What the parts of one step's entry share. */
interface Showing {
  readonly command: string;
  readonly limit: number;
  readonly host: Host;
  readonly trace: Trace | undefined;
}

export function stepLink(number: string): Markup {
  return markup`<a href="#step-${number}">${number}</a>`;
}

function listOf(lines: readonly string[]): Content {
  return lines.length > 0 && markup`<ul>${lines.map((line) => markup`<li>${line}</li>`)}</ul>`;
}

function firstRows(
  title: string,
  resource: Resource,
  { limit, command }: Showing,
  columns?: readonly Column[],
): Content {
  const total = resource.rowCount;
  const rows = Array.from({ length: Math.min(limit, total) }, (_, row) => row);
  return rowsHtml({ title, resource, rows, total, command, ...(columns && { columns }) });
}

/** The formats that a load chose are what a supplier can best tell to be wrong. */
function readingsOf({ tables = [] }: Step, table: string): string[] {
  const fields = tables.find(({ name }) => name === table)?.fields ?? [];
  return fields.flatMap(([name, type, options = {}]) => {
    const chosen = Object.entries(options).map(([key, value]) => `${key} "${value}"`);
    return chosen.length === 0 ? [] : `${name} was read as ${type}, with ${chosen.join(' and ')}`;
  });
}

/** Describes how a table changed. The list is empty if it did not. */
function tableChange(before: Resource, after: Resource, showing: Showing): Content[] {
  const { command, limit, host } = showing;
  const diff = diffResources(before, after, { key: [], limit }, host);
  const lines = differenceLines(diff);
  if (before.name !== after.name) lines.unshift(`takes the place of ${before.name}`);
  if (lines.length === 0) return [];
  const [was, is] = [sizeText(before), sizeText(after)];
  const some = (title: string, resource: Resource, rows: Int32Array): Content =>
    rowsHtml({ title, resource, rows: [...rows.subarray(0, limit)], total: rows.length, command });
  // Where rows are new, their sample shows the new fields too.
  const newFields = diff.addedRows.length === 0 ? diff.fields.added : [];
  return [
    markup`<p><b>${after.name}</b>: ${was !== is && `${was} → `}${is}</p>`,
    listOf(lines),
    changedCellsHtml(diff),
    firstRows('New fields', after, showing, newFields),
    some('Removed rows', before, diff.removedRows),
    some('Added rows', after, diff.addedRows),
  ];
}

/** The rows of a summary are not the old rows, so pairing the two would mislead. */
function summaryHtml(before: Resource, after: Resource, showing: Showing): Content[] {
  return [
    markup`<p><b>${after.name}</b>: ${sizeText(before)} summed up in ${sizeText(after)}</p>`,
    firstRows('Rows of the summary', after, showing),
  ];
}

function isSummary(trace: Trace | undefined, { name, rowCount }: Resource): boolean {
  return trace !== undefined && rowCount > 0 && rootsOf(trace, name, 0).how === 'summed';
}

function changeHtml(step: Step, before: Package, after: Package, showing: Showing): Content {
  const { pairs, added, removed } = pairResources(before, after);
  const metadata = changedKeys(before.meta, after.meta);
  const parts = [
    ...pairs.flatMap(([was, is]) =>
      (isSummary(showing.trace, is) ? summaryHtml : tableChange)(was, is, showing),
    ),
    ...added.map((resource) => [
      markup`<p><b>${resource.name}</b>: a new table of ${sizeText(resource)}</p>`,
      listOf(readingsOf(step, resource.name)),
      firstRows('Rows', resource, showing),
    ]),
    ...removed.map((resource) => markup`<p><b>${resource.name}</b>: table removed</p>`),
    ...(metadata.length > 0
      ? [markup`<p>Package metadata changed: ${metadata.join(', ')}</p>`]
      : []),
  ];
  return parts.length > 0 ? parts : aside('The data is as it was.');
}

/** Without the data on both sides, there is only what the history wrote down at the time. */
function recordedHtml(step: Step, missing: string): Content {
  return [
    markup`<p>${sizeInWords(step)}</p>`,
    listOf(step.change.split('; ')),
    aside(`No cells can be shown, as the data ${missing} this step is no longer stored.`),
  ];
}

function effectBadge({ hasEffects, change }: Step): Content {
  const label =
    change === 'skipped' ? 'skipped in the last replay' : 'has effects outside the data';
  return hasEffects && markup`<span class="badge plain">${label}</span>`;
}

export function stepsHtml(
  history: readonly PastStep[],
  past: Past,
  limit: number,
  host: Host,
): Markup {
  const progress = host.progress('comparing steps', history.length);
  const itemOf = ({ step, number }: PastStep, i: number): Markup => {
    progress.update(i);
    const command = step.words.map(shellQuote).join(' ');
    const [before, after] = [past.packageAfter(i - 1), past.packageAfter(i)];
    const change =
      before && after
        ? changeHtml(step, before, after, { command, limit, host, trace: past.traceOf(i) })
        : recordedHtml(step, after ? 'before' : 'after');
    return markup`<li id="step-${number}"><h3><span class="step-number">${number}</span>
<code class="text">${command}</code></h3>${effectBadge(step)}${change}</li>\n`;
  };
  const hasInnerSteps = history.some(({ number }) => number.includes('.'));
  try {
    return markup`${aside([PAIRING, hasInnerSteps && INNER_STEPS])}
<ol class="steps">${history.map(itemOf)}</ol>`;
  } finally {
    progress.finish();
  }
}
