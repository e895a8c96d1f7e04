import { pickCells } from '../table/cells/cell-picker.js';
import { CellsBuilder } from '../table/cells/cells-builder.js';
import type { Cells } from '../table/cells/cells.js';
import type { ColumnData } from '../table/column-data.js';
import { ColumnWriter } from '../table/column-writer.js';
import { CellCursor } from '../table/cursor.js';
import { editedFrom } from '../table/lineage/derivation.js';
import { rowRange } from '../table/row-maps/row-list.js';

/** In place of a cell's new text: the cell becomes null, and its text the marker. */
export const MISSING = Symbol('missing');

/**
 * The column with the text of its cells changed; nulls stay as they are. Nothing is written until
 * a cell does change, so a column that has none to change is shared.
 * @param change Gives the new text, `MISSING`, or null for an empty null.
 */
export function rewriteCells(
  data: ColumnData,
  width: number,
  change: (text: string, row: number) => string | null | typeof MISSING,
): ColumnData {
  let writer: ColumnWriter | undefined;
  let row = 0;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++, row++) {
      const text = cells.isNull(i) ? undefined : cells.text(i);
      const next = text === undefined ? text : change(text, row);
      if (next === text || next === undefined) {
        writer?.copy(cells, i);
        continue;
      }
      writer ??= writerAfter(data, row, width);
      if (typeof next === 'string') writer.push(next);
      else writer.pushNull(next === MISSING ? text : '');
    }
  }
  return editedFrom(writer?.finish() ?? data, data);
}

type Change = (text: string) => string | null | typeof MISSING;

/** Changes the entries that rows have, each at its first use, so that errors come in the rows' order. */
class ChangedEntries {
  readonly cells = new CellsBuilder();
  hasChanged = false;
  /** For each old entry, its place in `cells` plus one. */
  private readonly places: Int32Array;

  constructor(
    private readonly old: Cells,
    private readonly change: Change,
  ) {
    this.places = new Int32Array(old.length);
  }

  /** The place in `cells` of each row's entry. */
  placesOf(codes: Int32Array): Int32Array {
    const { places } = this;
    const found = new Int32Array(codes.length);
    for (let i = 0; i < codes.length; i++) found[i] = (places[codes[i]] ||= this.add(codes[i])) - 1;
    return found;
  }

  private add(entry: number): number {
    const { old, cells } = this;
    const text = old.isNull(entry) ? undefined : old.text(entry);
    const next = text === undefined ? text : this.change(text);
    if (next === text || next === undefined) cells.copy(old, entry);
    else if (typeof next === 'string') cells.push(next);
    else cells.push(next === MISSING ? (text as string) : '', true);
    this.hasChanged ||= next !== text;
    return cells.length;
  }
}

/**
 * Like `rewriteCells`, for a change that depends on the text alone. Where texts repeat, it is called
 * only at the first row of a batch that has each.
 */
export function rewriteTexts(data: ColumnData, width: number, change: Change): ColumnData {
  if (!data.repeatsEntries) return rewriteCells(data, width, (text) => change(text));
  let writer: ColumnWriter | undefined;
  let row = 0;
  for (const { entries, codes = rowRange(0, entries.length) } of data.codedBatches()) {
    const changed = new ChangedEntries(entries, change);
    const places = changed.placesOf(codes);
    if (changed.hasChanged) writer ??= writerAfter(data, row, width);
    if (writer !== undefined) pickCells(changed.cells.view(), places, writer);
    row += codes.length;
  }
  return editedFrom(writer?.finish() ?? data, data);
}

/** A writer that holds the first rows of the column. */
function writerAfter(data: ColumnData, rows: number, width: number): ColumnWriter {
  const writer = new ColumnWriter(width);
  const cursor = new CellCursor(data);
  while (writer.rowCount < rows) {
    cursor.seek(writer.rowCount);
    writer.append(cursor.cells.slice(0, Math.min(cursor.cells.length, rows - writer.rowCount)));
  }
  return writer;
}
