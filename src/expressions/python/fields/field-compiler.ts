import type { ColumnReader } from '../../../schema/column-reader.js';
import type { Column, Resource } from '../../../table/resource.js';
import type { Compiler } from '../compile/scope.js';
import type { Expression } from '../syntax/ast.js';
import type { NullTally } from './null-tally.js';

export interface NullWatcher {
  /** Where to count the rows in which a null makes this condition false, if a note is due for them. */
  tallyFor(condition: Expression): NullTally | undefined;
  /** Notes that the expression compares the field with `None`. */
  testsForNull(field: string): void;
}

/** What the parts of an expression's compiler share. */
export interface FieldCompiler extends Compiler {
  readonly source: string;
  readonly resource: Resource;
  /** The row that is being evaluated. */
  readonly row: number;
  /** The fields that were compiled so far, once for each time that they are written. */
  readonly readers: readonly ColumnReader[];
  readonly nulls: NullWatcher;
  /** What to tell the user once the rows are evaluated. */
  readonly notes: Set<string>;
  /** The column, if the node is one field and nothing else. */
  columnOf(node: Expression): Column | undefined;
}

/**
 * Gives the function to call when a null has made `condition` false.
 * @param firstReader The length that `compiler.readers` had before the condition was compiled.
 */
export function nullReporter(
  condition: Expression,
  firstReader: number,
  compiler: FieldCompiler,
): () => false {
  const [tally, readers] = [
    compiler.nulls.tallyFor(condition),
    compiler.readers.slice(firstReader),
  ];
  return () => {
    tally?.metNull(readers, compiler.row);
    return false;
  };
}
