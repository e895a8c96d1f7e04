/** What reading and writing ask of a database. Each engine has a folder that provides it. */
import type { TypedCells } from '../../schema/typed-cells.js';
import type { Field, FieldType } from '../../table/field.js';
import type { Column } from '../../table/resource.js';
import type { DatabaseUrl } from './url.js';

/**
 * How a column holds values. `numeric` and `untyped` are SQLite's affinities. `elapsed` is MySQL's
 * TIME, which holds a time of day or a duration. The database reads text for an `other` column by
 * rules that are not known here.
 */
export type SqlTypeKind =
  | 'text'
  | 'bytes'
  | 'boolean'
  | 'integer'
  | 'decimal'
  | 'double'
  | 'float'
  | 'numeric'
  | 'untyped'
  | 'date'
  | 'time'
  | 'datetime'
  | 'instant'
  | 'elapsed'
  | 'interval'
  | 'other';

export interface SqlType {
  /** As the database spells it. */
  readonly name: string;
  readonly kind: SqlTypeKind;
  /** The digits kept after the point of a number or a second. */
  readonly places?: number | undefined;
  /** Whether the column takes a value that is in its stored form. */
  readonly takes?: ((stored: string) => boolean) | undefined;
}

export interface SqlColumn {
  readonly name: string;
  readonly type: SqlType;
  /** Whether a null must be refused before the database puts a value in its place. */
  readonly refusesNull?: boolean;
  /** The field type that a text column was marked with when dfs made it. */
  readonly markedAs?: FieldType | undefined;
}

export interface SqlTable {
  /** Quoted for a statement. */
  readonly reference: string;
  readonly columns: readonly SqlColumn[];
  readonly primaryKey: readonly string[];
}

/** A column, and the field whose cells go into it. */
export interface ColumnToFill extends SqlColumn {
  readonly field: Field;
}

export type StoredRow = readonly (string | null)[];

export type Batches = Iterable<StoredRow[]>;

/** Text in plain form, or the bytes of a binary value. */
export type ResultCell = string | Uint8Array | null;

export interface ResultColumn {
  readonly name: string;
  /** The field has the first of these that all cells are of; failing that, it is a string. */
  readonly types: readonly FieldType[];
  /** Whether the database holds every value as text. Only then may another type be guessed. */
  readonly isText: boolean;
  /** Which cells are numbers, if the column holds text as well. Only SQLite allows that. */
  readonly typedCells?: TypedCells | undefined;
}

/** Returns the first of these texts that a column would round or cut, if there is one. */
export type RoundingTest = (texts: readonly string[]) => Promise<string | undefined>;

export type SqlAssignment = readonly [column: string, value: string];

/** Where the SQL of the engines differs. */
export interface SqlDialect {
  quoted(name: string): string;
  /** The form in which two names of columns are the same. */
  folded(name: string): string;
  /** Why a table or a column cannot have this name, if the database would not say so itself. */
  nameFault?(name: string): string | undefined;
  /** The types for a new column, best first. @param keyWidth The fields of its key, if it is in one. */
  typesFor(column: Column, keyWidth: number): SqlType[];
  /** For the cells that none of those holds. */
  textType(keyWidth: number): SqlType;
  /** A text that equals another only if every character does. */
  exactly(expression: string): string;
  equalOrBothNull(left: string, right: string): string;
  asText(expression: string): string;
  readonly insertInto: string;
  /** Sets columns of the table, called `t`, from the tables in `from`. */
  update(table: string, from: string, assignments: readonly SqlAssignment[], where: string): string;
  /** What identifies the rows of a table without a primary key. */
  readonly rowId?: string;
}

/** One connection, inside one transaction. */
export interface Database {
  readonly dialect: SqlDialect;
  /** What the user is to be told once the work is done. */
  readonly notes?: readonly string[];
  tableNames(): Promise<string[]>;
  describe(table: string): Promise<SqlTable | undefined>;
  /** Streams the rows of one query, and refuses any other statement. */
  select(
    query: string,
    onRow: (cells: readonly ResultCell[]) => void,
    limit?: number,
  ): Promise<ResultColumn[]>;
  run(statement: string): Promise<unknown>;
  /** Makes a table that has replaced any of its name after the commit, and gives its reference. */
  create(table: string, definition: string): Promise<string>;
  /** Has a table that is to be added to or updated checked, before anything is written. */
  checkChangeable?(table: string): Promise<void>;
  /** For a type of the kind `other`. Returns undefined if the type has nothing to round. */
  roundingTest?(type: SqlType): Promise<RoundingTest | undefined>;
  /** Does nothing if an index of that name exists. */
  createIndex(reference: string, name: string, columns: readonly SqlColumn[]): Promise<unknown>;
  /**
   * Keeps the rows of a query for as long as the connection lasts, and gives their reference.
   * The first index has a different value in each row, and no null.
   */
  createTemporary(name: string, query: string, indexes: readonly SqlColumn[][]): Promise<string>;
  insert(reference: string, slots: readonly ColumnToFill[], batches: Batches): Promise<void>;
}

export type Access = 'read' | 'write';

/**
 * Runs `work`. What it wrote is committed if it succeeds, and otherwise undone. It may be run a
 * second time, if the first result could not be kept.
 */
export type DatabaseSession = <T>(
  url: DatabaseUrl,
  access: Access,
  work: (database: Database) => Promise<T>,
) => Promise<T>;
