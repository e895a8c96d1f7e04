/** What a call says before it is checked, for the code that records it or prepares for it. */
import { type Call, findParam } from './bind.js';
import type { Declaration } from './declaration.js';
import type { Param } from './param.js';
import { Word } from './word.js';

/**
 * The parameter that gets the positional word at `index`. The `rest` parameter gets all words from
 * its own place on.
 */
export function paramAt(declaration: Declaration, index: number): Param<unknown> | undefined {
  const { params, positional = [], rest } = declaration;
  const restIndex = rest === undefined ? Infinity : positional.indexOf(rest);
  return params[positional[Math.min(index, restIndex)]];
}

export function paramNamed(declaration: Declaration, name: string): Param<unknown> | undefined {
  const key = findParam(declaration, name);
  return key === undefined ? undefined : declaration.params[key];
}

/** The values that the call gives for a parameter, by position or by name. */
export function valuesFor(declaration: Declaration, call: Call, param: Param<unknown>): unknown[] {
  return [
    ...call.positional.filter((_, i) => paramAt(declaration, i) === param),
    ...call.named.filter(([name]) => paramNamed(declaration, name) === param).map(([, v]) => v),
  ];
}

const STDIN = ['-', 'stdin', '/dev/stdin'];

/** Whether the step takes its data from stdin, which then holds no reference to a checkpoint. */
export function readsStdin(declaration: Declaration, call: Call): boolean {
  return Object.values(declaration.params).some((param) => {
    if (param.type.holds !== 'locations' && param.type.holds !== 'sources') return false;
    const given = valuesFor(declaration, call, param);
    return (given.length > 0 ? given.flat() : [param.default]).some((value) =>
      STDIN.includes(String(value instanceof Word ? value.text : value)),
    );
  });
}
