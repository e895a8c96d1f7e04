import { UsageError } from '../base/errors.js';

export interface UnknownKey {
  readonly key: string;
  /** The object of the call that has the key. Undefined if the key is the name of an option. */
  readonly holder?: unknown;
  /** Whether it is so close to a real key that it is probably a slip. */
  readonly isNearMiss: boolean;
}

/** Says which key of a call is unknown, so that a caller may take it out and try again. */
export class UnknownKeyError extends UsageError {
  constructor(
    code: string,
    message: string,
    hint: string | undefined,
    readonly found: UnknownKey,
  ) {
    super(code, message, { hint });
  }
}
