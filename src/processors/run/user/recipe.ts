import type { Args, Declaration, Params } from '../../../params/declaration.js';

/** How a user's processor is called, and the steps that it makes of its arguments. */
export interface Recipe extends Partial<Omit<Declaration, 'name'>> {
  readonly params: Params;
  readonly steps: (args: Args<Params>) => unknown;
}
