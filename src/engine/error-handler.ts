import { DfsError } from '../base/errors.js';
import type { Host } from '../base/host.js';
import { isJavaScript, wrapFunction } from '../expressions/javascript/index.js';
import type { Faults } from '../schema/violation.js';
import { findColumn, type Resource } from '../table/resource.js';
import { fromPlain } from '../values/plain.js';
import { RowEditor } from '../ops/edit/row-editor.js';
import { FaultyRows } from '../ops/faulty-rows.js';
import type { Callable } from '../expressions/user-function.js';
import { eachRow } from '../ops/rows.js';

/** A lambda has no exception objects and gets the message. JavaScript expects an `Error`. */
function takingErrors(handler: Callable): Callable {
  if (!isJavaScript(handler)) return handler;
  return wrapFunction((name, row, index, message, field) =>
    handler.native(name, row, index, new DfsError('bad-value', String(message)), field),
  );
}

/**
 * Calls a DataFlows-style `on_error` function for each fault. The function may mend the row.
 * `refused` holds the faults for which it did not keep the row.
 */
export function askHandler(
  handler: Callable,
  resource: Resource,
  faults: readonly Faults[],
  host: Pick<Host, 'note'>,
): { mended: Resource; refused: Faults[] } {
  const bad = new FaultyRows(resource, faults);
  const editor = new RowEditor(resource, [], {
    note: (text) => host.note(text),
    declared: new Map(),
  });
  const takes = handler.language === 'python' && handler.params.length < 5 ? 4 : 5;
  const asked = takingErrors(handler);
  const refusals = new Map(faults.map((each) => [each, [] as number[]]));
  eachRow(resource, (index) => {
    if (!bad.has(index)) return;
    const row = editor.row(index);
    const refusal = bad.faultsAt(index).find((each) => {
      const field = fromPlain(findColumn(resource, each.fields[0])?.field);
      const args = [resource.name, row, index, each.explain(index).message, field];
      return !asked.test(...args.slice(0, takes));
    });
    if (refusal === undefined) editor.commit(row);
    else refusals.get(refusal)?.push(index);
  });
  const refused = [...refusals].map(([each, rows]) => ({ ...each, rows: Int32Array.from(rows) }));
  return { mended: editor.finish(), refused };
}
