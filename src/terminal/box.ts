/** Draws a table inside a box, with cli-table3. */
import Table from 'cli-table3';
import type { Box, Rule } from './frames.js';

export interface BoxColumn {
  readonly width: number;
  readonly align: 'left' | 'right';
  /** Whether the horizontal lines leave a gap here, as they do for a column without a header. */
  readonly isUnruled: boolean;
}

export interface BoxCell {
  /** Ready to show: harmless, styled, and no wider than its column. */
  readonly text: string;
  /** The columns that the text takes on a terminal. */
  readonly width: number;
}

export interface BoxContent {
  readonly columns: readonly BoxColumn[];
  /** The header's lines, and then the rows. Each has a cell for every column. */
  readonly rows: readonly (readonly BoxCell[])[];
  readonly headerLines: number;
}

/** cli-table3 compares each cell with all the cells before it, so it gets a few rows at a time. */
const CELLS_AT_ONCE = 64;
const NO_RULE: Rule = ['', '', '', ''];

/**
 * cli-table3 has older widths for emoji than dfs has, and would cut a cell that it takes for too
 * wide. So it lays out a stand-in of the right width, and the text takes that place afterwards.
 * A NUL, which has no width, marks where each stand-in starts.
 */
const standIn = ({ width }: BoxCell): string => `\0${'x'.repeat(width)}`;
const STAND_IN = /\0x*/g;

function ruleAbove(row: number, box: Box, headerLines: number): Rule {
  if (row === 0) return box.above;
  if (row < headerLines) return NO_RULE;
  return row === headerLines ? box.belowHeader : (box.betweenRows ?? NO_RULE);
}

/** The characters around one cell, by cli-table3's names for them. */
function charsOf(box: Box, above: Rule, below: Rule, { isUnruled }: BoxColumn): object {
  const fill = (rule: Rule): string => (isUnruled && rule !== NO_RULE ? ' ' : rule[3]);
  const [left, middle, right] = box.row;
  return {
    ...{ left, middle, right },
    ...{ topLeft: above[0], topMid: above[1], topRight: above[2], top: fill(above) },
    ...{ leftMid: above[0], midMid: above[1], rightMid: above[2], mid: fill(above) },
    ...{ bottomLeft: below[0], bottomMid: below[1], bottomRight: below[2], bottom: fill(below) },
  };
}

/** The lines of the rows from `start` up to `end`, with stand-ins for their cells. */
function layOut(content: BoxContent, box: Box, start: number, end: number): string[] {
  const { columns, rows, headerLines } = content;
  const table = new Table({
    colWidths: columns.map(({ width }) => width),
    colAligns: columns.map(({ align }) => align),
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  const below = end < rows.length ? NO_RULE : box.below;
  for (const [i, cells] of rows.slice(start, end).entries()) {
    const above = ruleAbove(start + i, box, headerLines);
    table.push(
      cells.map((cell, x) => ({
        content: standIn(cell),
        chars: charsOf(box, above, below, columns[x]),
      })),
    );
  }
  return table.toString().split('\n');
}

/** @param styleRule Is given each horizontal line, and may colour it. */
export function drawBox(
  content: BoxContent,
  box: Box,
  styleRule: (line: string) => string,
): string[] {
  const { columns, headerLines } = content;
  // cli-table3 draws the line below the header as the top of the next row, so it needs such a row.
  const hasNoRows = content.rows.length === headerLines;
  const rows = hasNoRows
    ? [...content.rows, columns.map(() => ({ text: '', width: 0 }))]
    : content.rows;
  const step = Math.ceil(CELLS_AT_ONCE / columns.length);
  const lines: string[] = [];
  for (let start = 0; start < rows.length; start += step)
    lines.push(...layOut({ ...content, rows }, box, start, start + step));
  if (hasNoRows) lines.splice(-2, 1);
  const cells = rows.flat();
  let next = 0;
  return lines.map((line) =>
    line.includes('\0') ? line.replace(STAND_IN, () => cells[next++].text) : styleRule(line),
  );
}
