/** A processor or a flow that was written for datapackage-pipelines, as a step. */
import { DfsError, quote } from '../../base/errors.js';
import type { Properties } from '../../base/objects.js';
import { findResource, type Package, withResources } from '../../table/package.js';
import { fieldNames, type Resource } from '../../table/resource.js';
import { stringifyJson } from '../../values/json-write.js';
import { parsePlainJson } from '../../values/plain.js';
import type { Context } from '../context.js';
import type { PackageDescriptor, ResourceDescriptor } from '../steps/package-view.js';
import {
  descriptorForPython,
  emptyResourceOf,
  readReturnedDescriptor,
  returnedFields,
  returnedMeta,
} from './descriptors.js';
import { runPythonJob } from './job.js';
import type { Output, PythonCode } from './messages.js';
import { ReturnedRows } from './returned-rows.js';
import { castAsDeclared } from './returned-value.js';

/** Builds the step's result from what Python sends: the descriptor, and then each resource. */
class ReturnedPackage {
  private descriptor: PackageDescriptor = { resources: [] };
  private readonly resources = new Map<number, Resource>();
  private current: { readonly index: number; readonly rows: ReturnedRows } | undefined;

  constructor(
    private readonly input: Package,
    private readonly context: Context,
  ) {}

  take(output: Output): void {
    const { current, context } = this;
    if (output.kind === 'descriptor') this.descriptor = readReturnedDescriptor(output.json);
    else if (output.kind === 'unchanged') this.keep(output.resource, output.source);
    else if (output.kind === 'start') this.start(output.resource);
    else if (output.kind === 'rows') current?.rows.add(output.names, output.rows);
    else if (output.kind === 'end' && current !== undefined) {
      this.resources.set(current.index, current.rows.finish(output, this.input.resources, context));
    } else if (output.kind === 'stats') {
      const stats = Object.entries(parsePlainJson(output.json) as Properties);
      for (const [name, value] of stats) context.stats.set(name, value);
    }
  }

  finish(): Package {
    const { descriptor, input } = this;
    const resources = descriptor.resources.flatMap(
      (listed, i) => this.resources.get(i) ?? this.leaveOut(listed),
    );
    return withResources({ ...input, meta: returnedMeta(descriptor, input) }, resources);
  }

  private keep(index: number, source: number): void {
    const before = this.input.resources[source];
    const { columns, rowCount, rowOrigins } = before;
    const empty = emptyResourceOf(this.descriptor.resources[index], before);
    this.resources.set(index, { ...empty, columns, rowCount, rowOrigins });
  }

  private start(index: number): void {
    const { input, context } = this;
    const given = this.descriptor.resources[index];
    const before = findResource(input, given.name);
    const casts = new Map(
      returnedFields(given).map((field) => [field.name, castAsDeclared(field, given.schema)]),
    );
    const formerNames = (before ? [before] : input.resources).flatMap(fieldNames);
    const removed = new Set(formerNames.filter((name) => !casts.has(name)));
    const rules = { before, declared: context.declared, casts, removed };
    this.current = { index, rows: new ReturnedRows(emptyResourceOf(given, before), rules) };
  }

  /**
   * Leaves out a resource for which Python gave no rows. If a later step was meant to load it, that
   * would lose data, so this throws instead.
   */
  private leaveOut({ name, 'dpp:streamedFrom': source }: ResourceDescriptor): [] {
    if (typeof source === 'string') {
      const message = `it lists ${quote(name)} for a later step to read from ${quote(source)}`;
      const hint = 'Add that resource with a load or add_resource step instead.';
      throw new DfsError('no-rows', message, { hint });
    }
    this.context.note(`left out ${quote(name)}, for which the step gave no rows`);
    return [];
  }
}

export async function runPipelineStep(
  pkg: Package,
  code: PythonCode,
  parameters: Properties,
  context: Context,
): Promise<Package> {
  const result = new ReturnedPackage(pkg, context);
  await runPythonJob(
    { ...code, arguments: stringifyJson(parameters) },
    { descriptor: descriptorForPython(pkg), resources: pkg.resources },
    (output) => {
      result.take(output);
    },
  );
  return result.finish();
}
