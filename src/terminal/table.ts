/** Lays out a table for a person: aligned, fitted to the screen, and harmless whatever it holds. */
import type { BoxCell } from './box.js';
import { type Box, type Edges, type TableFrame, FRAMES, isBox, type Rule } from './frames.js';
import { harmless } from './harmless.js';
import { type Need, type Panel, planPanels } from './panels.js';
import { type Screen, type Style, styled } from './screen.js';
import { fit, type Measure, measureFor } from './width.js';

export type TableCell = string | { readonly text: string; readonly style: Style };

export interface TableColumn {
  /** One line or several. A column with an empty header gets no rule either. */
  readonly header: string | readonly TableCell[];
  /** Numbers go right, and are cut only if the screen cannot hold them at all. */
  readonly align?: 'left' | 'right' | undefined;
}

export interface Table {
  readonly columns: readonly TableColumn[];
  /** A row may have fewer cells than there are columns. */
  readonly rows: readonly (readonly TableCell[])[];
  readonly frame?: TableFrame | undefined;
  /** How many columns, from the first, repeat when a wide table is split into panels. */
  readonly pinned?: number | undefined;
}

export interface DrawnPanel {
  readonly lines: readonly string[];
  /** How many of the table's columns have been shown by the end of this panel. */
  readonly columnsShown: number;
}

type Line = readonly (TableCell | undefined)[];

export const textOf = (cell: TableCell = ''): string =>
  typeof cell === 'string' ? cell : cell.text;

function safe(cell: TableCell): TableCell {
  return typeof cell === 'string' ? harmless(cell) : { ...cell, text: harmless(cell.text) };
}

function headerLines(columns: readonly TableColumn[]): Line[] {
  const headers = columns.map(({ header }) => [header].flat().map(safe));
  const height = headers.reduce((most, { length }) => Math.max(most, length), 0);
  return Array.from({ length: height }, (_, line) => headers.map((header) => header.at(line)));
}

function joined(cells: readonly string[], [start, between, end]: Edges | Rule): string {
  return (start + cells.join(between) + end).trimEnd();
}

class Drawing {
  constructor(
    private readonly table: Table,
    private readonly screen: Screen,
    private readonly measure: Measure,
  ) {}

  need(column: number, head: readonly Line[], body: readonly Line[]): Need {
    const widest = (lines: readonly Line[]): number =>
      lines.reduce((most, line) => Math.max(most, this.measure(textOf(line[column]))), 1);
    const cells = widest(body);
    const isNumber = this.table.columns[column].align === 'right';
    return { width: Math.max(cells, widest(head)), least: isNumber ? cells : 1 };
  }

  /** Columns side by side, with a few horizontal lines at most. */
  open(panel: Panel, head: readonly Line[], body: readonly Line[], frame: TableFrame): string[] {
    const rule = (which: Rule | undefined): string[] => {
      if (which === undefined) return [];
      const fills = [...panel].map(([column, width]) =>
        (this.table.columns[column].header === '' ? ' ' : which[3]).repeat(width),
      );
      return [styled(this.screen, 'dim', joined(fills, which))];
    };
    const row = (line: Line): string =>
      joined(
        [...panel].map(([column, width]) => this.padded(line[column], column, width)),
        frame.row,
      );
    return [
      ...rule(frame.above),
      ...head.map(row),
      ...(head.length > 0 ? rule(frame.belowHeader) : []),
      ...body.map(row),
      ...rule(frame.below),
    ];
  }

  async boxed(
    panel: Panel,
    head: readonly Line[],
    body: readonly Line[],
    box: Box,
  ): Promise<string[]> {
    const { drawBox } = await import('./box.js');
    const columns = [...panel].map(([column, width]) => {
      const { align = 'left', header } = this.table.columns[column];
      return { width, align, isUnruled: header === '' };
    });
    const rows = [...head, ...body].map((line) =>
      [...panel].map(([column, width]) => this.fitted(line[column], width)),
    );
    const dim = (line: string): string => styled(this.screen, 'dim', line);
    return drawBox({ columns, rows, headerLines: head.length }, box, dim);
  }

  private fitted(cell: TableCell | undefined, width: number): BoxCell {
    const text = fit(textOf(cell), width, this.measure);
    const shown = typeof cell === 'object' && text ? styled(this.screen, cell.style, text) : text;
    return { text: shown, width: this.measure(text) };
  }

  private padded(cell: TableCell | undefined, column: number, width: number): string {
    const { text, width: used } = this.fitted(cell, width);
    const padding = ' '.repeat(Math.max(0, width - used));
    return this.table.columns[column].align === 'right' ? padding + text : text + padding;
  }
}

/** The table in one panel, or in several if its columns do not fit side by side. */
export async function drawPanels(table: Table, screen: Screen): Promise<DrawnPanel[]> {
  const { columns, frame = FRAMES.simple, pinned = 1 } = table;
  const head = headerLines(columns);
  const body = table.rows.map((row) => row.map(safe));
  const measure = await measureFor([...head, ...body].flat().map(textOf));
  const drawing = new Drawing(table, screen, measure);
  const [start, between, end] = frame.row;
  const room = { width: screen.width - start.length - end.length, gap: between.length, pinned };
  const needs = columns.map((_, column) => drawing.need(column, head, body));
  return Promise.all(
    planPanels(needs, room).map(async (panel) => ({
      lines: isBox(frame)
        ? await drawing.boxed(panel, head, body, frame)
        : drawing.open(panel, head, body, frame),
      columnsShown: ([...panel.keys()].at(-1) ?? -1) + 1,
    })),
  );
}

export function joinPanels(panels: readonly DrawnPanel[]): string {
  return panels.map(({ lines }) => lines.join('\n')).join('\n\n');
}

/** The whole table as text, without a last line end. */
export async function drawTable(table: Table, screen: Screen): Promise<string> {
  return joinPanels(await drawPanels(table, screen));
}
