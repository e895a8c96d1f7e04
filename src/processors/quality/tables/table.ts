/** A table as checks see it, whether it comes from a checkpoint or from a broken file. */
import type { Host } from '../../../base/host.js';
import type { ColumnReader } from '../../../schema/column-reader.js';
import type { Caster } from '../../../schema/types/rules.js';
import type { ColumnData } from '../../../table/column-data.js';
import type { Field } from '../../../table/field.js';
import type { RowOrigins } from '../../../table/lineage/row-origins.js';
import type { Column, Resource } from '../../../table/resource.js';
import type { RowPlaces } from './layout.js';
import type { AbsentField } from './match-header.js';

/** What is wrong with a table as a whole, and was found in reading it. */
export interface Problem {
  readonly code: string;
  readonly message: string;
}

/** A type that some cells of a column are not of. */
export interface Misfit {
  readonly field: Field;
  readonly cast: Caster;
}

export interface CheckedColumn {
  /** Counted from 1. */
  readonly number: number;
  readonly header: string;
  /** The text as it came, with missing values marked. */
  readonly data: ColumnData;
  /** The cells in plain form. Those that are not of the type keep their text. */
  readonly typed: Column;
  readonly reader: ColumnReader;
  /** Whether the schema has no field for it. */
  readonly isExtra: boolean;
  /** The name that the schema expects here, if the header is another. */
  readonly expected?: string | undefined;
  /** The declared type, if any cell breaks it. */
  readonly broken?: Misfit | undefined;
  /** The type of most cells of a text column, if a few are not of it. */
  readonly spoilt?: Misfit | undefined;
}

export interface CheckedTable {
  readonly name: string;
  /** The path or URL. Undefined for a resource of a checkpoint. */
  readonly source: string | undefined;
  /** If not, it has no columns, and `problems` says why. */
  readonly isRead: boolean;
  readonly problems: readonly Problem[];
  /** What was guessed in reading it. */
  readonly notes: readonly string[];
  readonly layout: RowPlaces;
  readonly origins: RowOrigins | undefined;
  readonly columns: readonly CheckedColumn[];
  /** The fields of the schema that should have a column, and have none. */
  readonly missing: readonly AbsentField[];
  /** The typed columns, and one of nulls for each field of the schema that has no column. */
  readonly resource: Resource;
  readonly keys: Keys;
  readonly host: Pick<Host, 'memory'>;
}

export type Key = readonly CheckedColumn[];

export interface ForeignKey {
  readonly key: Key;
  readonly target: Resource;
  readonly columns: readonly Column[];
}

/** Those that can be checked. */
export interface Keys {
  readonly primary: readonly Key[];
  readonly unique: readonly Key[];
  readonly foreign: readonly ForeignKey[];
}

/** The name of a column's field, or else its header. */
export function isNamed({ header, typed }: CheckedColumn, name: string): boolean {
  return typed.field.name === name || header === name;
}
