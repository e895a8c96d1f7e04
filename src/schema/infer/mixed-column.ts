/** Columns in which some cells came as values and the others as text. */
import { CellCursor } from '../../table/cursor.js';
import type { FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { valueCaster } from '../typed-caster.js';
import { hasTypedCells, typedCellTest } from '../typed-cells.js';
import { kindOf, NUMERIC } from './kinds.js';
import type { Readings } from './reading.js';

const WIDER: Partial<Record<FieldType, FieldType>> = { integer: 'number', date: 'datetime' };

function holdsValues(column: Column, type: FieldType): boolean {
  const [cells, isTyped] = [new CellCursor(column.data), typedCellTest(column)];
  const cast = valueCaster({ name: column.field.name, type });
  const isNumberType = type === 'integer' || type === 'number';
  for (let row = 0; row < column.data.rowCount; row++) {
    if (cells.isNull(row) || !isTyped(row)) continue;
    const text = cells.text(row);
    // A cast would turn true into 1, but inference changes no value.
    if (cast(text) === undefined || isNumberType !== ((kindOf(text) & NUMERIC) !== 0)) return false;
  }
  return true;
}

/**
 * The ways to read a column's text, each with a type that holds the column's values too. Nothing if
 * there is no such type, as for dates among numbers.
 */
export function holdingTypedCells(
  readings: Readings | undefined,
  column: Column,
): Readings | undefined {
  if (readings === undefined || !hasTypedCells(column)) return readings;
  const ways = readings.ways.flatMap((way) => {
    const type = [way.type, WIDER[way.type]].find((each) => each && holdsValues(column, each));
    return type === undefined ? [] : [{ ...way, type }];
  });
  return ways.length === 0 ? undefined : { ...readings, ways };
}
