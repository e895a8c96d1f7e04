/** Sums up the fields of a large table in several threads, a field to each. */
import type { Host } from '../../base/host.js';
import type { Job } from '../../base/threads/job.js';
import { isWorthSharing, shareOut } from '../../base/threads/share-out.js';
import { plainParser } from '../../schema/parse.js';
import { addressOf, type ColumnAddress, columnAt } from '../../table/pieces/column-address.js';
import type { Field } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import { pieceRows } from '../../table/pieces/row-ranges.js';
import { Decimal } from '../../values/decimal.js';
import { valueText } from '../../values/text.js';
import type { Value } from '../../values/value.js';
import { type FieldSummary, summarize } from './field-summary.js';

const VALUE_KEYS = ['min', 'max', 'mean', 'median'] as const;

type ValueKey = (typeof VALUE_KEYS)[number];

/** An object loses its class between threads. So a decimal goes as its parts, and any other value as text. */
type SentValue = Pick<Decimal, 'coefficient' | 'exponent' | 'text'> | string;

interface SentSummary {
  /** Its keys keep their order, with nulls for the values that are sent apart. */
  readonly summary: FieldSummary;
  readonly values: readonly (readonly [ValueKey, SentValue])[];
}

function send(summary: FieldSummary): SentSummary {
  const values = VALUE_KEYS.flatMap((key) => {
    const value = summary[key] ?? null;
    return value === null
      ? []
      : [[key, value instanceof Decimal ? value : valueText(value)] as const];
  });
  return {
    summary: { ...summary, ...Object.fromEntries(values.map(([key]) => [key, null])) },
    values,
  };
}

function receive({ summary, values }: SentSummary, field: Field): FieldSummary {
  const valueOf = (sent: SentValue): Value | undefined =>
    typeof sent === 'string'
      ? plainParser(field)(sent)
      : new Decimal(sent.coefficient, sent.exponent, sent.text);
  return { ...summary, ...Object.fromEntries(values.map(([key, sent]) => [key, valueOf(sent)])) };
}

interface Piece {
  readonly field: Field;
  readonly cells: ColumnAddress;
}

export const FIELD_SUMMARIES: Job<null, Piece, SentSummary> = {
  name: 'field-summaries',
  prepare: () => (piece) => send(summarize({ field: piece.field, data: columnAt(piece.cells) })),
};

function* piecesOf(columns: readonly Column[]): Generator<Piece> {
  for (const { field, data } of columns) yield { field, cells: addressOf(data) };
}

/** The summary of each column of one table, in their order. */
export function* summarizeEach(columns: readonly Column[]): Generator<FieldSummary> {
  const isLarge = columns.some(({ data }) => data.rowCount > pieceRows(columns.length));
  if (!isLarge || !isWorthSharing(columns.length)) {
    for (const column of columns) yield summarize(column);
    return;
  }
  let done = 0;
  for (const sent of shareOut(FIELD_SUMMARIES, null, piecesOf(columns))) {
    yield receive(sent, columns[done++].field);
  }
}

export function summarizeAll(columns: readonly Column[], host: Host): FieldSummary[] {
  const progress = host.progress('describing', columns.length);
  try {
    return Array.from(summarizeEach(columns), (summary, index) => {
      progress.update(index + 1);
      return summary;
    });
  } finally {
    progress.finish();
  }
}
