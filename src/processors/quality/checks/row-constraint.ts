import * as v from 'valibot';
import { DfsError } from '../../../base/errors.js';
import { compileStatement, withTypedLiterals } from '../../../expressions/statement/index.js';
import type { UserFunction } from '../../../expressions/user-function.js';
import { isFunctionText, predicate } from '../../../params/function.js';
import { checkShape } from '../../../params/shape.js';
import { TableRow } from '../../../ops/table-row.js';
import type { Check } from '../interface.js';
import type { CheckedColumn } from '../tables/table.js';

interface Options {
  readonly constraint: UserFunction;
  readonly label: string;
  /** Those that it reads. */
  readonly fields: readonly string[];
}

interface State {
  /** With its literals read by the types of this table's fields. */
  readonly constraint: UserFunction;
  readonly row: TableRow;
  readonly needed: readonly CheckedColumn[];
}

const OPTIONS = v.strictObject({ constraint: v.union([v.string(), v.function()]) });

/** A row on which the function fails is one that does not meet it. */
function faultOf(constraint: UserFunction, label: string, row: TableRow): string | undefined {
  try {
    return constraint.test(row) ? undefined : `the row does not meet ${label}`;
  } catch (error) {
    if (!(error instanceof DfsError) || error.code === 'async-function') throw error;
    return `${label} cannot be tested: ${error.message}`;
  }
}

export const rowConstraint: Check<State, Options> = {
  code: 'row-constraint',
  type: 'custom',
  context: 'body',
  about: 'A row does not meet a condition.',
  argument: 'constraint',
  async configure(options) {
    const { constraint: given } = checkShape(OPTIONS, options);
    const isStatement = typeof given === 'string' && !isFunctionText(given);
    const constraint = isStatement ? compileStatement(given) : await predicate.check(given);
    return { constraint, label: String(given).replace(/\s+/g, ' '), fields: constraint.fields };
  },
  start({ resource, columns }, { constraint, fields }) {
    const row = new TableRow(resource);
    const needed = columns.filter(({ typed }) => fields.includes(typed.field.name));
    return (
      fields.every((name) => row.has(name)) && {
        constraint: withTypedLiterals(constraint, resource),
        row,
        needed,
      }
    );
  },
  check(errors, cells, _, { constraint, row, needed }, { label }) {
    const message = faultOf(constraint, label, row.at(cells[0].index ?? 0));
    if (message === undefined) return;
    // A cell that is gone has been reported, and is the likely cause.
    if (!needed.every((column) => cells.some((cell) => cell.column === column))) return;
    errors.push({ message, 'column-number': needed.length === 1 ? needed[0].number : null });
  },
};
