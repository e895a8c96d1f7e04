/** How built-in functions, methods and modules are declared. */
import { tick } from './budget.js';
import { raise, typeError } from './errors.js';
import { Callable, type Keywords, Namespace, type Py, type Tuple, typeName } from './objects.js';
import { signatureOf } from './signature.js';

/** The parameters as `Signature` reads them, and the code. An argument left out is undefined. */
export type Native = readonly [parameters: string, run: (...args: Py[]) => Py];
export type Method<Self> = readonly [parameters: string, run: (self: Self, ...args: Py[]) => Py];
export type Property<Self> = (self: Self) => Py;
export type Members<Self> = Readonly<Record<string, Method<Self> | Property<Self>>>;

function nativeFunction(name: string, [parameters, run]: Native): Callable {
  return new Callable(name, (args, keywords) =>
    run(...signatureOf(parameters).bind(name, args, keywords)),
  );
}

export function nativeFunctions(natives: Readonly<Record<string, Native>>): Record<string, Py> {
  return Object.fromEntries(
    Object.entries(natives).map(([name, native]) => [name, nativeFunction(name, native)]),
  );
}

export function nativeType(
  name: string,
  maker: Native,
  members: Record<string, Py> = {},
): Namespace {
  return new Namespace('type', nativeFunction(name, maker), new Map(Object.entries(members)));
}

export function nativeModule(name: string, members: Record<string, Py>): Namespace {
  const call = (): Py => raise(typeError("'module' object is not callable"));
  return new Namespace('module', { name, call }, new Map(Object.entries(members)));
}

export function invoke(callee: Py, args: readonly Py[], keywords?: Keywords): Py {
  tick();
  if (callee instanceof Callable) return callee.call(args, keywords);
  throw typeError(`'${typeName(callee)}' object is not callable`);
}

/** The arguments that a `*rest` parameter gathered. */
export function rest(gathered: Py): readonly Py[] {
  return (gathered as Tuple).items;
}

export function asText(value: Py): string {
  if (typeof value === 'string') return value;
  throw typeError(
    `expected str, not ${typeName(value)}`,
    value === null ? undefined : 'Convert it with str().',
  );
}
