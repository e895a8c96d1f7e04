import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { cellCaster, typeMessage } from '../../schema/caster.js';
import type { Groups } from '../../schema/row-keys/groups.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { loosened } from '../combine.js';
import { takeCells } from '../group/grouping.js';
import { blankMask } from './blanks.js';
import { replaceCells } from './replace-cells.js';

/** The ways are tried in this order, each on the nulls that the one before has left. */
export interface Filling {
  readonly down: boolean;
  readonly up: boolean;
  readonly value: string | undefined;
  readonly keepsMarkers: boolean;
}

/** For each row, the row whose cell it gets. A null with nothing to get keeps its own. */
function donorRows({ data }: Column, { ofRow, firstRows }: Groups, filling: Filling): Int32Array {
  const [nulls, blanks] = [blankMask(data, false), blankMask(data, filling.keepsMarkers)];
  const donors = rowRange(0, ofRow.length);
  const carry = (first: number, step: 1 | -1): void => {
    const latest = new Int32Array(firstRows.length).fill(NO_ROW);
    for (let row = first; row >= 0 && row < donors.length; row += step) {
      const group = ofRow[row];
      if (nulls[row] === 0) latest[group] = row;
      else if (blanks[row] === 1 && donors[row] === row && latest[group] !== NO_ROW)
        donors[row] = latest[group];
    }
  };
  if (filling.down) carry(0, 1);
  if (filling.up) carry(donors.length - 1, -1);
  return donors;
}

function withValue(column: Column, value: string, keepsMarkers: boolean, width: number): Column {
  const { field, data } = column;
  const blanks = blankMask(data, keepsMarkers);
  if (!blanks.includes(1)) return column;
  const text = cellCaster(field)(value);
  if (text === undefined) {
    const hint = 'Name only the fields that can hold this value, or change the type with set_type.';
    throw new DfsError('bad-value', typeMessage(field, value), { hint }).at(
      `field ${quote(field.name)}`,
    );
  }
  const choices = new Int32Array(blanks).map((isBlank) => (isBlank === 1 ? 0 : NO_ROW));
  return replaceCells(column, [text], choices, width);
}

/** @param width The number of columns of the table. */
export function fillNulls(
  column: Column,
  groups: Groups,
  filling: Filling,
  width: number,
  host: Pick<Host, 'memory'>,
): Column {
  if (column.data.nullCount === 0) return column;
  const { value, keepsMarkers } = filling;
  const carried = takeCells(column, donorRows(column, groups, filling), host);
  const filled = value === undefined ? carried : withValue(carried, value, keepsMarkers, width);
  return filled === column ? column : { ...filled, field: loosened(column.field) };
}
