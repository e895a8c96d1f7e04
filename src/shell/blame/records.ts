/** The answers of `blame` for a program. Rows are counted from 1, and cells are text or null. */
import type { CellValue } from '../../chain/blame/cell-value.js';
import type { LineFate } from '../../chain/blame/line-fate.js';
import type { StepName, TrailEnd } from '../../chain/blame/past.js';
import type { CellChange, Story, StorySource } from '../../chain/blame/story.js';
import { omitsInputs, sourcesIn, trailEndsIn } from '../../chain/blame/story.js';
import { sourceRecord } from '../../table/lineage/source-lines.js';

const MOST_ROWS_LISTED = 1000;

const plain = (value: CellValue | undefined): string | null =>
  value === undefined || value.isNull ? null : value.text;

const markerOf = (value: CellValue | undefined): string | undefined =>
  value?.isNull && value.text !== '' ? value.text : undefined;

const stepRecord = ({ number, command }: StepName): object => ({ step: number, command });

const endRecord = ({ step, reason }: TrailEnd): object => ({ ...stepRecord(step), reason });

function cellSourceRecord({ letters, text, ...place }: StorySource): object {
  return { ...sourceRecord(place), cell: letters && `${letters}${place.number}`, text };
}

function changeRecord(change: CellChange): object {
  const { step, field, how, before, after, inputs, inputCount } = change;
  return {
    ...stepRecord(step),
    field,
    how,
    before: plain(before),
    after: plain(after),
    beforeMarker: markerOf(before),
    afterMarker: markerOf(after),
    ...(inputCount > 0 && { inputCount, inputs: inputs.map(cellRecord) }),
  };
}

function summaryOf(stories: readonly Story[]): object {
  return {
    sources: sourcesIn(stories).map(cellSourceRecord),
    hasMoreSources: omitsInputs(stories),
    trailEnds: trailEndsIn(stories).map(endRecord),
  };
}

export function cellRecord(story: Story): object {
  const { resource, row, field, value, rowSource, changes, moves } = story;
  return {
    resource,
    row: row + 1,
    ...(field !== undefined && { field, value: plain(value), marker: markerOf(value) }),
    ...summaryOf([story]),
    rowSource: rowSource && sourceRecord(rowSource),
    changes: changes.map(changeRecord),
    moves: moves.map(({ step, from }) => ({ ...stepRecord(step), from })),
  };
}

export function rowRecord(row: Story, cells: readonly Story[]): object {
  const changes = cells.flatMap((cell) => cell.changes).sort((a, b) => a.step.index - b.step.index);
  return {
    resource: row.resource,
    row: row.row + 1,
    ...summaryOf([row, ...cells]),
    group: row.group && { ...stepRecord(row.group.step), rowCount: row.group.inputCount },
    changes: changes.map(changeRecord),
    cells: cells.map(cellRecord),
  };
}

export function fateRecord(
  { sources, wasRow, now, drops, ends }: LineFate,
  number: number,
): object {
  return {
    sources: sources.map((source) => sourceRecord({ source, number })),
    wasRow,
    rows: [...now].flatMap(([resource, rows]) =>
      Array.from(rows.subarray(0, MOST_ROWS_LISTED), (row) => ({ resource, row: row + 1 })),
    ),
    rowCount: [...now.values()].reduce((sum, { length }) => sum + length, 0),
    dropped: drops.map(({ step, resource }) => ({ ...stepRecord(step), resource })),
    trailEnds: ends.map(endRecord),
  };
}
