import type { Py } from '../runtime/objects.js';

/** An argument, or an element of a display. `spread` is `*` or `**`. */
export interface Item {
  readonly value: Expression;
  readonly spread?: string;
  readonly keyword?: string;
  readonly key?: Expression;
}

export interface Parameter {
  /** With its stars: `a`, `*rest`, `*` or `**more`. */
  readonly name: string;
  readonly fallback?: Expression;
}

/** What a `for` assigns to: a name, or several to unpack into. */
export type LoopTarget = string | readonly LoopTarget[];

export interface Loop {
  readonly target: LoopTarget;
  readonly source: Expression;
  readonly conditions: Expression[];
}

export type Collection = 'list' | 'tuple' | 'set' | 'dict' | 'generator';

type Shape =
  | { kind: 'constant'; value: Py }
  | { kind: 'name'; name: string }
  | { kind: 'attribute'; object: Expression; name: string }
  | { kind: 'index'; object: Expression; index: Expression }
  | { kind: 'slice'; bounds: Expression[] }
  | { kind: 'call'; callee: Expression; items: Item[] }
  | { kind: 'unary'; operator: string; operand: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
  | { kind: 'logic'; operator: string; left: Expression; right: Expression }
  | { kind: 'comparison'; operators: string[]; operands: Expression[] }
  | { kind: 'conditional'; test: Expression; then: Expression; otherwise: Expression }
  | { kind: 'walrus'; name: string; value: Expression }
  | { kind: 'lambda'; parameters: Parameter[]; assigned: ReadonlySet<string>; body: Expression }
  | { kind: 'display'; collection: Collection; items: Item[] }
  | { kind: 'comprehension'; collection: Collection; element: Item; loops: Loop[] }
  | { kind: 'joined'; parts: Expression[] }
  | { kind: 'formatted'; value: Expression; conversion: string; spec: Expression };

/** `at` is the place in the source that an error points to. */
export type Expression = Shape & { at: number };

export type Kind = Shape['kind'];
export type ExpressionOf<K extends Kind> = Extract<Expression, { kind: K }>;
