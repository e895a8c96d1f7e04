/** Window functions over each row and those before it: running totals, rolling means and the like. */
import { groupDigits } from '../../base/words.js';
import { quote } from '../../base/errors.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { ValueWriter } from '../../schema/value-writer.js';
import { NO_ROW } from '../../table/row-maps/gather.js';
import type { Column } from '../../table/resource.js';
import { compareValues } from '../../values/compare.js';
import { Decimal } from '../../values/decimal.js';
import type { Value } from '../../values/value.js';
import { loosened } from '../combine.js';
import { refuseNumbersAsText } from '../group/aggregates.js';
import { nullMask } from '../../table/cells/null-mask.js';
import { takeCells } from '../group/grouping.js';
import { withNaNAsNull } from '../group/not-a-number.js';
import { asNumber, requireNumbers } from '../group/totals.js';
import { atRow, deriveColumn } from '../rows.js';
import { FRAMES } from './frames.js';
import { eachPlace, numberForEachRow, type Sequence } from './sequence.js';
import { SlidingFold } from './sliding-fold.js';

export interface Running {
  readonly statistic: keyof typeof FRAMES | 'min' | 'max' | 'count';
  /** How many rows a frame has at most. */
  readonly size: number;
  /** A frame with fewer values than this gives a null. */
  readonly fewest: number;
}

/** For each place, how many rows of its frame have a value. */
function frameCounts({ data }: Column, sequence: Sequence, size: number): Int32Array {
  const { rows } = sequence;
  const nulls = nullMask(data);
  const counts = new Int32Array(rows.length);
  eachPlace(sequence, (place, start) => {
    const before = place === start ? 0 : counts[place - 1];
    const leaving = place - size < start ? 0 : 1 - nulls[rows[place - size]];
    counts[place] = before + 1 - nulls[rows[place]] - leaving;
  });
  return counts;
}

function readerByPlace({ field, data }: Column, { rows, grouping }: Sequence): ColumnReader {
  return new ColumnReader(takeCells({ field, data }, rows, grouping.host));
}

interface Candidate {
  readonly value: Value;
  readonly row: number;
}

/** The result is one of the frame's own cells: of equal ones, the first. */
function extremes(
  column: Column,
  sequence: Sequence,
  running: Running,
  counts: Int32Array,
): Column {
  const direction = running.statistic === 'max' ? 1 : -1;
  const better = (earlier: Candidate, later: Candidate): Candidate =>
    direction * compareValues(later.value, earlier.value) > 0 ? later : earlier;
  const reader = readerByPlace(column, sequence);
  let frame = new SlidingFold(running.size, better);
  const chosen = numberForEachRow(sequence, (place, start) => {
    if (place === start) frame = new SlidingFold(running.size, better);
    const value = reader.value(place);
    const best = frame.push(value === null ? null : { value, row: sequence.rows[place] });
    return best === null || counts[place] < running.fewest ? NO_ROW : best.row;
  });
  return { ...takeCells(column, chosen, sequence.grouping.host), field: loosened(column.field) };
}

function computed(
  column: Column,
  sequence: Sequence,
  { statistic, size, fewest }: Running & { statistic: keyof typeof FRAMES },
  counts: Int32Array,
): Column {
  const { resource, host } = sequence.grouping;
  requireNumbers(column, statistic);
  const areWhole = column.field.type !== 'number';
  const type = statistic === 'sum' && areWhole ? 'integer' : 'number';
  const writer = new ValueWriter({ name: column.field.name, type });
  const reader = readerByPlace(column, sequence);
  let frame = FRAMES[statistic](size, areWhole);
  try {
    eachPlace(sequence, (place, start) => {
      if (place === start) frame = FRAMES[statistic](size, areWhole);
      const value = reader.value(place);
      const entering = value === null ? null : Decimal.from(asNumber(value, column));
      const result = frame(entering, counts[place]);
      if (result === null || counts[place] < fewest) writer.pushNull();
      else writer.push(type === 'integer' ? result.coefficient : result);
    });
  } catch (error) {
    throw atRow(error, resource, sequence.rows[writer.rowCount]);
  }
  return takeCells(
    writer.finish(),
    numberForEachRow(sequence, (place) => place),
    host,
  );
}

/** Nulls and NaN take up a row of the frame, and are otherwise skipped, as the aggregates skip them. */
export function runningColumn(input: Column, sequence: Sequence, running: Running): Column {
  const { resource, host } = sequence.grouping;
  const { statistic, size } = running;
  if (statistic !== 'count') refuseNumbersAsText(input, statistic, resource.name);
  const column = withNaNAsNull(input);
  if (column !== input) {
    const cells = `${groupDigits(column.data.nullCount - input.data.nullCount)} NaN`;
    host.note(
      `${resource.name}: skipped ${cells} in ${quote(input.field.name)}, as nulls are skipped`,
    );
  }
  const counts = frameCounts(column, sequence, size);
  if (statistic === 'min' || statistic === 'max')
    return extremes(column, sequence, running, counts);
  if (statistic !== 'count') return computed(column, sequence, { ...running, statistic }, counts);
  const byRow = numberForEachRow(sequence, (place) => counts[place]);
  return deriveColumn(resource, { name: statistic, type: 'integer' }, (row) => byRow[row]);
}
