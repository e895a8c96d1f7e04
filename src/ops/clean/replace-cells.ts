import { isText } from '../../schema/caster.js';
import type { ColumnData } from '../../table/column-data.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { NO_ROW } from '../../table/gather.js';
import type { Column } from '../../table/resource.js';

/** Text in the plain form of the field's type, or null for an empty null. */
export type NewCell = string | null;

function withCells(
  data: ColumnData,
  texts: readonly NewCell[],
  choices: Int32Array,
  width: number,
): ColumnData {
  const writer = new ColumnWriter(width);
  let row = 0;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++, row++) {
      const text = choices[row] === NO_ROW ? undefined : texts[choices[row]];
      if (text === undefined) writer.copy(cells, i);
      else if (text === null) writer.pushNull();
      else writer.push(text);
    }
  }
  return writer.finish();
}

/**
 * @param choices For each row, the index of its new cell in `texts`, or `NO_ROW` if it stays.
 * @param width The number of columns of the table.
 */
export function replaceCells(
  column: Column,
  texts: readonly NewCell[],
  choices: Int32Array,
  width: number,
): Column {
  const { field, data, source } = column;
  // The file's own text is null where a cell came as a value, so that no format is applied to it.
  const written = isText(field) ? texts : texts.map(() => null);
  return {
    ...column,
    data: withCells(data, texts, choices, width),
    source: source && withCells(source, written, choices, width),
  };
}
