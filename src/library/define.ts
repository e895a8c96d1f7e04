import type { Untyped } from '../base/objects.js';
import type { CustomCheck } from '../processors/quality/interface.js';
import type { ParameterType } from '../processors/run/user/declared.js';
import type { Step } from './types.js';

export interface ParameterDeclaration {
  /** `string` by default. */
  readonly type?: ParameterType;
  /** The only words that it accepts. */
  readonly choices?: readonly string[];
  readonly help?: string;
  readonly required?: boolean;
  readonly default?: unknown;
}

export interface ProcessorDeclaration<Name extends string> {
  readonly summary?: string;
  readonly details?: string;
  readonly params?: Readonly<Record<Name, ParameterDeclaration>>;
  /** The parameters that can go by position. A last one that is a list takes all further words. */
  readonly positional?: readonly NoInfer<Name>[];
  readonly examples?: readonly { readonly about: string; readonly command: string }[];
  run(args: Record<Name, Untyped>): Step | Promise<Step>;
}

/** Types the declaration that a processor module exports. It works without this too. */
export function defineProcessor<Name extends string>(
  declaration: ProcessorDeclaration<Name>,
): ProcessorDeclaration<Name> {
  return declaration;
}

/** Types a check for `check({ checks: [...] })` or a module. It works without this too. */
export function defineCheck<State = Record<string, Untyped>, Options = Record<string, Untyped>>(
  check: CustomCheck<State, Options>,
): CustomCheck<State, Options> {
  return check;
}
