/** The report as one page that needs no other file and runs no script. */
import { count, groupDigits } from '../../../base/words.js';
import { escapeHtml } from '../../../terminal/markup.js';
import type { CheckedTable } from '../tables/table.js';
import { totalOf } from './data.js';
import type { ListedFinding, Findings, FindingGroup } from './findings.js';
import {
  entryText,
  type Excerpt,
  excerptOf,
  moreText,
  summaryOf,
  titleOf,
  verdictText,
} from './wording.js';

const MOST_COLUMNS = 12;

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1f2328; background: #fff; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1, h2, h3 { margin: 0 } h2 { margin-top: 2.5rem } p { margin: .25rem 0 .75rem } a { color: inherit }
.error { --ink: #b3261e; --wash: #fde3e0 } .warning { --ink: #7d5700; --wash: #fff0c2 } .valid { --ink: #1a7f37 }
h3, .verdict, tr[class] a { color: var(--ink) } .verdict { font-size: 1.2rem; font-weight: 600 } .aside { color: #59636e }
section { border-left: 4px solid var(--ink); padding-left: 1rem; margin: 1.75rem 0 }
.scroll { overflow-x: auto } table { border-collapse: collapse; font-size: 14px }
th, td { border: 1px solid #d1d9e0; padding: .2rem .6rem; text-align: left; vertical-align: top; white-space: pre-wrap }
th { background: #f6f8fa } .count { text-align: right }
td.marked { background: var(--wash); box-shadow: inset 0 0 0 2px var(--ink); font-weight: 600 }
ul { padding-left: 1.2rem; margin: .75rem 0 } summary { cursor: pointer }
`;

/** An element that holds a user's text. */
function tag(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeHtml(text)}</${name}>`;
}

function excerptHtml({ headers, rows }: Excerpt): string {
  if (rows.length === 0) return '';
  const head = ['row', ...headers].map((header) => tag('th', header)).join('');
  const body = rows.map(({ number, cells }) => {
    const texts = cells.map(({ text, isMarked }) =>
      tag('td', text, isMarked ? 'marked' : undefined),
    );
    return `<tr>${tag('th', String(number), 'count')}${texts.join('')}</tr>\n`;
  });
  return `<div class="scroll"><table>\n<tr>${head}</tr>\n${body.join('')}</table></div>`;
}

function listHtml(entries: readonly ListedFinding[], table: CheckedTable): string {
  return `<ul>\n${entries.map((entry) => `${tag('li', entryText(entry, table))}\n`).join('')}</ul>`;
}

function groupHtml(
  group: FindingGroup,
  id: string,
  { table, listed }: Findings,
  level: number,
): string {
  const { code, severity, total, about, samples } = group;
  const later = listed[severity].filter((entry) => entry.code === code).slice(samples.length);
  const unlisted = total - samples.length - later.length;
  return [
    `<section id="${id}" class="${severity}">`,
    tag(`h${level}`, `${code}: ${count(total, severity)}`),
    about && tag('p', about, 'aside'),
    excerptHtml(excerptOf(samples, table, MOST_COLUMNS)),
    listHtml(
      samples.map(({ entry }) => entry),
      table,
    ),
    later.length > 0 &&
      `<details>${tag('summary', moreText(later.length))}${listHtml(later, table)}</details>`,
    unlisted > 0 && tag('p', `Not listed: ${count(unlisted, severity)}.`, 'aside'),
    '</section>',
  ]
    .filter(Boolean)
    .join('\n');
}

function tableHtml(findings: Findings, place: number, level: number): string {
  const { table, groups } = findings;
  const idOf = (i: number): string => `t${place + 1}-${i + 1}`;
  const overview = groups.map(
    ({ code, severity, total }, i) =>
      `<tr class="${severity}"><td><a href="#${idOf(i)}">${escapeHtml(code)}</a></td>` +
      `${tag('td', severity)}${tag('td', groupDigits(total), 'count')}</tr>\n`,
  );
  const { headerRow } = table.layout;
  const numbering =
    table.isRead &&
    groups.length > 0 &&
    (headerRow > 0 ? `The header is row ${headerRow}.` : 'The first row of data is row 1.');
  return [
    tag(`h${level}`, titleOf(table)),
    tag('p', [`Found ${summaryOf(findings)}.`, numbering].filter(Boolean).join(' ')),
    ...table.notes.map((note) => tag('p', note, 'aside')),
    ...(groups.length > 0 ? [`<table>\n${overview.join('')}</table>`] : []),
    ...groups.map((group, i) => groupHtml(group, idOf(i), findings, level + 1)),
  ].join('\n');
}

/** @param level The level of each table's heading. */
export function findingsHtml(all: readonly Findings[], level: number): string {
  return all.map((findings, place) => tableHtml(findings, place, level)).join('\n');
}

export function reportPage(all: readonly Findings[]): string {
  const isValid = totalOf(all, 'error') === 0;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Data quality report</title>
<style>${STYLE}</style>
<h1>Data quality report</h1>
${tag('p', `${isValid ? 'Valid' : 'Not valid'}: ${verdictText(all)}`, `verdict ${isValid ? 'valid' : 'error'}`)}
${findingsHtml(all, 2)}
</html>
`;
}
