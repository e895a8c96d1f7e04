import { describePackage } from '../steps/package-view.js';
import type { Package } from '../../table/package.js';
import type { Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import type { Context } from '../context.js';
import { runPythonJob } from './job.js';
import { ReturnedRows } from './returned-rows.js';

export interface FunctionsCall {
  readonly path: string;
  readonly positional: readonly unknown[];
  readonly named: object;
}

/** Runs a file's `process_row` or `process_rows` on the chosen resources, in one Python process. */
export async function runPythonFunctions(
  pkg: Package,
  resources: readonly Resource[],
  { path, positional, named }: FunctionsCall,
  context: Context,
): Promise<Package> {
  const results = new Map<Resource, Resource>();
  let given: Resource;
  let rows: ReturnedRows;
  await runPythonJob(
    { kind: 'functions', path, arguments: stringifyJson([positional, named]) },
    { descriptor: describePackage({ meta: {}, resources }), resources },
    (output) => {
      if (output.kind === 'start') {
        given = resources[output.resource];
        rows = new ReturnedRows(given, { before: given, declared: context.declared });
      } else if (output.kind === 'rows') rows.add(output.names, output.rows);
      else if (output.kind === 'end') results.set(given, rows.finish(output, resources, context));
    },
  );
  return { ...pkg, resources: pkg.resources.map((each) => results.get(each) ?? each) };
}
