/**
 * A table of any length for a file or a pager: one line for each row, and no text cut. It comes in
 * parts, so that the first rows are out before the last are read.
 */
import { harmless } from './harmless.js';
import { type Table, textOf } from './table.js';
import { measureFor } from './width.js';

/** A longer text pushes the rest of its own line along, and does not widen every other line. */
const WIDEST_COLUMN = 60;

export class UnfittedTable {
  /** A column can only grow from one part to the next, as the earlier lines are gone. */
  private widths: number[] | undefined;

  /** The lines of the next rows. The first part has the header above it. */
  async draw({ columns, rows }: Table): Promise<string> {
    const headers = columns.map(({ header }) => [header].flat());
    const height = this.widths ? 0 : headers.reduce((most, h) => Math.max(most, h.length), 0);
    const head = Array.from({ length: height }, (_, line) => headers.map((h) => h.at(line)));
    const texts = [...head, ...rows].map((row) => row.map((cell) => harmless(textOf(cell))));
    const measure = await measureFor(texts.map((row) => row.join('')));
    const used = texts.map((row) => row.map(measure));
    const widths = (this.widths ??= columns.map(() => 1));
    for (const row of used) {
      for (let i = 0; i < row.length; i++)
        widths[i] = Math.max(widths[i], Math.min(row[i], WIDEST_COLUMN));
    }
    const lines = texts.map((row, line) => {
      const cells = row.map((text, i) => {
        const padding = ' '.repeat(Math.max(0, widths[i] - used[line][i]));
        return columns[i].align === 'right' ? padding + text : text + padding;
      });
      return cells.join('  ').trimEnd();
    });
    if (height > 0) lines.splice(height, 0, widths.map((width) => '-'.repeat(width)).join('  '));
    return lines.join('\n');
  }
}
