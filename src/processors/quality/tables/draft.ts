import type { Properties } from '../../../base/objects.js';
import type { RawTable } from '../../../formats/reader.js';
import type { RowPlaces } from './layout.js';
import type { Problem } from './table.js';

/** A table as it was read, before its schema is laid over it. */
export interface Draft {
  readonly name: string;
  readonly source?: string | undefined;
  /** Undefined if it could not be read. */
  readonly raw?: RawTable | undefined;
  readonly layout: RowPlaces;
  readonly problems: readonly Problem[];
  readonly notes: readonly string[];
}

/** What the user says about every table. */
export interface Overrides {
  /** Replaces the table's own. */
  readonly schema?: Properties | undefined;
  /** Why the given schema could not be read. */
  readonly problems: readonly Problem[];
  readonly markers: readonly string[];
}
