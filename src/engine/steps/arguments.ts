/** The arguments of a JavaScript call as the call of a processor. */
import { isPlainObject } from '../../base/objects.js';
import { type Call, findParam } from '../../params/bind.js';
import type { ParamType } from '../../params/param.js';
import type { Declaration } from '../../params/declaration.js';
import { isMarked } from './step.js';

async function accepts(type: ParamType<unknown>, data: unknown): Promise<boolean> {
  try {
    await type.check(data);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether the object holds named arguments. It does not if a parameter refuses the nested data
 * under its name: `{ mode: { aggregate: 'max' } }` is about a field called `mode`.
 */
async function areOptions(
  declaration: Declaration,
  data: Record<string, unknown>,
): Promise<boolean> {
  for (const [name, value] of Object.entries(data)) {
    const key = findParam(declaration, name);
    const type = key === undefined ? declaration.extra?.type : declaration.params[key].type;
    const isNested = Array.isArray(value) || isPlainObject(value);
    if (type === undefined || (isNested && !(await accepts(type, value)))) return false;
  }
  return true;
}

/** Tells `sort_rows('a', { reverse: true })` from `rename_fields({ a: 'b' })`. */
async function holdsOptions(
  declaration: Declaration,
  last: Record<string, unknown>,
  position: number,
): Promise<boolean> {
  const slot = declaration.positional?.at(position);
  if (slot === undefined) return true;
  const { type, isRequired } = declaration.params[slot];
  const namesSlot = Object.keys(last).some((name) => findParam(declaration, name) === slot);
  if ((!isRequired || namesSlot) && (await areOptions(declaration, last))) return true;
  return !(await accepts(type, last));
}

/** Arguments go by position, and a last object holds the named ones. */
export async function callOfArguments(
  declaration: Declaration,
  args: readonly unknown[],
): Promise<Call> {
  const last = args.at(-1);
  if (
    !isPlainObject(last) ||
    isMarked(last) ||
    !(await holdsOptions(declaration, last, args.length - 1))
  ) {
    return { positional: args, named: [] };
  }
  return { positional: args.slice(0, -1), named: Object.entries(last) };
}
