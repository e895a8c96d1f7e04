/** Holding fields to the types that they are expected to have, without changing any cell's text. */
import { quote } from '../base/errors.js';
import { shellQuote } from '../base/words.js';
import { cellCaster, typeMessage } from '../schema/caster.js';
import { isFamiliarMarker } from '../schema/missing.js';
import { retypeColumn } from '../schema/retype.js';
import { writtenText } from '../schema/typed-cells.js';
import type { Checked, Faults, Violation } from '../schema/violation.js';
import { CellCursor } from '../table/cursor.js';
import type { Field, FieldType } from '../table/field.js';
import { type Column, putColumns, requireColumn, type Resource } from '../table/resource.js';
import { RowList } from '../table/row-maps/row-list.js';

function hintFor(text: string, { name, type }: Field, found: FieldType): string {
  if (isFamiliarMarker(text))
    return `If it marks a missing value, add ${shellQuote(`--missing_values=${text}`)} to the load.`;
  if (type === 'integer' && found === 'number')
    return `If the field may hold fractions, write ${shellQuote(`${name}:number`)}.`;
  return 'Correct the file, or say with set_type before this step how the field is written.';
}

/** The rows whose cell is not of the type, or would be only with other text, as `007` is 7. */
function misfits(column: Column, field: Field): Faults {
  const [cast, cursor, rows] = [cellCaster(field), new CellCursor(column.data), new RowList()];
  for (let row = 0; row < column.data.rowCount; row++) {
    const text = cursor.isNull(row) ? '' : cursor.text(row);
    if (text !== '' && cast(text) !== text) rows.push(row);
  }
  const explain = (row: number): Violation => {
    const text = new CellCursor(writtenText(column)).text(row);
    const plain = cast(cursor.text(row));
    const message =
      plain === undefined
        ? typeMessage(field, text)
        : `${quote(text)} would become ${quote(plain)} as type ${field.type}`;
    return { code: 'type', message, hint: hintFor(text, field, column.field.type) };
  };
  return { fields: [field.name], rows: rows.finish(), explain };
}

/** The column as its file had it, if inference has read it in a format that nobody asked for. */
function withoutGuess(column: Column): Column {
  if (!column.hasGuessedFormat) return column;
  return { field: { ...column.field, type: 'string' }, data: writtenText(column) };
}

/**
 * Gives each field its type where all its cells fit, as whole numbers fit `number`. Any field fits
 * `string`, and gets the file's own text back. `any` only asks that the field is there.
 * @param isStrict Whether a format that inference chose counts for nothing.
 */
export function expectTypes(
  resource: Resource,
  types: ReadonlyMap<string, FieldType>,
  isStrict: boolean,
): Checked {
  const faults: Faults[] = [];
  const columns = [...types].flatMap(([name, type]) => {
    const found = requireColumn(resource, name);
    const column = isStrict && type !== 'string' ? withoutGuess(found) : found;
    if (type === 'any' || type === column.field.type) return [];
    const alwaysFits = type === 'string' || (type === 'number' && column.field.type === 'integer');
    if (!alwaysFits) faults.push(misfits(column, { name, type }));
    const retyped = retypeColumn(column, { type }, resource);
    faults.push(...retyped.faults);
    return [retyped.column];
  });
  return { before: resource, resource: putColumns(resource, columns), faults };
}
