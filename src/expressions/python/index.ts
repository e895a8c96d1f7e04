/** Python lambdas, compiled once into closures. */
import type { Row, Value } from '../../values/value.js';
import type { UserFunction } from '../user-function.js';
import { compileFunction } from './compile/calls.js';
import { LambdaCompiler } from './compile/lambda-compiler.js';
import { fromArgument, RowDict, toValue } from './runtime/boundary.js';
import { renewBudget } from './runtime/budget.js';
import { inPythonTerms } from './runtime/errors.js';
import { isTrue } from './runtime/iteration.js';
import type { Callable, Py } from './runtime/objects.js';
import { inPlace } from './syntax/in-place.js';
import { parseLambda } from './syntax/parse.js';

function toResult(value: Py): Value | Row {
  return value instanceof RowDict ? value.row : toValue(value);
}

function caller<T>(lambda: Callable, finish: (result: Py) => T): (...args: (Value | Row)[]) => T {
  return (...args) => {
    renewBudget();
    try {
      const values = args.map(fromArgument);
      const result = finish(lambda.call(values));
      for (const value of values) if (value instanceof RowDict) value.settle();
      return result;
    } catch (error) {
      throw inPythonTerms(error);
    }
  };
}

/**
 * Anything unsupported is refused here, with a `UsageError` that points at the spot.
 * @param editsRow Whether the lambda may change its row, and its result takes the row's place.
 */
export function compileLambda(source: string, editsRow = false): UserFunction {
  try {
    renewBudget();
    const node = editsRow ? inPlace(parseLambda(source)) : parseLambda(source);
    const compiler = new LambdaCompiler(source);
    const lambda = compileFunction(node, compiler)({ values: [], outer: undefined });
    return {
      language: 'python',
      params: node.parameters.map(({ name }) => name).filter((name) => name[0] !== '*'),
      pure: compiler.pure,
      // A default value, as in `lambda row, seen=[]: ...`, lasts from one call to the next.
      isStateless: compiler.pure && node.parameters.every(({ fallback }) => fallback === undefined),
      fields: [...compiler.reads.fields],
      call: caller(lambda, toResult),
      test: caller(lambda, isTrue),
    };
  } catch (error) {
    throw inPythonTerms(error);
  }
}
