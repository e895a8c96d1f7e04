/** Compiles an expression as the body of a lambda, but for names, nulls and comparisons. */
import { quote } from '../../../base/errors.js';
import { ColumnReader } from '../../../schema/column-reader.js';
import type { Column, Resource } from '../../../table/resource.js';
import { IMPURE_NAMES } from '../builtins/index.js';
import { compileExpression } from '../compile/expressions.js';
import { FieldReads } from '../compile/field-reads.js';
import { type Code, Scope } from '../compile/scope.js';
import { fromValue } from '../runtime/boundary.js';
import type { Expression, ExpressionOf } from '../syntax/ast.js';
import { refusal } from '../syntax/tree.js';
import { compileNullableCall } from './calls.js';
import { compileFieldComparison } from './comparisons.js';
import type { FieldCompiler, NullWatcher } from './field-compiler.js';
import { FieldNames } from './names.js';
import { compileNullable } from './nullable.js';
import { refuseSlips } from './slips.js';
import { bracesHint, type ParsedExpression } from './source.js';

export class TableCompiler implements FieldCompiler {
  /** The row that is being evaluated. */
  row = 0;
  pure = true;
  scope: Scope;
  readonly reads = new FieldReads();
  /** The fields that are read, once for each time that they are written. */
  readonly readers: ColumnReader[] = [];
  readonly notes = new Set<string>();
  private readonly names: FieldNames;

  constructor(
    readonly source: string,
    private readonly parsed: ParsedExpression,
    readonly resource: Resource,
    readonly nulls: NullWatcher,
  ) {
    this.names = new FieldNames(resource);
    // The first slot is where a lambda has its row. No name can reach it here.
    this.scope = new Scope(['', ...parsed.assigned], new Scope([]));
  }

  compile(node: Expression): Code {
    this.names.enter(node);
    const column = this.columnOf(node);
    if (column !== undefined) return this.compileField(column);
    this.checkName(node);
    refuseSlips(node, this);
    if (node.kind === 'call') return compileNullableCall(node, this);
    if (node.kind === 'comparison') return compileFieldComparison(node, this);
    return compileNullable(node, this) ?? compileExpression(node, this);
  }

  columnOf(node: Expression): Column | undefined {
    return this.names.columnOf(node, this.scope);
  }

  isField(node: Expression): boolean {
    if (this.columnOf(node) !== undefined) return true;
    // This stops a lambda's own error for an unknown name, so that `compile` can give a better one.
    return node.kind === 'name' && !this.names.isBuiltIn(node);
  }

  readerOf(column: Column): ColumnReader {
    const reader =
      this.readers.find(({ field }) => field === column.field) ?? new ColumnReader(column);
    this.readers.push(reader);
    return reader;
  }

  within<T>(names: readonly string[], work: () => T): T {
    const outer = this.scope;
    this.scope = new Scope(names, outer);
    const result = work();
    this.scope = outer;
    return result;
  }

  uses(name: string): void {
    if (IMPURE_NAMES.has(name)) this.pure = false;
  }

  refuse({ at }: Pick<Expression, 'at'>, message: string, hint?: string): never {
    throw refusal(this.source, at, message, hint);
  }

  private compileField(column: Column): Code {
    const reader = this.readerOf(column);
    return () => {
      const value = reader.value(this.row);
      return typeof value === 'object' ? fromValue(value) : value;
    };
  }

  private checkName(node: Expression): void {
    const name = node.kind === 'call' ? node.callee : node;
    if (name.kind !== 'name' || this.scope.find(name.name) || this.names.isBuiltIn(name)) return;
    throw this.unknownName(name, name !== node);
  }

  private unknownName({ name, at }: ExpressionOf<'name'>, isCalled: boolean): Error {
    if (/^\d/.test(name)) {
      const hint = 'If it is a code, put it in quotes.';
      return refusal(this.source, at, 'a whole number cannot start with 0', hint);
    }
    const { unbraced } = this.parsed;
    const isUnbraced = unbraced?.includes(name) === true;
    const asFunction = isCalled && !isUnbraced;
    const message = asFunction
      ? `there is no function ${quote(name)}`
      : `${this.resource.name} has no field ${quote(name)}`;
    const hint = asFunction
      ? this.names.hintForUnknownFunction(name)
      : this.names.hintForUnknown(name);
    return refusal(this.source, at, message, isUnbraced ? bracesHint(unbraced) : hint);
  }
}
