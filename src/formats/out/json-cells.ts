/** Cells and rows as JSON, with every digit. */
import { plainParser } from '../../schema/parse.js';
import type { Cells } from '../../table/cells/cells.js';
import { CellCursor } from '../../table/cursor.js';
import { type Field, type FieldType, isNumberField } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { JSON_NUMBER, stringifyJson } from '../../values/json-write.js';

const PARSED: readonly FieldType[] = ['boolean', 'array', 'object', 'geojson'];

/** Whether the cells of a field are written as JSON's own values, and not as their text. */
export function isWrittenAsValue(field: Field): boolean {
  return isNumberField(field) || PARSED.includes(field.type);
}

/** Gives the JSON of a cell of a batch. Types that JSON lacks are strings in their plain form. */
export function jsonOfCell(field: Field, markers: boolean): (cells: Cells, i: number) => string {
  const [parse, isNumber, isValue] = [
    plainParser(field),
    isNumberField(field),
    isWrittenAsValue(field),
  ];
  return (cells, i) => {
    const text = cells.text(i);
    if (cells.isNull(i)) return markers && text !== '' ? JSON.stringify(text) : 'null';
    if (isNumber && JSON_NUMBER.test(text)) return text;
    return isValue ? stringifyJson(parse(text) ?? text) : JSON.stringify(text);
  };
}

/** Gives the JSON of the cell in a row. */
export function jsonCells({ field, data }: Column, markers: boolean): (row: number) => string {
  const [cursor, jsonOf] = [new CellCursor(data), jsonOfCell(field, markers)];
  return (row) => {
    const i = cursor.seek(row);
    return jsonOf(cursor.cells, i);
  };
}

/** What stands before each cell of an object, after its opening brace. */
export function jsonKeys(fields: readonly Field[]): string[] {
  return fields.map(({ name }, i) => `${i === 0 ? '' : ','}${JSON.stringify(name)}:`);
}

/** Gives a row as a JSON object on one line. */
export function jsonRows(
  columns: readonly Column[],
  markers: boolean,
  cellsOf = jsonCells,
): (row: number) => string {
  const keys = jsonKeys(columns.map(({ field }) => field));
  const cells = columns.map((column) => cellsOf(column, markers));
  return (row) => {
    let text = '{';
    for (let i = 0; i < cells.length; i++) text += keys[i] + cells[i](row);
    return `${text}}`;
  };
}
