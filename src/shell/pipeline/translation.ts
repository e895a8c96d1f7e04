/** What the translations of datapackage-pipelines' processors have in common. */
import type { Properties } from '../../base/objects.js';
import type { SpecStep } from './spec-step.js';

/** A call of one of dfs's own processors. */
export interface ProcessorCall {
  readonly name: string;
  readonly parameters: Properties;
  /** If true and the source is missing, this call and the step's later calls are skipped. */
  readonly isOptional?: boolean;
}

export interface NeighbouringSteps {
  /** The steps before this one. */
  readonly earlier: readonly SpecStep[];
  /** The steps after this one. */
  readonly later: readonly SpecStep[];
  note(message: string): void;
}

export type StepTranslator = (
  parameters: Properties,
  neighbours: NeighbouringSteps,
) => readonly ProcessorCall[] | Promise<readonly ProcessorCall[]>;

/** A translation that only gives the processor, and some of its parameters, other names. */
export function renamed(
  name: string,
  names: Readonly<Record<string, string>> = {},
): StepTranslator {
  return (given) => {
    const entries = Object.entries(given).map(([key, value]) => [
      Object.hasOwn(names, key) ? names[key] : key,
      value,
    ]);
    return [{ name, parameters: Object.fromEntries(entries) as Properties }];
  };
}
