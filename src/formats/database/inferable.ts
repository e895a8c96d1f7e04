/** What `--infer_strategy=full` may do to a database's columns. It guesses at text only. */
import { markerTexts } from '../../schema/missing.js';
import { plainParser } from '../../schema/parse.js';
import { everyText } from '../../table/cells/every-text.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import type { ReadOptions } from '../reader.js';
import type { ResultColumn } from './database.js';

const ZERO_PADDED = /^[+-]?0\d+(?:\.\d+)?$/;

/** Gives a column the first of the types that all its cells are of, once markers are left out. */
function typedBesideMarkers(
  column: Column,
  types: readonly FieldType[],
  markers: ReadonlySet<string>,
): Column {
  const fields = types
    .filter((type) => type !== 'string')
    .map((type) => ({ ...column.field, type }));
  const field = fields.find((each) => {
    const parse = plainParser(each);
    const fits = (text: string): boolean => parse(text) !== undefined && !ZERO_PADDED.test(text);
    return everyText(column.data, (text) => markers.has(text) || fits(text));
  });
  return field === undefined ? column : { ...column, field };
}

/** Returns the columns, and the names of those whose type is to be guessed from their text. */
export function inferable(
  columns: readonly Column[],
  results: readonly ResultColumn[],
  { missing_values = [], override_schema }: ReadOptions,
): { columns: Column[]; untyped: string[] } {
  const declared = markerTexts(override_schema?.missingValues ?? ['']);
  const markers = new Set([...declared, ...missing_values]);
  const isString = ({ field }: Column): boolean => field.type === 'string' && !field.format;
  const holdsText = (i: number): boolean =>
    results[i].isText || results[i].typedCells !== undefined;
  const texts = columns.filter((column, i) => isString(column) && holdsText(i));
  return {
    columns: columns.map((column, i) =>
      isString(column) && !holdsText(i)
        ? typedBesideMarkers(column, [...results[i].types, 'integer', 'number'], markers)
        : column,
    ),
    untyped: texts.map(({ field }) => field.name),
  };
}
