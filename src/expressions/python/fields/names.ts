/** Tells fields from built-in names. `max(a, b)` calls the function even if a field is named `max`. */
import { quote } from '../../../base/errors.js';
import { nearest, quoteList } from '../../../base/suggest.js';
import { isText } from '../../../schema/caster.js';
import { type Column, fieldNames, findColumn, type Resource } from '../../../table/resource.js';
import { spelledField } from '../../field-spelling.js';
import { GLOBALS, MODULES } from '../builtins/index.js';
import type { Scope } from '../compile/scope.js';
import { attributeNames, namespaceMember } from '../methods/index.js';
import { Namespace } from '../runtime/objects.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';

const OTHER_SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    null: 'To test for a null, write: x is None',
    none: 'Python writes this as None.',
    true: 'Python writes this as True.',
    false: 'Python writes this as False.',
    nan: 'Python writes this as math.nan.',
    row: 'In an expression, write a field by its bare name, or in braces: {Depth (m)}.',
  }),
);

/** `loc.code` as one name, as it may be the name of a field. */
function dottedName(node: Expression, scope: Scope): string | undefined {
  if (node.kind === 'name') return scope.find(node.name) ? undefined : node.name;
  const owner = node.kind === 'attribute' ? dottedName(node.object, scope) : undefined;
  return owner === undefined ? undefined : `${owner}.${(node as ExpressionOf<'attribute'>).name}`;
}

/** The arguments that are functions or types, as in `map(str, items)` and `key=len`. */
function functionArguments({ callee, items }: ExpressionOf<'call'>): Expression[] {
  const name = callee.kind === 'name' ? callee.name : '';
  return items
    .filter(
      ({ keyword }, i) =>
        keyword === 'key' ||
        (i === 0 && (name === 'map' || name === 'filter')) ||
        (i === 1 && name === 'isinstance'),
    )
    .flatMap(({ value }) =>
      value.kind === 'display' ? value.items.map((each) => each.value) : value,
    );
}

function isTypeCall(node: Expression): boolean {
  return node.kind === 'call' && node.callee.kind === 'name' && node.callee.name === 'type';
}

export class FieldNames {
  /** The names that stand where only a function, a type or a module makes sense. */
  private readonly builtIns = new Set<Expression>();

  constructor(private readonly resource: Resource) {}

  /** Call this on a node before its parts are looked up. */
  enter(node: Expression): void {
    if (node.kind === 'call') {
      for (const each of [node.callee, ...functionArguments(node)]) {
        this.enter(each);
        if (each.kind === 'attribute' || (each.kind === 'name' && GLOBALS.has(each.name))) {
          this.builtIns.add(each);
        }
      }
    } else if (node.kind === 'comparison' && isTypeCall(node.operands[0])) {
      const type = node.operands[1];
      if (type.kind === 'name' && GLOBALS.has(type.name)) this.builtIns.add(type);
    } else if (node.kind === 'attribute') {
      this.enter(node.object);
      if (this.isMemberOfBuiltIn(node)) this.builtIns.add(node.object);
    }
  }

  columnOf(node: Expression, scope: Scope): Column | undefined {
    const name = this.builtIns.has(node) ? undefined : dottedName(node, scope);
    if (name === undefined) return undefined;
    const isBraced = node.kind === 'name' && name.startsWith('{');
    return findColumn(this.resource, isBraced ? name.slice(1, -1) : name);
  }

  /** A function that is not called, as `type` in `type == "A"`, is a field that the table lacks. */
  isBuiltIn(node: ExpressionOf<'name'>): boolean {
    return this.builtIns.has(node) || typeof GLOBALS.get(node.name) === 'string';
  }

  hintForUnknown(name: string): string {
    const names = fieldNames(this.resource);
    const spelling = OTHER_SPELLINGS.get(name.toLowerCase());
    if (spelling !== undefined) return spelling;
    const near = nearest(name, names);
    if (near !== undefined) return `Did you mean ${spelledField(near)}?`;
    return `If it is text, put it in quotes: ${quote(name)}. The fields are ${quoteList(names)}.`;
  }

  hintForUnknownFunction(name: string): string {
    const lower = name.toLowerCase();
    const module = [...MODULES.values()].find(({ members }) => members.has(lower));
    if (attributeNames('str').includes(lower)) return `It is a method. Write: x.${lower}()`;
    if (attributeNames('datetime').includes(lower))
      return `It belongs to a date. Write: x.${lower}`;
    const near = module ? `${module.name}.${lower}` : nearest(name, GLOBALS.keys());
    return near ? `Did you mean ${near}?` : 'The functions are those of Python lambdas.';
  }

  /** With a field named `date`, `date.year` reads the field, and `date.today()` does not. */
  private isMemberOfBuiltIn({ object, name }: ExpressionOf<'attribute'>): boolean {
    if (object.kind !== 'name') return false;
    const [owner, column] = [GLOBALS.get(object.name), findColumn(this.resource, object.name)];
    if (!(owner instanceof Namespace)) return false;
    if (column === undefined) {
      return namespaceMember(owner, name) !== undefined || !attributeNames().includes(name);
    }
    const type = isText(column.field) ? 'str' : column.field.type;
    return owner.members.has(name) && !attributeNames(type).includes(name);
  }
}
