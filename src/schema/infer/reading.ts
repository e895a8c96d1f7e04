import type { FieldType } from '../../table/field.js';

/** One way to read a column that is not in plain form: the arguments of a `set_type`. */
export interface ColumnSpelling {
  readonly type: FieldType;
  readonly options: Readonly<Record<string, string>>;
}

/** The ways in which every cell of a column can be read, each with another result. */
export interface Readings {
  readonly ways: readonly ColumnSpelling[];
  /** A cell to show the user: one on which the ways differ, if they do. */
  readonly sample: string;
  /** Why even a single way would be a guess. */
  readonly doubt?: string | undefined;
}
