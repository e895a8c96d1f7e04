/** Checks a command that came from no template against the other cells of its row. */
import { DfsError, quote } from '../../base/errors.js';
import { fateOf } from '../../expressions/command/plain.js';
import { ColumnReader } from '../../schema/column-reader.js';
import type { Column, Resource } from '../../table/resource.js';
import type { Value } from '../../values/value.js';

const MOST_SHOWN = 8;

export const RUN_ANYWAY = 'To run the commands as they stand, add --trust_cells';

function textsIn(value: Value): string[] {
  if (value instanceof Map) return [...value].flat().flatMap(textsIn);
  if (Array.isArray(value)) return value.flatMap(textsIn);
  return typeof value === 'string' ? [value] : [];
}

export class OtherCells {
  private readonly readers: readonly ColumnReader[];

  constructor(resource: Resource, commands: Column) {
    const others = resource.columns.filter((column) => column !== commands);
    this.readers = others.map((column) => new ColumnReader(column));
  }

  /** Refuses a cell that bash would read as code. Gives a cell that it would only split into words. */
  check(row: number, command: string): string | undefined {
    let split: string | undefined;
    for (const reader of this.readers) {
      const { name, type } = reader.field;
      const hasItems = !reader.isNull(row) && ['array', 'object', 'list'].includes(type);
      for (const value of [reader.text(row), ...(hasItems ? textsIn(reader.value(row)) : [])]) {
        const fate = fateOf(value, command);
        if (fate === 'code') throw this.refusal(row, command, name, value);
        if (fate === 'split') split ??= value;
      }
    }
    return split;
  }

  private refusal(row: number, command: string, field: string, value: string): DfsError {
    const cells = this.readers
      .slice(0, MOST_SHOWN)
      .map((reader) => `${reader.field.name}=${quote(reader.text(row))}`);
    const message = `the command ${quote(command)} holds ${quote(value)} from the field ${quote(field)}, which bash would read as code. Nothing was run`;
    const hint = [
      `The row is: ${cells.join(', ')}${this.readers.length > MOST_SHOWN ? ', …' : ''}`,
      "Let exec fill in the cell, as in: exec --command='wc -l {path}'",
      'Or quote it in the lambda, as in: "wc -l " + shlex.quote(row["path"])',
      RUN_ANYWAY,
    ].join('\n');
    return new DfsError('unsafe-value', message, { hint });
  }
}
