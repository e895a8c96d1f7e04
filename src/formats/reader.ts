import type { Host } from '../base/host.js';
import type { Properties } from '../base/objects.js';
import type { Resource } from '../table/resource.js';
import type { AlignedOptions } from './aligned/options.js';
import type { Dialect } from './csv/dialect.js';
import type { GridOptions } from './grid/options.js';

/** Every source is a local file by the time a reader sees it, so it can be read twice. */
export interface Source {
  readonly path: string;
  /** What messages call it. It holds no secrets. */
  readonly label: string;
  /** The file name, which gives the resource its name and the format its ending. */
  readonly fileName: string;
  /** The name of the resource, if it is not to come from `fileName`. */
  readonly name?: string | undefined;
  /** Whether it was cut out of a descriptor, so that its lines are not those of any file. */
  readonly isInline?: true | undefined;
  /** The `Content-Type` that a server sent. */
  readonly mediaType?: string | undefined;
  /** Where a download came from in the end, after redirects. */
  readonly url?: URL | undefined;
  /** The URL of the S3 object that it is a copy of. */
  readonly object?: string | undefined;
}

/** The options of `load` that readers see. Each reader takes those that apply to its format. */
export interface ReadOptions extends GridOptions, Dialect, AlignedOptions {
  readonly format?: string | undefined;
  readonly encoding?: string | undefined;
  readonly fallback_encoding?: string | undefined;
  readonly allow_html?: boolean | undefined;
  /** A name, or a number counted from 1. From a command line, a number comes as text. */
  readonly sheet?: string | number | undefined;
  /** The part of the sheet to read, such as `B3:F40`. */
  readonly range?: string | undefined;
  readonly fill_merged_cells?: boolean | undefined;
  readonly preserve_formatting?: boolean | undefined;
  /** Whether `preserve_formatting` gives the text that Python's tabulator makes of a cell. */
  readonly showsAsTabulator?: boolean | undefined;
  /** With false, `preserve_formatting` applies to numbers only. */
  readonly format_dates?: boolean | undefined;
  readonly adjust_floating_point_error?: boolean | undefined;
  /** Only if the user gave it. `full` infers types from text that its file marks as text, too. */
  readonly infer_strategy?: string | undefined;
  /** The dotted path to the rows of a nested document. */
  readonly property?: string | undefined;
  /** `load` applies these two. A reader sees them only to tell of a marker that they lack. */
  readonly missing_values?: readonly string[] | undefined;
  readonly override_schema?: Properties | undefined;
}

/** A table as its file gives it. `load` then applies missing values, inference and overrides. */
export interface RawTable {
  readonly resource: Resource;
  /** The string fields whose type the file does not tell, so that it is inferred from their text. */
  readonly untyped: ReadonlySet<string>;
  /** Texts that stand among numbers but mark no missing value: units, or a header that comes again. */
  readonly notMarkers?: ReadonlySet<string> | undefined;
  /** For a grid of cells: the column that each field came from, counted from 0. */
  readonly positions?: ReadonlyMap<string, number> | undefined;
  /** The delimiter of a text file, which says something about its decimal mark. */
  readonly delimiter?: string | undefined;
  /** What the reader told `layoutGuessed`, if anything. */
  readonly layout?: Readonly<Record<string, string>> | undefined;
  /** The Table Schema that came with the data, still to be applied. */
  readonly schema?: Properties | undefined;
}

/**
 * Reads one file. The caller puts the source's label in front of errors, joins all notes into one
 * line (so each is a short phrase that ends with its `(--option)`), names the resource, and applies
 * `limit_rows` and the choice of fields if the reader has not.
 */
export type Reader = (source: Source, options: ReadOptions, host: Host) => Promise<RawTable>;

export interface Format {
  /** Other names for `--format`, and the file endings that mean this format, in lower case. */
  readonly endings: readonly string[];
  readonly load: () => Promise<{ readonly default: Reader }>;
}
