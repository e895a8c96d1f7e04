/** The figures of each kind of chart, from a resource's columns. */
import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { count, groupDigits } from '../../base/words.js';
import { ColumnReader } from '../../schema/column-reader.js';
import { CellCursor } from '../../table/cursor.js';
import type { Column } from '../../table/resource.js';
import { axisOf, type AxisRange } from '../../terminal/chart/axis.js';
import type { Bar, BarChart, Histogram, PointChart } from '../../terminal/chart/chart.js';
import { positionOf } from './position.js';
import { mostCommon, tallyValues } from './tally.js';

type Notes = Pick<Host, 'note'>;

const MOST_BARS = 20;
const MOST_GROUPS = 250_000;

/** An axis ends at a round number past its values, and that must be a double too. */
const isOnAxis = (position: number): boolean => Math.abs(position) <= 1e306;

function nothingToPlot(...columns: Column[]): DfsError {
  const names = columns.map(({ field }) => quote(field.name)).join(' and ');
  return new DfsError('no-data', `no row has a value to plot in ${names}`);
}

function noteLeftOut({ data }: Column, used: number, host: Notes): void {
  const rows = count(data.rowCount - used, 'row');
  if (used < data.rowCount) host.note(`left out ${rows} with a null or no finite value`);
}

/** Visits the rows where both columns have a place on an axis. The two may be one column. */
function eachPoint(x: Column, y: Column, visit: (x: number, y: number) => void): void {
  const [across, up] = [new ColumnReader(x), new ColumnReader(y)];
  for (let row = 0; row < x.data.rowCount; row++) {
    const first = positionOf(across.value(row));
    const second = x === y ? first : positionOf(up.value(row));
    if (isOnAxis(first) && isOnAxis(second)) visit(first, second);
  }
}

function rangesOf(x: Column, y: Column, host: Notes): AxisRange[] {
  const [across, up] = [x, y].map(() => ({ min: Infinity, max: -Infinity }));
  let points = 0;
  eachPoint(x, y, (first, second) => {
    across.min = Math.min(across.min, first);
    across.max = Math.max(across.max, first);
    up.min = Math.min(up.min, second);
    up.max = Math.max(up.max, second);
    points++;
  });
  if (points === 0) throw nothingToPlot(...new Set([x, y]));
  noteLeftOut(x, points, host);
  return [across, up];
}

export function pointChart(
  kind: PointChart['kind'],
  x: Column,
  y: Column,
  host: Notes,
): PointChart {
  const [across, up] = rangesOf(x, y, host);
  return {
    kind,
    x: axisOf(x.field.name, x.field.type, across, 8),
    y: axisOf(y.field.name, y.field.type, up, 6),
    eachPoint(visit) {
      eachPoint(x, y, visit);
    },
  };
}

/** A bin holds its lower edge, and the last one its upper edge too. */
export function histogram(column: Column, bins: number, host: Notes): Histogram {
  const { name, type } = column.field;
  const [{ min, max }] = rangesOf(column, column, host);
  const isWhole = type === 'integer' || type === 'year';
  const x = axisOf(name, type, { min, max: isWhole || type === 'date' ? max + 1 : max }, bins);
  const edges = x.ticks.map(({ at }) => at);
  const counts = new Array<number>(edges.length - 1).fill(0);
  eachPoint(column, column, (position) => {
    let bin = 0;
    while (bin < counts.length - 1 && position >= edges[bin + 1]) bin++;
    counts[bin]++;
  });
  return { kind: 'histogram', x, counts, isDiscrete: isWhole && edges[1] - edges[0] === 1 };
}

function largest(bars: Bar[], host: Notes): Bar[] {
  if (bars.length > MOST_BARS) {
    host.note(`showing the ${MOST_BARS} largest of ${groupDigits(bars.length)} bars`);
  }
  return bars.sort((a, b) => b.value - a.value).slice(0, MOST_BARS);
}

function tooManyLabels({ field }: Column): DfsError {
  const hint = 'Filter the rows, or choose a field with fewer values; describe counts them.';
  return new DfsError(
    'too-many-bars',
    `${quote(field.name)} has too many different values for bars`,
    { hint },
  );
}

export function countBars(column: Column, host: Notes): BarChart {
  const { field, data } = column;
  const texts = tallyValues(column);
  if (texts.isSample) throw tooManyLabels(column);
  if (texts.counts.length === 0) throw nothingToPlot(column);
  noteLeftOut(column, data.rowCount - data.nullCount, host);
  const bars = mostCommon(texts, Infinity).map(([label, value]) => ({ label, value }));
  return { kind: 'bar', names: [field.name, 'rows'], bars: largest(bars, host) };
}

export function meanBars(labels: Column, values: Column, host: Notes): BarChart {
  const groups = new Map<string, { mean: number; rows: number }>();
  const [label, reader] = [new CellCursor(labels.data), new ColumnReader(values)];
  let used = 0;
  for (let row = 0; row < labels.data.rowCount; row++) {
    const value = positionOf(reader.value(row));
    if (label.isNull(row) || !isOnAxis(value)) continue;
    const group = groups.get(label.text(row)) ?? { mean: 0, rows: 0 };
    if (group.rows === 0) groups.set(label.text(row), group);
    if (groups.size > MOST_GROUPS) throw tooManyLabels(labels);
    group.mean += (value - group.mean) / ++group.rows;
    used++;
  }
  if (used === 0) throw nothingToPlot(labels, values);
  noteLeftOut(labels, used, host);
  const bars = Array.from(groups, ([text, { mean }]) => ({ label: text, value: mean }));
  const name = used === groups.size ? values.field.name : `mean ${values.field.name}`;
  return { kind: 'bar', names: [labels.field.name, name], bars: largest(bars, host) };
}
