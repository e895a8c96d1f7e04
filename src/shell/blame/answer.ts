/** From the arguments of `blame` to its answer. */
import { resolve } from 'node:path';
import { DfsError, quote, UsageError } from '../../base/errors.js';
import { suggest } from '../../base/suggest.js';
import { count } from '../../base/words.js';
import { cellStories, cellStory, rowStory } from '../../chain/blame/cell-story.js';
import { knownSources, lineFate } from '../../chain/blame/line-fate.js';
import type { Past } from '../../chain/blame/past.js';
import type { RowSource } from '../../table/lineage/row-origins.js';
import { fieldNames, requireColumn, type Resource } from '../../table/resource.js';
import { cellRecord, fateRecord, rowRecord } from './records.js';
import { cellText, fateText, rowText } from './text.js';

export interface BlameAnswer {
  readonly lines: readonly string[];
  readonly record: object;
}

/** @param number The row, counted from 1. */
export function answerForRow(
  past: Past,
  table: Resource,
  number: number,
  field?: string,
): BlameAnswer {
  if (number > table.rowCount) {
    const message = `there is no row ${number}: ${table.name} has ${count(table.rowCount, 'row')}`;
    const hint = 'For a line of a file, write --source=FILE:LINE';
    throw new DfsError('no-such-row', message, { hint });
  }
  const ref = { resource: table.name, row: number - 1 };
  if (field !== undefined) {
    requireColumn(table, field);
    const story = cellStory(past, { ...ref, field });
    return { lines: cellText(story), record: cellRecord(story) };
  }
  const row = rowStory(past, ref);
  const cells = cellStories(past, ref, fieldNames(table));
  return { lines: rowText(row, cells), record: rowRecord(row, cells) };
}

/** The names that a user may give this source before `:LINE`: its path, or its path and sheet. */
function namesOf({ path, sheet }: RowSource, spell: (path: string) => string): string[] {
  return sheet === undefined ? [spell(path)] : [spell(path), `${spell(path)}:${sheet}`];
}

/**
 * Returns a test for the sources that `name` means. It prefers the path as it was loaded, then
 * another spelling of that path, and last the end of a path, such as the file's name alone.
 */
function sourceTest(name: string, known: readonly RowSource[]): (source: RowSource) => boolean {
  const tests = [
    (source: RowSource) => namesOf(source, String).includes(name),
    (source: RowSource) => namesOf(source, resolve).includes(resolve(name)),
    (source: RowSource) => namesOf(source, String).some((each) => each.endsWith(`/${name}`)),
  ];
  return tests.find((test) => known.some(test)) ?? tests[0];
}

export function answerForLine(past: Past, given: string): BlameAnswer {
  const [, name, digits] = /^(.+):(?:[A-Z]{1,3})?([1-9]\d{0,14})$/s.exec(given) ?? [];
  if (!name) {
    throw new UsageError('bad-argument', `--source: expected FILE:LINE, got ${quote(given)}`, {
      hint: 'For example, --source=casts.csv:212 or --source=log.xlsx:Sheet1:14',
    });
  }
  const [known, number] = [knownSources(past), Number(digits)];
  const fate = lineFate(past, { isSource: sourceTest(name, known), number });
  if (fate.sources.length === 0 && fate.ends.length === 0) {
    const hint = suggest(name, [...new Set(known.map(({ path }) => path))], 'sources');
    throw new DfsError('unknown-source', `no step has loaded ${quote(name)}`, { hint });
  }
  return { lines: fateText(fate, number), record: fateRecord(fate, number) };
}
