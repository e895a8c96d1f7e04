/** Row functions as a step. */
import type { Package } from '../table/package.js';
import { requireColumn, type Resource } from '../table/resource.js';
import type { Context } from './context.js';
import type { Callable } from '../expressions/user-function.js';
import { mapResources, type ResourceSelector } from '../params/resources.js';
import { goesInPieces } from '../ops/pieces/choice.js';
import { atRow } from '../ops/rows.js';
import { RowEditor } from '../ops/edit/row-editor.js';
import { RowFunction } from '../ops/edit/row-function.js';

async function editResource(
  resource: Resource,
  functions: readonly RowFunction[],
  context: Context,
): Promise<Resource> {
  // A later function may read what an earlier one adds.
  for (const name of functions[0].fn.fields) requireColumn(resource, name);
  if (functions.length === 1 && goesInPieces(functions[0].fn, resource)) {
    const { editInPieces } = await import('../ops/pieces/edit.js');
    const edited = editInPieces(resource, functions[0], context);
    if (edited !== undefined) return edited;
  }
  const editor = new RowEditor(
    resource,
    functions.map(({ fn }) => fn),
    context,
  );
  let index = 0;
  try {
    for (; index < resource.rowCount; index++) {
      const row = editor.row(index);
      for (let i = 0; i < functions.length; i++) {
        const pending = functions[i].apply(row);
        if (pending !== undefined) await pending;
      }
      editor.commit(row);
    }
  } catch (error) {
    throw atRow(error, resource, index);
  }
  return editor.finish();
}

/** Passes each row through all the functions before it takes the next. */
export async function editRows(
  pkg: Package,
  selector: ResourceSelector,
  callables: readonly Callable[],
  context: Context,
): Promise<Package> {
  if (callables.some((fn) => !fn.pure)) context.inputs.markUncacheable();
  const functions = callables.map((fn) => new RowFunction(fn));
  const result = await mapResources(pkg, selector, (each) =>
    editResource(each, functions, context),
  );
  for (const each of functions) each.checkOutcome(context);
  return result;
}
