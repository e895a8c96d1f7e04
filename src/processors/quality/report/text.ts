/** The report for a terminal. */
import { count } from '../../../base/words.js';
import { harmless } from '../../../terminal/harmless.js';
import { type Screen, type Style, styled } from '../../../terminal/screen.js';
import { drawTable, type TableCell } from '../../../terminal/table.js';
import { wrap } from '../../../terminal/width.js';
import type { CheckedTable } from '../tables/table.js';
import type { Findings, FindingGroup } from './findings.js';
import { entryText, type Excerpt, excerptOf, moreText, summaryOf, titleOf } from './wording.js';

const SAMPLES_SHOWN = 5;
const MOST_COLUMNS = 8;
const ROOM_PER_COLUMN = 15;
const LONGEST_CELL = 30;
const INDENT = '  ';

function paragraph(text: string, screen: Screen, style?: Style): string[] {
  const lines = wrap(harmless(text), screen.width - INDENT.length, style ? '' : INDENT);
  return style ? lines.map((line) => styled(screen, style, line)) : lines;
}

/** The marks show where there is no colour. */
function drawExcerpt({ headers, rows }: Excerpt, style: Style, screen: Screen): Promise<string> {
  const cellOf = ({ text, isMarked }: Excerpt['rows'][number]['cells'][number]): TableCell => {
    const short = text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text;
    return isMarked ? { text: `»${short}«`, style } : short;
  };
  return drawTable(
    {
      columns: [{ header: 'row', align: 'right' }, ...headers.map((header) => ({ header }))],
      rows: rows.map(({ number, cells }) => [String(number), ...cells.map(cellOf)]),
    },
    { ...screen, width: screen.width - INDENT.length },
  );
}

async function groupText(
  group: FindingGroup,
  table: CheckedTable,
  screen: Screen,
): Promise<string> {
  const { code, severity, total, about } = group;
  const style = severity === 'error' ? 'red' : 'yellow';
  const samples = group.samples.slice(0, SAMPLES_SHOWN);
  const excerpt = excerptOf(
    samples,
    table,
    Math.min(MOST_COLUMNS, Math.floor(screen.width / ROOM_PER_COLUMN)),
  );
  const lines = [
    ...(about === undefined ? [] : paragraph(about, screen, 'dim')),
    ...samples.flatMap(({ entry }) => paragraph(entryText(entry, table), screen)),
    ...(total > samples.length && samples.length > 0 ? [moreText(total - samples.length)] : []),
    ...(excerpt.rows.length > 0
      ? ['', ...(await drawExcerpt(excerpt, style, screen)).split('\n')]
      : []),
  ];
  const heading = `${styled(screen, style, harmless(code))}: ${count(total, severity)}`;
  return [heading, ...lines.map((line) => line && INDENT + line)].join('\n');
}

export async function reportLines(all: readonly Findings[], screen: Screen): Promise<string> {
  const parts: string[] = [];
  for (const findings of all) {
    const { table, groups } = findings;
    const heading = paragraph(`${titleOf(table)}: ${summaryOf(findings)}`, screen, 'bold');
    const notes = table.notes.flatMap((note) => paragraph(note, screen, 'dim'));
    parts.push([...heading, ...notes.map((line) => INDENT + line)].join('\n'));
    for (const group of groups) parts.push(await groupText(group, table, screen));
  }
  return parts.join('\n\n');
}
