/** Functions as steps, whatever their parameter is called. Minified code needs these. */
import type { NativeFunction } from '../expressions/javascript/source.js';
import { type FunctionKind, type MarkedStep, STEP } from '../engine/steps/step.js';
import type { Package, Row, Rows, Source } from './types.js';

function marked(kind: FunctionKind, fn: (input: never) => unknown): MarkedStep {
  return { [STEP]: { kind, fn: fn as NativeFunction } };
}

/** The function changes each row in place, or returns a new one. */
export function rowFunction(fn: (row: Row) => unknown): MarkedStep {
  return marked('row', fn);
}

/** The function gets the rows of each resource, and gives the rows that take their place. */
export function rowsFunction(fn: (rows: Rows) => Source | Promise<Source>): MarkedStep {
  return marked('rows', fn);
}

/** The function changes the descriptor. A generator yields that, then each resource's rows. */
export function packageFunction(fn: (pkg: Package) => unknown): MarkedStep {
  return marked('package', fn);
}
