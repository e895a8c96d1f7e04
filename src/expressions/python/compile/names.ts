/** Variables, built-in names and attributes. Unknown ones are refused here. */
import { quote } from '../../../base/errors.js';
import { nearest, suggest } from '../../../base/suggest.js';
import { GLOBALS, MODULES } from '../builtins/index.js';
import {
  attributeNames,
  DESCRIPTOR_KEYS,
  getAttribute,
  namespaceMember,
} from '../methods/index.js';
import { pythonError } from '../runtime/errors.js';
import { Namespace, type Py, typeName } from '../runtime/objects.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { type Code, type Compiler, frameAt, type Variable } from './scope.js';

/** A field is one value here, where pandas has a whole column with methods of its own. */
const PANDAS_METHODS: ReadonlyMap<string, string> = new Map([
  ['isna', 'Write: x is None'],
  ['isnull', 'Write: x is None'],
  ['notna', 'Write: x is not None'],
  ['notnull', 'Write: x is not None'],
  ['isin', 'Write: x in ["a", "b"]'],
  ['between', 'Write: 1 <= x <= 5'],
  ['contains', 'Write: "a" in x'],
  ['fillna', 'Write: 0 if x is None else x'],
  ['str', 'Leave out .str, as in x.upper()'],
  ['dt', 'Leave out .dt, as in x.year'],
]);

const OTHER_SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    null: 'None',
    none: 'None',
    true: 'True',
    false: 'False',
    nan: 'math.nan',
    time: 'datetime.time',
  }),
);

function didYouMean(name: string | undefined): string | undefined {
  return name && `Did you mean ${quote(name)}?`;
}

/** Whether this is the first parameter of the outermost lambda, which is usually the row. */
export function isRow(node: Expression, compiler: Compiler): node is ExpressionOf<'name'> {
  const variable = node.kind === 'name' ? compiler.scope.find(node.name) : undefined;
  return variable?.slot === 0 && variable.scope.outer?.outer === undefined;
}

export function readVariable(name: string, { depth, slot }: Variable): Code {
  return (frame) => {
    const value = frameAt(frame, depth).values[slot];
    if (value !== undefined) return value;
    throw pythonError('NameError', `'${name}' is read before it is given a value`);
  };
}

function builtIn(node: ExpressionOf<'name'>, compiler: Compiler): Py {
  const { name } = node;
  const value = GLOBALS.get(name);
  compiler.uses(name);
  if (value !== undefined) return value;
  const module = [...MODULES.values()].find(({ members }) => members.has(name) && name.length > 1);
  const near =
    OTHER_SPELLINGS.get(name) ??
    (module && `${module.name}.${name}`) ??
    (name.length > 2
      ? nearest(name, [...compiler.scope.visibleNames(), ...GLOBALS.keys()])
      : undefined);
  const hint = didYouMean(near) ?? `A field is read as row["${name}"], and text goes in quotes.`;
  return compiler.refuse(node, `the name ${quote(name)} is not available`, hint);
}

function imported(node: ExpressionOf<'call'>, compiler: Compiler): Py | undefined {
  const argument = node.items[0]?.value;
  const isImport = node.callee.kind === 'name' && node.callee.name === '__import__';
  if (!isImport || argument?.kind !== 'constant' || typeof argument.value !== 'string')
    return undefined;
  const message = `the module ${quote(argument.value)} is not available`;
  return (
    MODULES.get(argument.value) ??
    compiler.refuse(argument, message, suggest(argument.value, [...MODULES.keys()], 'modules'))
  );
}

/** The value of a built-in name or of a member of one, such as `math.pi`, which is known now. */
export function knownValue(node: Expression, compiler: Compiler): Py | undefined {
  if (compiler.isField?.(node)) return undefined;
  if (node.kind === 'name')
    return compiler.scope.find(node.name) ? undefined : builtIn(node, compiler);
  if (node.kind === 'call') return imported(node, compiler);
  if (node.kind !== 'attribute') return undefined;
  const owner = knownValue(node.object, compiler);
  if (!(owner instanceof Namespace)) return undefined;
  compiler.uses(node.name);
  const member = namespaceMember(owner, node.name);
  if (member !== undefined) return member;
  const hint = suggest(
    node.name,
    [...owner.members.keys(), ...attributeNames(owner.name)],
    'members',
  );
  return compiler.refuse(node, `${owner.name}.${node.name} is not available`, hint);
}

export function compileName(node: ExpressionOf<'name'>, compiler: Compiler): Code {
  if (isRow(node, compiler)) compiler.reads.noteRowEscapes();
  return readVariable(node.name, compiler.scope.find(node.name) as Variable);
}

export function compileWalrus(node: ExpressionOf<'walrus'>, compiler: Compiler): Code {
  const compute = compiler.compile(node.value);
  const { depth, slot } =
    compiler.scope.find(node.name) ?? compiler.refuse(node, ':= is not supported here');
  if (isRow({ kind: 'name', at: node.at, name: node.name }, compiler)) compiler.reads.reassigned();
  return (frame) => (frameAt(frame, depth).values[slot] = compute(frame));
}

/** The usual names of the parameter in which `conditional` and `on_error` pass a descriptor. */
const DESCRIPTORS = ['dp', 'pkg', 'package', 'datapackage', 'field'];

function readsDescriptor(name: string, { scope }: Compiler): boolean {
  return DESCRIPTOR_KEYS.includes(name) && DESCRIPTORS.some((each) => scope.find(each));
}

/** Refuses an attribute that no value has, or that the literal before it lacks. */
export function checkAttribute(node: ExpressionOf<'attribute'>, compiler: Compiler): void {
  const { name, object } = node;
  compiler.uses(name);
  const type = object.kind === 'constant' ? typeName(object.value) : undefined;
  const known = attributeNames(type);
  const inNamespace = (each: Py): boolean => each instanceof Namespace && each.members.has(name);
  if (
    known.includes(name) ||
    readsDescriptor(name, compiler) ||
    (!isRow(object, compiler) && !type && [...GLOBALS.values()].some(inNamespace))
  )
    return;
  if (name.startsWith('__')) compiler.refuse(node, `the attribute ${name} is not available`);
  const hint = isRow(object, compiler)
    ? `${didYouMean(nearest(name, known)) ?? ''} A field is read as ${object.name}["${name}"].`.trim()
    : (PANDAS_METHODS.get(name) ?? didYouMean(nearest(name, known)));
  compiler.refuse(node, `there is no attribute or method ${quote(name)}`, hint);
}

export function compileAttribute(node: ExpressionOf<'attribute'>, compiler: Compiler): Code {
  const object = compiler.compile(node.object);
  checkAttribute(node, compiler);
  return (frame) => getAttribute(object(frame), node.name);
}
