/** Gives text columns their types. It reads every cell, and guesses nothing. */
import type { Column, Resource } from '../table/resource.js';
import { castColumn } from './cast.js';
import { cellCaster } from './caster.js';
import { dateReadings } from './infer/date-readings.js';
import { type Evidence, markOf, mayBeGrouped, weigh } from './infer/decimal-mark.js';
import { durationReadings } from './infer/duration-readings.js';
import { type Guess, guessOf } from './infer/guesses.js';
import { NUMERIC, typeOfKinds } from './infer/kinds.js';
import { holdingTypedCells } from './infer/mixed-column.js';
import { type InferenceFinding, notesFor } from './infer/notes.js';
import { numberReadings } from './infer/number-readings.js';
import { oddNumber } from './infer/odd-number.js';
import type { ColumnSpelling, Readings } from './infer/reading.js';
import { scanKinds } from './infer/scan-kinds.js';
import { strayMarkers } from './infer/stray-markers.js';
import { textCells } from './typed-cells.js';

export interface InferOptions {
  /** The file's delimiter. A semicolon speaks for decimal commas. */
  readonly delimiter?: string | undefined;
  /** Texts such as units. A column that holds one gets no hint about missing values. */
  readonly notMarkers?: ReadonlySet<string> | undefined;
  /** The columns to infer; by default, those of type string. */
  readonly only?: ((column: Column) => boolean) | undefined;
  /** Whether the `set_type` commands in hints need `--resources`, as this one will not be last. */
  readonly namesResource?: boolean | undefined;
}

/** A column with the type that its plain form gives it, and any other ways to read it. */
interface Draft {
  readonly column: Column;
  readonly readings?: Readings | undefined;
  readonly markers?: readonly string[];
  readonly odd?: string | undefined;
  /** For plain numbers, whether every fraction looks like `1.200`. */
  readonly mayBeGrouped?: boolean;
}

function draftOf(column: Column, notMarkers: InferOptions['notMarkers']): Draft {
  const { data } = column;
  const kinds = scanKinds(data);
  const type = typeOfKinds(kinds);
  const typed = { ...column, field: { ...column.field, type } };
  const texts = textCells(column);
  if (texts === undefined) return { column: typed };
  if (type === 'number') return { column: typed, mayBeGrouped: mayBeGrouped(texts) };
  if (type !== 'string' || (kinds & ~NUMERIC) === 0) return { column: typed };
  const readings = holdingTypedCells(
    numberReadings(texts) ?? dateReadings(texts) ?? durationReadings(texts, column.field.name),
    column,
  );
  if (readings !== undefined) return { column: typed, readings };
  const markers = strayMarkers(data);
  if (markers.some((text) => notMarkers?.has(text))) return { column: typed };
  return { column: typed, markers, odd: oddNumber(data) };
}

function certainWay({ readings, mayBeGrouped }: Draft): ColumnSpelling | undefined {
  if (mayBeGrouped === false) return { type: 'number', options: {} };
  return readings?.ways.length === 1 && !readings.doubt ? readings.ways[0] : undefined;
}

function chooseWay(
  draft: Draft,
  evidence: Evidence,
  delimiter?: string,
): ColumnSpelling | undefined {
  // Semicolons alone settle `1,200`, but not `1.200`, which is a valid number as it stands.
  const bySemicolon = delimiter === ';' && !draft.mayBeGrouped ? ',' : undefined;
  const mark = evidence.mark ?? bySemicolon;
  return certainWay(draft) ?? draft.readings?.ways.find((way) => mark && markOf(way) === mark);
}

function settle(
  draft: Draft,
  way: ColumnSpelling | undefined,
  width: number,
): [Column, InferenceFinding?] {
  const { column, readings, markers = [], odd } = draft;
  const field = column.field.name;
  if (markers.length > 0) return [column, { field, kind: 'markers', markers }];
  if (odd !== undefined) return [column, { field, kind: 'odd', sample: odd }];
  if (readings === undefined) return [column];
  const text: Column = { ...column, field: { ...column.field, type: 'string' } };
  if (way === undefined) return [text, { field, kind: 'unsure', readings }];
  const declared = { ...column.field, type: way.type, ...way.options };
  const [from, to] = [readings.sample, cellCaster(declared)(readings.sample) ?? ''];
  const typed: Column = {
    ...castColumn(text, declared, width).column,
    source: textCells(column),
    cameTyped: undefined,
    hasGuessedFormat: Object.keys(way.options).length > 0 || undefined,
  };
  return [typed, { field, kind: 'read', way, from, to }];
}

function inferColumns(
  columns: readonly Column[],
  { delimiter, notMarkers, only = ({ field }) => field.type === 'string' }: InferOptions,
): { columns: Column[]; findings: InferenceFinding[]; guesses: Guess[] } {
  const drafts = columns.map((column): Draft =>
    only(column) ? draftOf(column, notMarkers) : { column },
  );
  const shown = drafts.map(certainWay).map((way) => way && markOf(way));
  const evidence = weigh(new Set(shown), delimiter);
  const settled = drafts.map((draft) => {
    if (draft.mayBeGrouped && evidence.doubtsPoints) {
      const { column } = draft;
      const readings = numberReadings(column.source ?? column.data);
      draft = { ...draft, readings: holdingTypedCells(readings, column) };
    }
    return settle(draft, chooseWay(draft, evidence, delimiter), columns.length);
  });
  const guesses = settled.flatMap(([column, finding], i) => {
    const way = finding?.kind === 'read' ? finding.way : undefined;
    return only(columns[i]) ? (guessOf(column, way) ?? []) : [];
  });
  return {
    guesses,
    columns: settled.map(([column]) => column),
    findings: settled.flatMap(([, finding]) => finding ?? []),
  };
}

/** Types one column of text whose nulls are marked. Its cells are shared if they are plain. */
export function inferColumn(
  column: Column,
  options: Pick<InferOptions, 'delimiter'> = {},
): { column: Column; notes: string[] } {
  const { columns, findings } = inferColumns([column], { ...options, only: () => true });
  return { column: columns[0], notes: notesFor(findings) };
}

/** Types a resource's text columns, each in the light of the others. The notes are few. */
export function inferResource(
  resource: Resource,
  options: InferOptions = {},
): { resource: Resource; notes: string[]; guesses: Guess[] } {
  const { columns, findings, guesses } = inferColumns(resource.columns, options);
  const notes = notesFor(findings, options.namesResource ? resource.name : undefined);
  return {
    resource: { ...resource, columns },
    guesses,
    notes: notes.map((note) => `${resource.name}: ${note}`),
  };
}
