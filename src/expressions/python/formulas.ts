/**
 * The fast path for lambdas that only read fields by their names. Each result is computed straight
 * from the columns, with no row in between, and once for each distinct text if it needs one field.
 * A formula's errors lack their context, so after one the caller calls the lambda itself.
 */
import { ColumnReader } from '../../schema/column-reader.js';
import type { FieldType } from '../../table/field.js';
import { oncePerText } from '../../table/dictionaries/once-per-text.js';
import { type Column, findColumn, type Resource } from '../../table/resource.js';
import type { Value } from '../../values/value.js';
import { LambdaCompiler } from './compile/lambda-compiler.js';
import { isRow } from './compile/names.js';
import type { Code } from './compile/scope.js';
import { toValue } from './runtime/boundary.js';
import { renewBudget } from './runtime/budget.js';
import { isTrue } from './runtime/iteration.js';
import type { Py } from './runtime/objects.js';
import type { Expression, ExpressionOf, Item } from './syntax/ast.js';
import { inPlace } from './syntax/in-place.js';
import { parseLambda } from './syntax/parse.js';
import { assignmentsOf, constantText, takesOnlyRow } from './syntax/row-shapes.js';

/** Their values cannot be changed in place, as a list can. */
const SCALAR_TYPES: readonly FieldType[] = [
  ...(['string', 'number', 'integer', 'boolean', 'year'] as const),
  ...(['date', 'time', 'datetime', 'duration'] as const),
];
const MOST_REMEMBERED = 2 ** 15;
/** A text keeps the whole text of its batch in memory, so it is forgotten after this many rows. */
const ROWS_REMEMBERED = 2 ** 20;
const LONGEST_REMEMBERED = 200;

export interface Formula<Result> {
  /** The names of all the fields that it can read. */
  readonly fields: readonly string[];
  readonly evaluate: (row: number) => Result;
}

export interface Assignments {
  readonly names: readonly string[];
  readonly formulas: readonly Formula<Value>[];
  /** Whether the lambda gives a copy of the row, as `{**row, "a": 1}` does. */
  readonly copiesRow: boolean;
}

class FormulaCompiler extends LambdaCompiler {
  row = 0;
  /** Whether the row is used in another way than to read a scalar field that the table has. */
  needsRow = false;
  readonly columns = new Map<Column, ColumnReader>();

  constructor(
    source: string,
    private readonly resource: Resource,
  ) {
    super(source);
  }

  override compile(node: Expression): Code {
    const name = this.fieldReadBy(node);
    const column = name === undefined ? undefined : findColumn(this.resource, name);
    if (column === undefined || !SCALAR_TYPES.includes(column.field.type)) {
      this.needsRow ||= name !== undefined || isRow(node, this);
      return super.compile(node);
    }
    const reader = this.columns.get(column) ?? new ColumnReader(column);
    this.columns.set(column, reader);
    return () => reader.value(this.row) as Py;
  }

  /** The field of `row["a"]`, `row.get("a")` or `row.get("a", 0)`. */
  private fieldReadBy(node: Expression): string | undefined {
    if (node.kind === 'index' && isRow(node.object, this)) return constantText(node.index);
    if (node.kind !== 'call' || node.callee.kind !== 'attribute') return undefined;
    const { callee, items } = node;
    const isGet = callee.name === 'get' && isRow(callee.object, this) && items.length <= 2;
    const isPlain = ({ value, keyword, spread }: Item): boolean =>
      value.kind === 'constant' && (keyword ?? spread) === undefined;
    return isGet && items.every(isPlain) ? constantText(items[0]?.value) : undefined;
  }
}

/** Each batch has a dictionary of its own, so the results of short texts are kept for later batches. */
function remembering<Result>(
  reader: ColumnReader,
  compute: (row: number) => Result,
): typeof compute {
  const known = new Map<string | null, Result>();
  let since = 0;
  return (row) => {
    if (row - since > ROWS_REMEMBERED) {
      known.clear();
      since = row;
    }
    const text = reader.isNull(row) ? null : reader.text(row);
    if (known.has(text)) return known.get(text) as Result;
    const result = compute(row);
    const isSmall = (value: unknown): boolean =>
      typeof value === 'string' ? value.length <= LONGEST_REMEMBERED : !Array.isArray(value);
    if (known.size < MOST_REMEMBERED && isSmall(text) && isSmall(result)) known.set(text, result);
    return result;
  };
}

function formulaOf<Result>(
  compiler: FormulaCompiler,
  { parameters }: ExpressionOf<'lambda'>,
  node: Expression,
  finish: (result: Py) => Result,
): Formula<Result> | undefined {
  const code = compiler.within([parameters[0].name], () => compiler.compile(node));
  if (compiler.needsRow) return undefined;
  const frame = { values: [], outer: undefined };
  const evaluate = (row: number): Result => {
    compiler.row = row;
    renewBudget();
    return finish(code(frame));
  };
  const readers = [...compiler.columns.values()];
  const fields = readers.map(({ field }) => field.name);
  if (readers.length !== 1 || !readers[0].data.repeatsEntries) return { fields, evaluate };
  return { fields, evaluate: oncePerText(readers[0].data, remembering(readers[0], evaluate)) };
}

/** @param source A stateless lambda. Returns undefined if it does more than read fields. */
export function conditionFormula(source: string, resource: Resource): Formula<boolean> | undefined {
  const lambda = parseLambda(source);
  if (!takesOnlyRow(lambda)) return undefined;
  return formulaOf(new FormulaCompiler(source, resource), lambda, lambda.body, isTrue);
}

/** @param source A stateless lambda. Returns undefined if it does more than read and set fields. */
export function assignmentFormulas(source: string, resource: Resource): Assignments | undefined {
  const lambda = inPlace(parseLambda(source));
  const items = assignmentsOf(lambda);
  if (items.length === 0) return undefined;
  const names = items.map(({ name }) => name);
  const formulas = items.flatMap(
    ({ value }) => formulaOf(new FormulaCompiler(source, resource), lambda, value, toValue) ?? [],
  );
  if (formulas.length < items.length) return undefined;
  return { names, formulas, copiesRow: lambda.body.kind === 'display' };
}
