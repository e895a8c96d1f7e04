/** A history as one page that needs no other file and runs no script. */
import { VERSION } from '../../base/build-info.js';
import type { Host } from '../../base/host.js';
import { count, groupDigits } from '../../base/words.js';
import { Past } from '../../chain/blame/past.js';
import { pastSteps } from '../../chain/past-steps.js';
import { inspect } from '../../processors/quality/inspect.js';
import { planChecks } from '../../processors/quality/plan.js';
import { totalOf } from '../../processors/quality/report/data.js';
import type { Findings } from '../../processors/quality/report/findings.js';
import { findingsHtml } from '../../processors/quality/report/html.js';
import { verdictText } from '../../processors/quality/report/wording.js';
import type { Requests } from '../../processors/quality/requests.js';
import { tablesToCheck } from '../../processors/quality/tables/index.js';
import type { State } from '../../store/state.js';
import { type Package, resourceNames } from '../../table/package.js';
import { totalRows } from '../../table/resource.js';
import { homeFolder, type Shell } from '../shell.js';
import { writtenScript } from '../written-script/index.js';
import { fieldsHtml } from './fields.js';
import { aside, Markup, markup } from './markup.js';
import { sourceFiles } from './source-files.js';
import { doubtText, isInDoubt, sourcesHtml } from './sources.js';
import { stepsHtml } from './steps.js';
import { REPORT_STYLE } from './style.js';

export interface PageOptions {
  readonly title: string | undefined;
  /** The most rows and cells to show of each kind of change. */
  readonly limit: number;
  readonly checks: Requests | undefined;
  readonly skip_checks: readonly string[] | undefined;
}

const MOST_FINDINGS = 200;
const MOST_IN_TITLE = 3;

async function findingsIn(pkg: Package, options: PageOptions, host: Host): Promise<Findings[]> {
  const { checks = { requests: [], custom: [] }, skip_checks = [] } = options;
  const plan = await planChecks(checks, skip_checks);
  const tables = await tablesToCheck(pkg, { resources: undefined }, host);
  return inspect(tables, plan, { limit: MOST_FINDINGS, strict: false }, host);
}

function titleFor(pkg: Package): string {
  const own = [pkg.meta.title, pkg.meta.name].find((each) => typeof each === 'string');
  const names = resourceNames(pkg);
  return own ?? (names.length > MOST_IN_TITLE ? count(names.length, 'table') : names.join(', '));
}

function tile(section: string, amount: number, noun: string, more = '', tone = ''): Markup {
  return markup`<a href="#${section}" class="${tone}"><b>${groupDigits(amount)}</b>${noun}${amount !== 1 && 's'}${more}</a>`;
}

function checksTile(findings: readonly Findings[]): Markup {
  const [errors, warnings] = [totalOf(findings, 'error'), totalOf(findings, 'warning')];
  const tone = errors > 0 ? 'error' : warnings > 0 ? 'warning' : 'valid';
  return tile(
    'checks',
    errors,
    'error',
    warnings > 0 ? `, ${count(warnings, 'warning')}` : '',
    tone,
  );
}

/** Also tells the user what they should know before they send the page on. */
export async function historyPage(
  shell: Shell,
  state: State,
  options: PageOptions,
  host: Host,
): Promise<string> {
  const { pkg, lineage } = state;
  const findings = await findingsIn(pkg, options, host);
  const history = pastSteps(shell.store, state);
  const sources = sourceFiles(history, homeFolder(shell));
  const doubts = sources.filter(isInDoubt).map(doubtText);
  for (const doubt of doubts) host.note(doubt);
  if (findings.some(({ groups }) => groups.length > 0))
    host.note(`check found ${verdictText(findings)}, which the page lists`);
  const title = options.title ?? titleFor(pkg);
  const fieldCount = pkg.resources.reduce((sum, { columns }) => sum + columns.length, 0);
  const script = await writtenScript(shell, lineage, { loose: false, args: false });
  const time = new Date().toISOString().slice(0, 16).replace('T', ' ');
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: data report</title>
<style>${new Markup(REPORT_STYLE)}</style>
<header><div class="kind">Data report</div><h1>${title}</h1>
${aside(`What was done to the data, and what came out. Written by dfs ${VERSION} on ${time} UTC.`)}</header>
<nav>${tile('sources', sources.length, 'source')}${tile('steps', history.length, 'step')}
${tile('result', totalRows(pkg.resources), 'row', ' in the result')}${tile('result', fieldCount, 'field', ' in the result')}
${checksTile(findings)}</nav>
${doubts.length > 0 && markup`<div class="notice warning">${doubts.map((doubt) => markup`<p>${doubt}.</p>`)}<p>This page describes the data as it was loaded.</p></div>`}
<h2 id="sources">Sources</h2>
${sourcesHtml(sources)}
<h2 id="steps">Steps</h2>
${stepsHtml(history, new Past(shell.store, state), options.limit, host)}
<h2 id="result">Result</h2>
${pkg.resources.map((resource) => fieldsHtml(resource, host))}
<h2 id="checks">Checks</h2>
${aside([
  'These are checks of the result. A row number counts its rows, and a line is that of a source.',
  options.skip_checks && ` Left out: ${options.skip_checks.join(', ')}.`,
])}
<div class="findings">${new Markup(findingsHtml(findings, 3))}</div>
<h2 id="script">Script</h2>
${aside('dfs repeats the steps with this script. Any password or token stands as ***.')}
<pre>${script}</pre>
</html>
`.source;
}
