import { DfsError, quote } from '../../base/errors.js';
import type { Host } from '../../base/host.js';
import { isPlainObject } from '../../base/objects.js';
import { functionFailed, isJavaScript } from '../../expressions/javascript/index.js';
import { RowView } from '../../expressions/javascript/row-view.js';
import type { NativeFunction } from '../../expressions/javascript/source.js';
import type { Callable } from '../../expressions/user-function.js';
import { atFieldsRead, namingFieldsRead } from '../rows.js';
import type { EditedRow } from './edited-row.js';

/**
 * What a function has done over all rows. It shows whether the user gave a condition by mistake.
 */
export interface FunctionEffects {
  edited: boolean;
  /** The first result that was neither a row nor nothing. */
  stray?: string | undefined;
}

function describe(result: unknown): string {
  if (typeof result === 'string') return `the text ${quote(result)}`;
  if (typeof result === 'boolean') return 'true or false';
  return Array.isArray(result) ? 'a list' : 'a value';
}

/** A function that changes a row in place or returns a new one. */
export class RowFunction {
  readonly outcome: FunctionEffects = { edited: false };

  constructor(readonly fn: Callable) {}

  /** Gives a promise only if the function does. */
  apply(row: EditedRow): Promise<void> | undefined {
    if (isJavaScript(this.fn))
      return this.applyNative(this.fn.native, new RowView(row, this.fn.misses));
    const before = row.edits;
    const result = namingFieldsRead(this.fn, row, () => this.fn.call(row));
    // `row.setdefault("a", {})` and `row.pop("a")` give a cell, not a row.
    if (result instanceof Map && !(row.edits > before && row.hasHandled(result)))
      row.become(result);
    else if (result !== null && result !== row) this.outcome.stray ??= describe(result);
    this.outcome.edited ||= row.edits > before;
    return undefined;
  }

  /** Call after the last row. `row => row.a = 1` gives a value too, but it changes the row. */
  checkOutcome(host: Pick<Host, 'note'>): void {
    if (isJavaScript(this.fn)) this.fn.misses.tell(host);
    const { edited, stray } = this.outcome;
    if (edited || stray === undefined) return;
    const message = `the function gave ${stray}, which is not a row, and changed no row`;
    // In a program, `row => names.push(row.name)` has done its work.
    if (this.fn.source === undefined && stray !== describe(true)) host.note(message);
    else {
      const setting = isJavaScript(this.fn) ? 'row.name = ...' : 'row.update(name=...)';
      const hint = `To keep only some rows, give it to filter_rows. To set a field, write ${setting}`;
      throw new DfsError('not-a-row', message, { hint });
    }
  }

  private applyNative(native: NativeFunction, view: RowView): Promise<void> | undefined {
    try {
      const result = native(view.object);
      if (result instanceof Promise) return this.takeLater(result, view);
      this.take(result, view);
      return undefined;
    } catch (error) {
      throw this.failure(error, view);
    }
  }

  private async takeLater(result: Promise<unknown>, view: RowView): Promise<void> {
    try {
      this.take(await result, view);
    } catch (error) {
      throw this.failure(error, view);
    }
  }

  /** An error that the function throws on purpose says for itself what it is about. */
  private failure(error: unknown, { row }: RowView): unknown {
    const isFromCell = [TypeError, RangeError, SyntaxError].some((kind) => error instanceof kind);
    const failure = functionFailed(error);
    return isFromCell ? atFieldsRead(failure, this.fn, row as EditedRow) : failure;
  }

  private take(result: unknown, view: RowView): void {
    const { edits } = view.row as EditedRow;
    const isNothing = result === undefined || result === null || result === view.object;
    // `row => row.a = {}` gives a cell, not a row.
    if (!isNothing && isPlainObject(result) && !(view.wasEdited && view.holds(result))) {
      view.become(result);
    } else if (!isNothing) this.outcome.stray ??= describe(result);
    view.settle();
    this.outcome.edited ||= view.wasEdited || (view.row as EditedRow).edits > edits;
  }
}
