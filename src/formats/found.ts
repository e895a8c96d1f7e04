import type { Properties } from '../base/objects.js';
import type { Contents } from './datapackage/descriptor.js';
import type { Home } from './datapackage/home.js';
import type { RawTable, ReadOptions, Source } from './reader.js';

export interface FoundTable {
  readonly name: string;
  /** The file of a table that is not part of a data package, for a caller with a reader of its own. */
  readonly source?: Source;
  readonly read: (options: ReadOptions) => Promise<RawTable>;
}

/** What one location holds. Nothing of a table is read until it is asked for. */
export interface Found {
  /** The descriptor of a data package, without its resources. */
  readonly meta: Properties;
  readonly tables: readonly FoundTable[];
  /** All that the descriptor of a data package says, and where its files are. */
  readonly described?: { readonly home: Home; readonly contents: Contents };
}
