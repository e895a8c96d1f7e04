/** What most checks are made with. */
import * as v from 'valibot';
import { quote } from '../../../base/errors.js';
import type { Properties } from '../../../base/objects.js';
import { checkShape } from '../../../params/shape.js';
import type { Cell } from '../cell.js';
import type { Check, Finding, Severity } from '../interface.js';
import { type CheckedColumn, type CheckedTable, isNamed } from '../tables/table.js';

/** Says what is wrong with a cell, if anything. */
export type CellTest = (cell: Cell) => string | undefined;

export interface FieldOptions {
  readonly fields?: readonly string[] | undefined;
}

interface CellCheck<Options> extends Omit<Check<unknown, Options>, 'start' | 'check' | 'end'> {
  /** The test for the cells of a column, or nothing to leave it alone. */
  testFor(column: CheckedColumn, options: Options, table: CheckedTable): CellTest | undefined;
  /** Whether a cell that fails escapes the later checks. */
  readonly drops?: boolean;
  /** Whether it chooses its columns by a guess, unless fields are named. It then only warns. */
  readonly guesses?: boolean;
}

interface Tests {
  readonly tests: readonly (CellTest | undefined)[];
  readonly severity: Severity | undefined;
}

/** Takes the cells that `isOut` picks out of the list. */
export function dropCells(cells: Cell[], isOut: (cell: Cell) => boolean): void {
  let kept = 0;
  for (const cell of cells) if (!isOut(cell)) cells[kept++] = cell;
  if (kept < cells.length) cells.length = kept;
}

/** A finding about a cell of a row, which names its field. */
export function inCell(
  { number, header }: Pick<Cell, 'number' | 'header'>,
  message: string,
): Finding {
  const place = header ? `field ${quote(header)}` : `column ${number}`;
  return { message: `${place}: ${message}`, 'column-number': number };
}

/** The `configure` of a check that takes fields, and these further options. */
export function withOptions<Entries extends v.ObjectEntries>(
  entries: Entries,
): (given: Properties) => FieldOptions & v.InferOutput<v.StrictObjectSchema<Entries, undefined>> {
  return ({ fields, ...given }) => ({
    ...checkShape(v.strictObject(entries), given),
    fields: fields as FieldOptions['fields'],
  });
}

/** A check of each cell by itself, in the named fields or else in all that it has a test for. */
export function cellCheck<Options extends FieldOptions = FieldOptions>({
  testFor,
  drops,
  guesses,
  ...declaration
}: CellCheck<Options>): Check {
  const isHead = declaration.context === 'head';
  const check: Check<Tests, Options> = {
    configure: withOptions({}) as (given: Properties) => Options,
    ...declaration,
    start(table, options) {
      const { fields } = options;
      const tests = table.columns.map((column) =>
        fields?.some((name) => isNamed(column, name)) === false
          ? undefined
          : testFor(column, options, table),
      );
      return tests.some(Boolean) && { tests, severity: guesses && !fields ? 'warning' : undefined };
    },
    check(errors, cells, _, { tests, severity }) {
      dropCells(cells, (cell) => {
        const message = tests[cell.number - 1]?.(cell);
        if (message === undefined) return false;
        const finding = isHead ? { message, 'column-number': cell.number } : inCell(cell, message);
        errors.push(severity ? { ...finding, severity } : finding);
        return drops === true;
      });
    },
  };
  return check;
}
