import { isText } from '../../schema/caster.js';
import type { ColumnData } from '../../table/column-data.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import { editedFrom } from '../../table/lineage/derivation.js';
import type { Column } from '../../table/resource.js';

/**
 * @param texts The new cells, in the plain form of the field's type. A null gives an empty null.
 * @param choices For each row, the index of its new cell in `texts`, or `NO_ROW` if it stays.
 * @param width The number of columns of the table.
 */
export function replaceCells(
  column: Column,
  texts: readonly (string | null)[],
  choices: Int32Array,
  width: number,
): Column {
  const replace = (data: ColumnData, writesNulls: boolean): ColumnData => {
    const writer = new ColumnWriter(width);
    let row = 0;
    for (const cells of data) {
      for (let i = 0; i < cells.length; i++, row++) {
        const text = choices[row] === NO_ROW ? undefined : texts[choices[row]];
        if (text === undefined) writer.copy(cells, i);
        else if (text === null || writesNulls) writer.pushNull(text ?? '');
        else writer.push(text);
      }
    }
    return editedFrom(writer.finish(), data);
  };
  const { field, data, source } = column;
  // In the file's own text, a value is a null with its plain form under it, so no format applies to it.
  return {
    ...column,
    data: replace(data, false),
    source: source && replace(source, !isText(field)),
  };
}
