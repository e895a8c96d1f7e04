/**
 * The fast path for a field of very many different numbers, all short: one pass over its bytes that
 * makes no objects. Short numbers are equal just if their doubles are.
 */
import { ColumnReader } from '../../schema/column-reader.js';
import { NULL_CELL, type ShortBatch, shortBatches } from '../../schema/short-batches.js';
import { mix } from '../../table/cells/cell-hash.js';
import type { Column } from '../../table/resource.js';
import { divide } from '../../values/arithmetic.js';
import { Decimal } from '../../values/decimal.js';
import { TENS } from '../../values/digits.js';
import { DistinctEstimator } from './distinct.js';
import { histogramOf, type Spread, valueBetween } from './spread.js';
import { MOST_VALUES, sampledRow, sampleStride } from './tally.js';

/** An estimate this far past the limit is over twenty standard errors from it. */
const SURELY_MANY = 1.1 * MOST_VALUES;
/** A field whose first cells mostly repeat each other is left to the tally. */
const TRIAL_CELLS = 2 ** 17;

const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

class Survey {
  readonly distinct = new DistinctEstimator();
  /** The sum is `coefficient / 10^scale`. */
  coefficient = 0;
  scale = 0;
  least = Infinity;
  greatest = -Infinity;
  /** The first rows that have the extremes. */
  leastRow = 0;
  greatestRow = 0;
  readonly sampleRows: number[] = [];
  readonly samplePositions: number[] = [];
  private nextSampled = 0;
  private count = 0;

  constructor(private readonly stride: number) {}

  /** Returns false at a value that is not short, or if the sum outgrows a double's whole numbers. */
  addBatch({ firstRow, rowCount, codes, coefficients, places, mostPlaces }: ShortBatch): boolean {
    for (let i = 0; i < rowCount; i++) {
      const entry = codes === undefined ? i : codes[i];
      if (places[entry] === NULL_CELL) continue;
      if (places[entry] > mostPlaces) return false;
      if (!this.add(firstRow + i, coefficients[entry], places[entry])) return false;
      if (++this.count === TRIAL_CELLS && this.distinct.estimate() < TRIAL_CELLS / 2) return false;
    }
    return true;
  }

  private add(row: number, coefficient: number, places: number): boolean {
    if (places > this.scale) {
      this.coefficient *= TENS[places - this.scale];
      this.scale = places;
    }
    const addend = coefficient * TENS[this.scale - places];
    if (Math.abs(this.coefficient) + Math.abs(addend) > Number.MAX_SAFE_INTEGER) return false;
    this.coefficient += addend;
    // Adding 0 turns -0 into 0, whose bits differ.
    const position = (double[0] = coefficient / TENS[places] + 0);
    const both = mix(halves[0] ^ mix(halves[1])) | 0;
    this.distinct.add(both, mix(halves[1] ^ mix(~both)) | 0);
    if (position < this.least) this.leastRow = row;
    if (position > this.greatest) this.greatestRow = row;
    this.least = Math.min(this.least, position);
    this.greatest = Math.max(this.greatest, position);
    if (row >= this.nextSampled) this.sample(row, position);
    return true;
  }

  /** Nulls are never added, so `row` may be past the one that was due. */
  private sample(row: number, position: number): void {
    const { stride } = this;
    const start = row - (row % stride);
    const due = sampledRow(start, stride);
    if (row === due) {
      this.sampleRows.push(row);
      this.samplePositions.push(position);
    }
    this.nextSampled = row < due ? due : sampledRow(start + stride, stride);
  }
}

function surveyOf(column: Column): Survey | undefined {
  const survey = new Survey(sampleStride(column.data));
  for (const batch of shortBatches(column)) if (!survey.addBatch(batch)) return undefined;
  return survey;
}

/** The first rows of the sample that have its two middle values. */
function middleRows({ sampleRows, samplePositions }: Survey): number[] {
  const sorted = Float64Array.from(samplePositions).sort();
  const ranks = [(sorted.length - 1) >> 1, sorted.length >> 1];
  return ranks.map((rank) => sampleRows[samplePositions.indexOf(sorted[rank])]);
}

/** The figures that a sampled tally would give. Returns undefined if the field is of another kind. */
export function summarizeManyNumbers(
  column: Column,
): { distinct: number; spread: Spread } | undefined {
  const { field, data } = column;
  const isNumeric = field.type === 'number' || field.type === 'integer';
  const survey = isNumeric && data.rowCount > SURELY_MANY ? surveyOf(column) : undefined;
  if (survey === undefined || survey.distinct.estimate() < SURELY_MANY) return undefined;
  const [count, reader] = [data.rowCount - data.nullCount, new ColumnReader(column)];
  const [lower, upper] = middleRows(survey);
  const low = reader.value(lower);
  const sample = survey.samplePositions.map((position) => ({ position, count: 1 }));
  const spread = {
    min: reader.value(survey.leastRow),
    max: reader.value(survey.greatestRow),
    mean: divide(new Decimal(survey.coefficient, 0 - survey.scale), new Decimal(count)),
    median: lower === upper ? low : valueBetween(low, reader.value(upper)),
    histogram: histogramOf(sample, survey.least, survey.greatest, count / sample.length),
    skipped: 0,
  };
  return { distinct: Math.min(survey.distinct.estimate(), count), spread };
}
