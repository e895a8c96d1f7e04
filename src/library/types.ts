/** The types that a program writes its steps in. */
import type { PackageDescriptor, PackageView } from '../engine/steps/package-view.js';
import type { ResourceDescriptor } from '../engine/steps/package-view.js';
import type { MarkedStep } from '../engine/steps/step.js';

/** Only the data knows the type of a cell, and `unknown` would need a cast at every use. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type Row = Record<string, Untyped>;

/** The rows of one resource, which can be read once. */
export interface Rows extends IterableIterator<Row> {
  /** The resource's descriptor. */
  readonly res: ResourceDescriptor;
}

/** Iterates over the resources, and holds the descriptor that a package function may change. */
export interface Package
  extends IterableIterator<Rows>, Omit<PackageView, 'pkg' | keyof IterableIterator<Rows>> {
  readonly pkg: Package;
}

export type Source = Iterable<object> | AsyncIterable<object>;

export type Step =
  | MarkedStep
  | Source
  | ((rowOrRowsOrPackage: Untyped) => unknown)
  | readonly Step[]
  | null
  | undefined
  | false;

export type Stats = Record<string, Untyped>;

export type Results = [rows: Row[][], descriptor: PackageDescriptor, stats: Stats];
