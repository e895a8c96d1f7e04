import { IMPURE_NAMES } from '../builtins/index.js';
import type { Expression } from '../syntax/ast.js';
import { refusal } from '../syntax/tree.js';
import { compileExpression } from './expressions.js';
import { FieldReads } from './field-reads.js';
import { type Code, type Compiler, Scope } from './scope.js';

export class LambdaCompiler implements Compiler {
  readonly reads = new FieldReads();
  scope = new Scope([]);
  pure = true;

  constructor(private readonly source: string) {}

  compile(node: Expression): Code {
    return compileExpression(node, this);
  }

  within<T>(names: readonly string[], work: () => T): T {
    const outer = this.scope;
    this.scope = new Scope(names, outer);
    const result = outer.outer === undefined ? work() : this.reads.inBranch(work);
    this.scope = outer;
    return result;
  }

  uses(name: string): void {
    if (IMPURE_NAMES.has(name)) this.pure = false;
  }

  refuse({ at }: Pick<Expression, 'at'>, message: string, hint?: string): never {
    throw refusal(this.source, at, message, hint);
  }
}
