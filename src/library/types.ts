/** The types that a program writes its steps in. */
import type { Untyped } from '../base/objects.js';
import type {
  PackageDescriptor,
  PackageView,
  ResourceDescriptor,
} from '../engine/steps/package-view.js';
import type { MarkedStep } from '../engine/steps/step.js';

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
