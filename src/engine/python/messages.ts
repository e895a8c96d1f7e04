/** What dfs and python/dfs_bridge send each other, as one line of JSON each. */

/** A user's code: row functions, a processor of datapackage-pipelines, or a module with a flow. */
export type PythonCode =
  | { readonly kind: 'functions' | 'processor'; readonly path: string }
  | { readonly kind: 'processor'; readonly code: string }
  | { readonly kind: 'flow'; readonly module: string };

/** The arguments are JSON inside a string, so that their numbers keep every digit. */
export type Job =
  | (PythonCode & { readonly arguments: string })
  | { readonly kind: 'check'; readonly step: PythonCode }
  | { readonly kind: 'plugin'; readonly name: string };

/** A cell as a table holds it: its text, a null, or the marker of a null. */
export type StoredCell = string | null | readonly [marker: string];

export type ValueType =
  | 'string'
  | 'number'
  | 'integer'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'duration'
  | 'array'
  | 'object';

/** A cell that Python left alone comes back as it went. */
export type ReturnedCell = StoredCell | readonly [type: ValueType, text: string];

export interface Batch {
  /** 0 once the resource has no more rows. */
  readonly length: number;
  readonly hasMarkers: boolean;
  /** `unreadable` lists the cells that are not of the field's type, which Python gets as text. */
  readonly columns: readonly { cells: StoredCell[]; unreadable: number[] }[];
}

export interface RowsEnd {
  readonly kind: 'end';
  /** The fields that got a null which could not be traced to its cell. */
  readonly unmarked: readonly string[];
  /** The position of an input resource, if each row came from the row at its own position there. */
  readonly inOrderOf: number | null;
}

/** What a job gives. `resource` is a position in the result, and `source` one in the input. */
export type Output =
  | { readonly kind: 'descriptor' | 'stats'; readonly json: string }
  | { readonly kind: 'unchanged'; readonly resource: number; readonly source: number }
  | { readonly kind: 'start'; readonly resource: number }
  | { readonly kind: 'rows'; readonly names: string[]; readonly rows: ReturnedCell[][] }
  | RowsEnd
  | { readonly kind: 'found'; readonly path: string };

export interface Failure {
  readonly kind: 'failed';
  readonly message: string;
  readonly hint: string;
  /** The row that was last read, counted from 0. */
  readonly place: { readonly source: number; readonly row: number } | null;
}

export type Message =
  | Output
  | Failure
  | { readonly kind: 'read'; readonly resource: number }
  | { readonly kind: 'done' };
