import type { Py } from '../runtime/objects.js';
import type { Expression } from '../syntax/ast.js';
import type { FieldReads } from './field-reads.js';

/** The variables of one call of a lambda or one run of a comprehension. */
export interface Frame {
  readonly values: Py[];
  readonly outer: Frame | undefined;
}

/** An expression, compiled. */
export type Code<T = Py> = (frame: Frame) => T;

export interface Variable {
  /** How many frames out it lives, and where in that frame. */
  readonly depth: number;
  readonly slot: number;
  readonly scope: Scope;
}

/** The names of a frame, as the compiler sees them. */
export class Scope {
  constructor(
    readonly names: readonly string[],
    readonly outer?: Scope,
  ) {}

  find(name: string, depth = 0): Variable | undefined {
    const slot = this.names.indexOf(name);
    return slot >= 0 ? { depth, slot, scope: this } : this.outer?.find(name, depth + 1);
  }

  visibleNames(): string[] {
    return [...this.names, ...(this.outer?.visibleNames() ?? [])];
  }
}

export function frameAt(frame: Frame, depth: number): Frame {
  for (let i = 0; i < depth; i++) frame = frame.outer as Frame;
  return frame;
}

/** What the parts of the compiler share. Expressions are compiled in the order in which they run. */
export interface Compiler {
  readonly reads: FieldReads;
  readonly scope: Scope;
  compile(node: Expression): Code;
  /** Compiles code that has variables of its own and may never run. */
  within<T>(names: readonly string[], work: () => T): T;
  /** Whether the node names a field, as `depth` does in an expression. In a lambda none does. */
  isField?(node: Expression): boolean;
  /** Notes a built-in name or an attribute that the lambda uses. */
  uses(name: string): void;
  refuse(node: Pick<Expression, 'at'>, message: string, hint?: string): never;
}
