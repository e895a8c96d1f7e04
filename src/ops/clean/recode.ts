/** Replaces whole cells by a list of pairs. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { omit } from '../../base/objects.js';
import { cellCaster } from '../../schema/caster.js';
import { changedField } from '../../schema/retype.js';
import { matchRows } from '../../schema/row-keys/groups.js';
import { ColumnWriter } from '../../table/column-writer.js';
import { type Field, isNumberField } from '../../table/field.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { loosened } from '../combine.js';
import { replaceCells } from './replace-cells.js';

/** An empty text stands for a null, on either side. */
export type Recoding = readonly [old: string, next: string];

export interface Recoded {
  readonly column: Column;
  /** How many cells were replaced. */
  readonly cells: number;
  /** For each pair, whether it matched a cell. */
  readonly isUsed: readonly boolean[];
}

function oldValues(field: Field, pairs: readonly Recoding[]): Column {
  const [cast, writer] = [cellCaster(field), new ColumnWriter()];
  for (const [old] of pairs) writer.push(cast(old) ?? old);
  return { field, data: writer.finish() };
}

function refuseRivals([old, next]: Recoding, [, rival]: Recoding): void {
  if (next === rival) return;
  const message = `${quote(old)} would become both ${quote(rival)} and ${quote(next)}`;
  throw new DfsError('bad-argument', message, { hint: 'Keep one of the two pairs.' });
}

/**
 * `ofRow` has the pair that matches each row, or `NO_ROW`. `ofPair` has, for each pair, the first
 * pair with the same old value. Values match by their type's equality, and nulls by their marker.
 */
function matchPairs(
  column: Column,
  pairs: readonly Recoding[],
  host: Pick<Host, 'memory'>,
): { ofRow: Int32Array; ofPair: Int32Array } {
  const { field, data } = column;
  const { groups, matches } = matchRows(
    { columns: [oldValues(field, pairs)], rowCount: pairs.length },
    { columns: [column], rowCount: data.rowCount },
    host,
  );
  const firstPair = (group: number): number =>
    group === NO_ROW ? NO_ROW : groups.firstRows[group];
  const [ofRow, ofPair] = [matches.map(firstPair), groups.ofRow.map(firstPair)];
  pairs.forEach((pair, i) => {
    refuseRivals(pair, pairs[ofPair[i]]);
  });
  if (data.nullCount === 0) return { ofRow, ofPair };
  const ofMarker = new Map(pairs.map(([old], i) => [old, ofPair[i]]));
  let row = 0;
  for (const cells of data) {
    for (let i = 0; i < cells.length; i++, row++) {
      if (cells.isNull(i)) ofRow[row] = ofMarker.get(cells.text(i)) ?? NO_ROW;
    }
  }
  return { ofRow, ofPair };
}

/** `007` is a code, which a number field would turn into 7. */
const LEADING_ZERO = /^[+-]?0\d/;

/** The field itself if it can hold all the texts. Else an integer field may become a number, and any other is text. */
function fieldHolding(field: Field, texts: readonly string[]): Field {
  const retyped = (type: string): Field =>
    changedField(omit(field, ['constraints']) as Field, { type });
  const candidates = field.type === 'integer' ? [field, retyped('number')] : [field];
  const holdsAll = (each: Field): boolean => {
    const cast = cellCaster(each);
    const isCode = (text: string): boolean => isNumberField(each) && LEADING_ZERO.test(text);
    return texts.every((text) => text === '' || (cast(text) !== undefined && !isCode(text)));
  };
  return candidates.find(holdsAll) ?? (omit(retyped('string'), ['format']) as Field);
}

/** All pairs apply at once, so two values can swap. */
export function recodeColumn(
  column: Column,
  pairs: readonly Recoding[],
  width: number,
  host: Pick<Host, 'memory'>,
): Recoded {
  const { ofRow, ofPair } = matchPairs(column, pairs, host);
  const uses = new Int32Array(pairs.length);
  for (let row = 0; row < ofRow.length; row++) if (ofRow[row] !== NO_ROW) uses[ofRow[row]]++;
  const used = pairs.filter((_, i) => uses[i] > 0).map(([, next]) => next);
  const result = {
    cells: uses.reduce((sum, each) => sum + each, 0),
    isUsed: pairs.map((_, i) => uses[ofPair[i]] > 0),
  };
  if (used.length === 0) return { ...result, column };
  const field = loosened(fieldHolding(column.field, used));
  const cast = cellCaster(field);
  const texts = pairs.map(([, next]) => (next === '' ? null : (cast(next) ?? next)));
  const retyped =
    field.type === column.field.type ? { ...column, field } : { field, data: column.data };
  return { ...result, column: replaceCells(retyped, texts, ofRow, width) };
}
