/** The shapes of lambdas that the fast paths know. */
import type { Expression, ExpressionOf, Item } from './ast.js';

export function constantText(node: Expression | undefined): string | undefined {
  return node?.kind === 'constant' && typeof node.value === 'string' ? node.value : undefined;
}

export function takesOnlyRow({ parameters, assigned }: ExpressionOf<'lambda'>): boolean {
  return parameters.length === 1 && !parameters[0].name.startsWith('*') && assigned.size === 0;
}

/** The items that `row.update(a=...)`, `row.update({"a": ...})` or `{**row, "a": ...}` assigns. */
function assignedItems({ body, parameters }: ExpressionOf<'lambda'>): readonly Item[] {
  const isTheRow = (node?: Expression): boolean =>
    node?.kind === 'name' && node.name === parameters[0].name;
  const entriesOf = (node?: Expression): Item[] =>
    node?.kind === 'display' && node.collection === 'dict' ? node.items : [];
  const [first, ...others] = entriesOf(body);
  if (first?.spread === '**' && isTheRow(first.value)) return others;
  if (body.kind !== 'call' || body.callee.kind !== 'attribute') return [];
  const { callee, items } = body;
  if (callee.name !== 'update' || !isTheRow(callee.object)) return [];
  const isOneDict = items.length === 1 && (items[0].keyword ?? items[0].spread) === undefined;
  return isOneDict ? entriesOf(items[0].value) : items;
}

/** The fields that a lambda sets, if it does nothing else and names each once. Otherwise none. */
export function assignmentsOf(
  lambda: ExpressionOf<'lambda'>,
): { name: string; value: Expression }[] {
  const items = takesOnlyRow(lambda) ? assignedItems(lambda) : [];
  const names = items.flatMap(({ keyword, key }) => keyword ?? constantText(key) ?? []);
  if (new Set(names).size < items.length) return [];
  return items.map(({ value }, i) => ({ name: names[i], value }));
}
