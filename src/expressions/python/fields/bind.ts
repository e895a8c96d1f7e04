/** Binds an expression to a table, as a condition or as the value of a field. */
import { DfsError } from '../../../base/errors.js';
import type { Host } from '../../../base/host.js';
import type { ColumnReader } from '../../../schema/column-reader.js';
import type { Resource } from '../../../table/resource.js';
import type { BoundExpression, BoundValue } from '../../bound-expression.js';
import type { Code } from '../compile/scope.js';
import { toValue } from '../runtime/boundary.js';
import { renewBudget } from '../runtime/budget.js';
import { inPythonTerms, typeError } from '../runtime/errors.js';
import { isTrue } from '../runtime/iteration.js';
import { Callable, type Py } from '../runtime/objects.js';
import type { Expression } from '../syntax/ast.js';
import { TableCompiler } from './compiler.js';
import { NullTally } from './null-tally.js';
import { compileTruth } from './nullable.js';
import { refuseSlips } from './slips.js';
import { bracesHint, type ParsedExpression, parseExpression } from './source.js';

const DIVISION_HINT = 'To get a null there, write the division as: a / (b or None)';

function inUsersTerms(error: unknown): unknown {
  const failure = inPythonTerms(error);
  if (!(failure instanceof DfsError) || !failure.message.includes('division by zero'))
    return failure;
  return new DfsError(failure.code, failure.message, { hint: DIVISION_HINT });
}

function bound<Result>(
  compiler: TableCompiler,
  { assigned, unbraced }: ParsedExpression,
  tallies: readonly NullTally[],
  code: Code<Result>,
): BoundExpression<Result> {
  const frame = { values: [] as Py[], outer: undefined };
  const { name } = compiler.resource;
  return {
    fields: [...new Set(compiler.readers.map(({ field }) => field.name))],
    pure: compiler.pure,
    evaluate(row) {
      compiler.row = row;
      if (assigned.size > 0) frame.values = [];
      renewBudget();
      try {
        return code(frame);
      } catch (error) {
        throw inUsersTerms(error);
      }
    },
    tell(host: Pick<Host, 'note'>) {
      if (unbraced !== undefined)
        host.note(`${name}: ${unbraced} was not read as a field. ${bracesHint(unbraced)}`);
      for (const note of compiler.notes) host.note(`${name}: ${note}`);
      for (const tally of tallies) tally.tell(name, host);
    },
  };
}

/** The parts of a condition that only `and`, `or`, `&` and `|` join. */
function outerParts(node: Expression): Expression[] {
  const isJoined =
    node.kind === 'logic' || (node.kind === 'binary' && '&|'.includes(node.operator));
  return isJoined ? [...outerParts(node.left), ...outerParts(node.right)] : [node];
}

/**
 * `depth > 5` leaves out nulls, as everyone expects. Tools disagree on `depth != 5`, which leaves them
 * out too, and on `not depth > 5`, which keeps them. So those two get a note.
 */
export function bindCondition(source: string, resource: Resource): BoundExpression<boolean> {
  const parsed = parseExpression(source, resource);
  const dropped = new NullTally(
    (rows) => `left out ${rows}, as even != and "not in" are false for a null`,
  );
  const kept = new NullTally(
    (rows) => `took ${rows}, as a null makes a condition false, and its opposite true`,
  );
  const outer = outerParts(parsed.body);
  const compiler = new TableCompiler(source, parsed, resource, {
    tallyFor(node) {
      if (!outer.includes(node)) return kept;
      const isNegative =
        node.kind === 'comparison' && node.operators.some((each) => /^(?:!=|not in)$/.test(each));
      return isNegative ? dropped : undefined;
    },
    testsForNull(field) {
      for (const { tested } of [dropped, kept]) tested.add(field);
    },
  });
  const code = compiler.compile(parsed.body);
  return bound(compiler, parsed, [dropped, kept], (frame) => {
    const result = code(frame);
    if (result instanceof Callable)
      throw typeError('a function is always true', 'To call it, add ().');
    const holds = result === true || (result !== false && isTrue(result));
    (holds ? kept : dropped).count(compiler.row);
    return holds;
  });
}

/** Compiles a result. Where it is a field's cell, as `a` and `b` are in `a if c else b`, `copies` is told. */
function compileResult(
  node: Expression,
  compiler: TableCompiler,
  copies: (reader: ColumnReader) => void,
): Code {
  if (node.kind === 'conditional') {
    const test = compileTruth(node.test, compiler);
    const [then, otherwise] = [node.then, node.otherwise].map((each) =>
      compileResult(each, compiler, copies),
    );
    return (frame) => (test(frame) ? then(frame) : otherwise(frame));
  }
  if (node.kind === 'logic' && node.operator === 'or') {
    refuseSlips(node, compiler);
    const [left, right] = [
      compiler.compile(node.left),
      compileResult(node.right, compiler, copies),
    ];
    return (frame) => {
      const value = left(frame);
      return isTrue(value) ? value : right(frame);
    };
  }
  const code = compiler.compile(node);
  if (compiler.columnOf(node) === undefined) return code;
  const reader = compiler.readers[compiler.readers.length - 1];
  return (frame) => {
    copies(reader);
    return code(frame);
  };
}

export function bindValue(source: string, resource: Resource): BoundValue {
  const parsed = parseExpression(source, resource);
  const tally = new NullTally((rows) => `a condition counted as false in ${rows}`);
  const compiler = new TableCompiler(source, parsed, resource, {
    tallyFor: () => tally,
    testsForNull: (field) => tally.tested.add(field),
  });
  if (parsed.body.kind === 'lambda') {
    const hint = 'Leave out "lambda row:", and write each field by its bare name.';
    compiler.refuse(parsed.body, 'expected an expression, not a lambda', hint);
  }
  let copied: ColumnReader | undefined;
  const code = compileResult(parsed.body, compiler, (reader) => (copied = reader));
  return {
    ...bound(compiler, parsed, [tally], (frame) => {
      copied = undefined;
      const value = toValue(code(frame));
      if (value !== null) tally.count(compiler.row);
      return value;
    }),
    wholeColumn: compiler.columnOf(parsed.body),
    copiedMarker: () => copied?.text(compiler.row),
  };
}
