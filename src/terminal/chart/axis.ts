/** Axes that start, end and are marked at round values. */
import { groupDigits } from '../../base/words.js';
import { type FieldType, isTemporalField } from '../../table/field.js';
import { DateTime, PlainDate, SECONDS_PER_DAY } from '../../values/temporal.js';

export interface Tick {
  readonly at: number;
  readonly text: string;
}

export interface Axis {
  readonly name: string;
  /** At least two, from the start of the axis to its end. */
  readonly ticks: readonly Tick[];
}

export interface AxisRange {
  readonly min: number;
  readonly max: number;
}

const CLOCK_STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const DAY_STEPS = [1, 2, 7, 14].map((days) => days * SECONDS_PER_DAY);
const SECONDS_PER_MONTH = 30.44 * SECONDS_PER_DAY;

/** The least of 1, 2, 5, 10, 20, ... (or a tenth of them, and so on) that is not below `rough`. */
function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find((each) => each * power >= rough) ?? 10);
}

function multiples({ min, max }: AxisRange, step: number): number[] {
  const tidy = (value: number): number => Number(value.toPrecision(15));
  const first = Math.floor(tidy(min / step));
  const steps = Math.max(1, Math.ceil(tidy(max / step)) - first);
  return Array.from({ length: steps + 1 }, (_, i) => tidy((first + i) * step));
}

function numberTicks(range: AxisRange, steps: number, isWhole: boolean): Tick[] {
  const size = Math.max(Math.abs(range.min), Math.abs(range.max));
  const rough = range.max / steps - range.min / steps || size / steps || 1;
  const step = roundStep(Math.max(rough, size * 1e-13, isWhole ? 1 : 1e-300));
  return multiples(range, step).map((at) => ({ at, text: String(at) }));
}

function monthTicks({ min, max }: AxisRange, rough: number): Tick[] {
  const months =
    [1, 2, 3, 6].find((each) => each >= rough) ?? 12 * roundStep(Math.max(1, rough / 12));
  const monthOf = (second: number): number => {
    const { year, month } = DateTime.fromEpoch(Math.floor(second)).date;
    return year * 12 + month - 1;
  };
  return multiples({ min: monthOf(min), max: monthOf(max - 1) + 1 }, months).map((index) => {
    const date = new PlainDate(Math.floor(index / 12), (index % 12) + 1, 1);
    const text = date.toString().slice(0, months < 12 ? -3 : -6);
    return { at: date.epochDay * SECONDS_PER_DAY, text };
  });
}

function timeTicks(range: AxisRange, steps: number, type: FieldType): Tick[] {
  const rough = (range.max - range.min) / steps;
  const step = [...(type === 'date' ? [] : CLOCK_STEPS), ...DAY_STEPS].find(
    (each) => each >= rough,
  );
  if (step === undefined) return monthTicks(range, rough / SECONDS_PER_MONTH);
  return multiples(range, step).map((at) => {
    const { date, time } = DateTime.fromEpoch(at);
    const clock = time.toString().slice(0, step < 60 ? 8 : 5);
    if (type === 'time') return { at, text: clock };
    return { at, text: step < SECONDS_PER_DAY ? `${date.toString()} ${clock}` : date.toString() };
  });
}

/** @param steps About the most intervals that it may have. Dates and times are in seconds. */
export function axisOf(name: string, type: FieldType, range: AxisRange, steps: number): Axis {
  const ticks = isTemporalField({ type })
    ? timeTicks(range, steps, type)
    : numberTicks(range, steps, type !== 'number');
  return { name, ticks };
}

/** Gives a value's place on the axis, from 0 at its start to `length` at its end. */
export function scaleOf({ ticks }: Axis, length: number): (value: number) => number {
  const [start, end] = [ticks[0].at, ticks[ticks.length - 1].at];
  return (value) => Math.max(0, Math.min(1, (value - start) / (end - start) || 0)) * length;
}

/** Every first, second or third tick and so on: as many as have room for their labels. */
export function spacedTicks({ ticks }: Axis, characters: number): Tick[] {
  const widest = Math.max(...ticks.map(({ text }) => text.length)) + 2;
  const every = Math.min(ticks.length - 1, Math.ceil((widest * (ticks.length - 1)) / characters));
  return ticks.filter((_, i) => i % every === 0);
}

/** The figure beside a bar. */
export function amountText(value: number): string {
  if (Number.isInteger(value)) return groupDigits(value);
  return String(Number(Math.abs(value) < 1e4 ? value.toPrecision(5) : value.toFixed(1)));
}
