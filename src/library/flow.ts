import { describePackage, type PackageDescriptor } from '../engine/steps/package-view.js';
import { plainRows } from '../engine/steps/plain-rows.js';
import { flowOf, type MarkedStep } from '../engine/steps/step.js';
import { EMPTY_PACKAGE, type Package } from '../table/package.js';
import { withScratch } from '../table/scratch.js';
import { flowContext } from './context.js';
import type { Results, Stats, Step } from './types.js';

/** Steps in order. A flow is itself a step, and runs each time it is asked to. */
export interface Flow extends MarkedStep {
  /** Runs the flow, and gives the rows of each resource, the descriptor and the stats. */
  results(): Promise<Results>;
  /** Runs the flow in flat memory, and gives the descriptor and the stats. */
  process(): Promise<[descriptor: PackageDescriptor, stats: Stats]>;
}

export interface FlowConstructor {
  (...steps: Step[]): Flow;
  new (...steps: Step[]): Flow;
}

/** The package can be read only within `read`, as its temporary files go afterwards. */
function run<T>(flow: MarkedStep, read: (pkg: Package, stats: Stats) => T): Promise<T> {
  return withScratch(async () => {
    const context = flowContext();
    const pkg = await context.runFlow(flow, EMPTY_PACKAGE);
    return read(pkg, Object.fromEntries(context.stats));
  });
}

export const Flow = function Flow(...steps: Step[]): Flow {
  const flow = flowOf(steps);
  return {
    ...flow,
    results: () =>
      run(flow, (pkg, stats) => [pkg.resources.map(plainRows), describePackage(pkg), stats]),
    process: () => run(flow, (pkg, stats) => [describePackage(pkg), stats]),
  };
} as FlowConstructor;
