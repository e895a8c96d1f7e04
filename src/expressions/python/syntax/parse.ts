/** Lezer's tree as the few kinds of expression that are compiled. */
import type {
  Collection,
  Expression,
  ExpressionOf,
  Item,
  Loop,
  Parameter,
  LoopTarget,
} from './ast.js';
import { constant, numberLiteral, stringLiteral } from './literals.js';
import { isLogic, logicExpression } from './logic.js';
import { type Branch, parseTree } from './tree.js';

const DEEPEST = 300;

const BRACKETED: ReadonlyMap<string, readonly [Collection, close: string]> = new Map([
  ['ArrayExpression', ['list', ']']],
  ['ArrayComprehensionExpression', ['list', ']']],
  ['TupleExpression', ['tuple', ')']],
  ['ComprehensionExpression', ['generator', ')']],
  ['SetExpression', ['set', '}']],
  ['SetComprehensionExpression', ['set', '}']],
  ['DictionaryExpression', ['dict', '}']],
  ['DictionaryComprehensionExpression', ['dict', '}']],
]);

function targetOf(branch: Branch): LoopTarget {
  if (branch.name === 'VariableName') return branch.text;
  if (!/^(?:Tuple|Array|Parenthesized)Expression$/.test(branch.name)) {
    branch.refuse('"for" can only assign to names');
  }
  const names = branch.children.slice(1, -1).filter((child) => child.name !== ',');
  return branch.name === 'ParenthesizedExpression' ? targetOf(names[0]) : names.map(targetOf);
}

class Reader {
  private depth = 0;
  /** The names that `:=` assigns in the lambda being read. */
  assigned = new Set<string>();

  readonly read = (branch: Branch): Expression => {
    if (++this.depth > DEEPEST) branch.refuse('this is nested too deeply');
    const expression = isLogic(branch) ? logicExpression(branch, this.read) : this.convert(branch);
    this.depth--;
    return expression;
  };

  private convert(branch: Branch): Expression {
    const { at, children } = branch;
    switch (branch.name) {
      case 'Number':
        return numberLiteral(branch);
      case 'String':
      case 'FormatString':
        return stringLiteral(branch, this.read);
      case 'ContinuedString':
        return { kind: 'joined', at, parts: children.map(this.read) };
      case 'None':
        return constant(null, at);
      case 'Boolean':
        return constant(branch.text === 'True', at);
      case 'VariableName':
        return { kind: 'name', at, name: branch.text };
      case 'ParenthesizedExpression':
        return this.read(children[1]);
      case 'UnaryExpression':
        return { kind: 'unary', at, operator: children[0].text, operand: this.read(children[1]) };
      case 'BinaryExpression': {
        const [left, right] = [children[0], children[2]].map(this.read);
        return { kind: 'binary', at: children[1].at, operator: children[1].text, left, right };
      }
      case 'ConditionalExpression': {
        const [then, test, otherwise] = [children[0], children[2], children[4]].map(this.read);
        return { kind: 'conditional', at, test, then, otherwise };
      }
      case 'NamedExpression':
        return this.walrus(children[0], children[2]);
      case 'LambdaExpression':
        return this.lambda(branch);
      case 'MemberExpression':
        return this.member(branch);
      case 'Slice':
        return this.slice(branch);
      case 'CallExpression':
        return {
          kind: 'call',
          at,
          callee: this.read(children[0]),
          items: this.arguments(children[1]),
        };
      default:
        return this.bracketed(branch);
    }
  }

  private walrus(name: Branch, value: Branch): Expression {
    if (name.name !== 'VariableName') {
      name.refuse(':= can only assign to a name', 'To set a field, write row.update(name=value).');
    }
    this.assigned.add(name.text);
    return { kind: 'walrus', at: name.at, name: name.text, value: this.read(value) };
  }

  private lambda(branch: Branch): Expression {
    const [, list, , text] = branch.children;
    const parameters = list.separated('', (): Parameter => {
      const name = (list.take('*', '**')?.text ?? '') + (list.take('VariableName')?.text ?? '');
      return { name, fallback: list.take('AssignOp') && this.read(list.next()) };
    });
    const outer = this.assigned;
    const assigned = (this.assigned = new Set());
    const body = this.read(text);
    this.assigned = outer;
    return { kind: 'lambda', at: branch.at, parameters, assigned, body };
  }

  private member(branch: Branch): Expression {
    const object = this.read(branch.next());
    const isAttribute = branch.take('.') !== undefined;
    const part = branch.next();
    const { at } = part;
    if (isAttribute) return { kind: 'attribute', at, object, name: part.text };
    part.next();
    const items = part.separated(']', () => ({ value: this.read(part.next()) }));
    const index: Expression =
      part.children.length === 3
        ? items[0].value
        : { kind: 'display', at, collection: 'tuple', items };
    return { kind: 'index', at, object, index };
  }

  private slice(branch: Branch): Expression {
    const bounds = [0, 1, 2].map(() => constant(null, branch.at));
    let position = 0;
    for (const child of branch.children) {
      if (child.name === ':') position++;
      else bounds[position] = this.read(child);
    }
    return { kind: 'slice', at: branch.at, bounds };
  }

  private item(list: Branch): Item {
    const spread = list.take('*', '**')?.text;
    const first = list.next();
    const sign = list.take('AssignOp', ':')?.text;
    if (sign === '=') return { keyword: first.text, value: this.read(list.next()) };
    if (sign === ':=') return { value: this.walrus(first, list.next()) };
    if (sign === ':') return { key: this.read(first), value: this.read(list.next()) };
    return { spread, value: this.read(first) };
  }

  private arguments(list: Branch): Item[] {
    list.next();
    return list.separated(')', () => {
      const item = this.item(list);
      if (list.peek()?.name !== 'for') return item;
      const value = this.comprehension(list, 'generator', { value: item.value });
      if (item.keyword !== undefined) list.refuse('put this generator in parentheses');
      return { value };
    });
  }

  private bracketed(branch: Branch): Expression {
    const [collection, close] =
      BRACKETED.get(branch.name) ?? branch.refuse('this is not supported in a lambda');
    branch.next();
    if (branch.name.includes('Comprehension')) {
      return this.comprehension(branch, collection, this.item(branch));
    }
    const items = branch.separated(close, () => this.item(branch));
    return { kind: 'display', at: branch.at, collection, items };
  }

  private comprehension(list: Branch, collection: Collection, element: Item): Expression {
    if (element.spread) list.refuse('a comprehension cannot unpack with *');
    const loops: Loop[] = [];
    while (list.take('for')) {
      const alone = list.peek(1)?.name === 'in';
      const targets = list.separated('in', () => targetOf(list.next()));
      const source = this.read(list.next());
      const conditions: Expression[] = [];
      while (list.take('if')) conditions.push(this.read(list.next()));
      loops.push({ target: alone ? targets[0] : targets, source, conditions });
    }
    list.take('async')?.refuse('this is not supported in a lambda');
    return { kind: 'comprehension', at: list.at, collection, element, loops };
  }
}

/** Reads the tree as the body of a lambda without parameters, which holds what `:=` assigns. */
export function readBody(top: Branch): Pick<ExpressionOf<'lambda'>, 'assigned' | 'body'> {
  const reader = new Reader();
  return { body: reader.read(top), assigned: reader.assigned };
}

export function parseLambda(source: string): ExpressionOf<'lambda'> {
  const top = parseTree(source);
  const expression = new Reader().read(top);
  return expression.kind === 'lambda' ? expression : top.refuse('expected "lambda"');
}
