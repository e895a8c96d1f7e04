/** Each file is inferred by itself, so one field can be read in two ways in files that belong together. */
import { quote } from '../../base/errors.js';
import { quoteList } from '../../base/suggest.js';
import type { Column } from '../../table/resource.js';
import { markOf } from './decimal-mark.js';
import type { ColumnSpelling } from './reading.js';

/** How inference read one field of one table. */
export interface Guess {
  readonly field: string;
  /** Such as "numbers" or "text". */
  readonly kind: string;
  /** Such as "with a decimal comma". Whole numbers have none, as they fit every way to write one. */
  readonly manner?: string | undefined;
  /** The options that it was read with, if it was not in plain form. */
  readonly way?: ColumnSpelling | undefined;
}

/**
 * Nothing for a column of nulls, which shows no way of writing.
 * @param way The options that the column was read with, if it was not in plain form.
 */
export function guessOf(
  { field, data }: Column,
  way: ColumnSpelling | undefined,
): Guess | undefined {
  if (data.nullCount === data.rowCount) return undefined;
  const { name, type } = field;
  if (type === 'integer' || type === 'number') {
    const mark = markOf(way ?? { type, options: {} });
    const manner = mark && `with a decimal ${mark === ',' ? 'comma' : 'point'}`;
    return { field: name, kind: 'numbers', manner, way };
  }
  const manner = way?.options.format && `of the form ${way.options.format}`;
  return { field: name, kind: type === 'string' ? 'text' : `${type}s`, manner, way };
}

/** The options of `set_type` that would read each field as inference did, where it needs any. */
export function optionsByField(guesses: readonly Guess[]): Map<string, ColumnSpelling['options']> {
  return new Map(
    guesses.flatMap(({ field, way }) =>
      way === undefined || Object.keys(way.options).length === 0 ? [] : [[field, way.options]],
    ),
  );
}

interface TableGuess extends Guess {
  readonly table: string;
}

function areAtOdds(guesses: readonly Guess[]): boolean {
  const kinds = new Set(guesses.map(({ kind }) => kind));
  const manners = new Set(guesses.flatMap(({ manner }) => manner ?? []));
  return kinds.size > 1 || manners.size > 1;
}

function describe(guesses: readonly TableGuess[]): string {
  const tablesByWay = new Map<string, string[]>();
  for (const { kind, manner, table } of guesses) {
    const way = manner === undefined ? kind : `${kind} ${manner}`;
    tablesByWay.set(way, [...(tablesByWay.get(way) ?? []), table]);
  }
  return [...tablesByWay]
    .map(([way, tables]) => `as ${way} in ${quoteList(tables, 3)}`)
    .join(', but ');
}

const MOST_NOTES = 3;

/** Collects the guesses for the tables that one step loads. */
export class Guesses {
  private readonly byField = new Map<string, TableGuess[]>();

  add(table: string, guesses: readonly Guess[]): void {
    for (const guess of guesses) {
      const all = this.byField.get(guess.field) ?? [];
      all.push({ ...guess, table });
      this.byField.set(guess.field, all);
    }
  }

  /** One note for each of the first few fields that were read in different ways. */
  notes(): string[] {
    const odd = [...this.byField].filter(([, guesses]) => areAtOdds(guesses));
    const advice =
      'If the files are written alike, give the field one type and format with set_type';
    const notes = odd
      .slice(0, MOST_NOTES)
      .map(([field, guesses]) => `field ${quote(field)} was read ${describe(guesses)}. ${advice}`);
    const rest = odd.slice(MOST_NOTES).map(([field]) => field);
    return rest.length === 0 ? notes : [...notes, `the files also differ in ${quoteList(rest)}`];
  }
}
