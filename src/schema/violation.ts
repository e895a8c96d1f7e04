import type { Resource } from '../table/resource.js';

export type ViolationCode =
  | 'type'
  | 'required'
  | 'unique'
  | 'min-length'
  | 'max-length'
  | 'minimum'
  | 'maximum'
  | 'exclusive-minimum'
  | 'exclusive-maximum'
  | 'pattern'
  | 'enum'
  | 'categories'
  | 'json-schema'
  | 'primary-key'
  | 'unique-key'
  | 'foreign-key'
  | 'validator';

/** What is wrong with a cell or a row. `code` is stable; the message is not. */
export interface Violation {
  readonly code: ViolationCode;
  readonly message: string;
  readonly hint?: string | undefined;
}

/** The rows that fail one check. Only their numbers are held; each is explained on request. */
export interface Faults {
  /** The fields whose cells are at fault; none if it is the row as a whole. */
  readonly fields: readonly string[];
  /** In ascending order. */
  readonly rows: Int32Array;
  explain(row: number): Violation;
}

/** What a step made of a resource, and the rows that it found at fault. */
export interface Checked {
  /** The same rows before any cast, which is how rejected ones are kept. */
  readonly before: Resource;
  readonly resource: Resource;
  readonly faults: readonly Faults[];
  /** Notes on cells that were read, but perhaps not as they were meant. */
  readonly doubts?: readonly string[];
}
