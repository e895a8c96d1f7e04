import { optional } from '../../params/param.js';
import { flag } from '../../params/types.js';

/** The options that `amend` and `refresh` share. */
export const replayParams = {
  effects: optional(
    flag,
    'Also run exec, dumps and database writes, which are otherwise skipped.',
    {
      default: false,
    },
  ),
  loose: optional(
    flag,
    'Take a changed file as load now reads it, even if a field has lost its type or its format.',
    { default: false },
  ),
};
