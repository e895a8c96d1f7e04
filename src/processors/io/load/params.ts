/** The parameters of `load` in groups, so that other processors can take some of them over. */
import { onError } from '../../../engine/on-error.js';
import {
  choice,
  fieldList,
  flag,
  listOf,
  object,
  text,
  texts,
  wholeNumber,
} from '../../../params/types.js';
import { optional } from '../../../params/param.js';
import { type Args, borrowedFrom } from '../../../params/declaration.js';
import { resourceSelector } from '../../../params/resources.js';
import * as types from './param-types.js';

export const sourceParams = {
  format: optional(
    text,
    'The format, such as csv, xlsx, lines or datapackage. By default the ending or the content tells.',
  ),
  encoding: optional(
    text,
    'The encoding of a text file, such as windows-1252. Guessed by default.',
  ),
  fallback_encoding: optional(
    text,
    'The encoding of a text file that is not Unicode, in place of a guess.',
  ),
  filename: optional(text, 'The one file to read from a zip.'),
  compression: optional(
    choice(['gz', 'bz2', 'xz', 'zip']),
    'Has no effect: the content tells how a file is packed.',
  ),
  scheme: optional(text, 'Has no effect: the source itself tells how it is reached.'),
  allow_html: optional(flag, 'Read a web page as delimited text instead of refusing it.'),
  http_headers: optional(
    types.httpHeaders,
    'HTTP headers, sent only to the origin of the URL. May repeat.',
  ),
  http_timeout: optional(types.seconds, 'How long a server may stay silent. 30 by default.'),
  s3_endpoint_url: optional(
    text,
    "The server for s3:// URLs. By default AWS_ENDPOINT_URL, or else AWS's own.",
  ),
};

export const dialectParams = {
  delimiter: optional(
    types.characters,
    'What separates cells; "tab" means a tab. Guessed by default.',
  ),
  quotechar: optional(types.character, 'What encloses a cell. A double quote by default.'),
  escapechar: optional(
    types.character,
    'What makes the next character plain text, inside quotes or outside them.',
  ),
  commentchar: optional(text, 'What starts a line that is a comment, whatever quotes it holds.'),
  doublequote: optional(flag, 'Whether two quotes in a quoted cell mean one. Yes by default.'),
  skipinitialspace: optional(
    flag,
    'Pass over spaces after a delimiter. With --delimiter=space, a run of spaces is one delimiter.',
  ),
  lineterminator: optional(types.characters, 'What ends a row, if it is not CR, LF or both.'),
  quoting: optional(types.quoting, 'With none, quotes are ordinary characters.'),
};

export const layoutParams = {
  headers: optional(
    types.headers,
    'The number of the header row (3), its first and last rows (1,2), the names themselves (id,depth), or 0 for none. Skipped rows are not counted. Guessed by default.',
    { keepsNull: true },
  ),
  multiline_headers_joiner: optional(text, 'What joins the rows of a header. A space by default.'),
  multiline_headers_duplicates: optional(
    flag,
    'In a header of several rows, keep a cell that repeats the one above it.',
  ),
  deduplicate_headers: optional(
    flag,
    'Number the names that repeat: "a (1)", "a (2)". This is done by default, with a note. Set it to no to make them an error.',
  ),
  deduplicate_headers_case_sensitive: optional(flag, 'Whether "a" and "A" differ. Yes by default.'),
  deduplicate_headers_format: optional(
    text,
    'What is added to a name that repeats, with %s for its number. " (%s)" by default.',
  ),
  ignore_blank_headers: optional(flag, 'Leave out the columns that have no header.'),
  pick_fields: optional(fieldList, 'The only fields to load.', {
    aliases: ['ignore_not_listed_headers', 'pick_columns'],
  }),
  skip_fields: optional(fieldList, 'Fields to leave out.', {
    aliases: ['ignore_listed_headers', 'skip_columns'],
  }),
  skip_rows: optional(
    types.skipRules,
    'Rows to leave out: numbers (-1 is the last), texts that they start with, or {"type": "regex", "value": ...}.',
  ),
  skip_repeated_headers: optional(flag, 'Leave out the rows that repeat the header.'),
  keep_blank_rows: optional(flag, 'Keep rows in which every cell is empty.'),
  limit_rows: optional(wholeNumber(0), 'The most rows to load.'),
  strip: optional(
    flag,
    'Remove spaces around cells. Yes by default, but not in text lines, JSON or YAML.',
  ),
};

const partParams = {
  pick_rows: optional(
    types.pickRules,
    'The only rows to read, the header among them: numbers, texts that they start with, or {"type": "regex", "value": ...}.',
  ),
  offset_rows: optional(
    wholeNumber(0),
    'How many rows under the header to leave out, blank ones included.',
  ),
  offset_fields: optional(wholeNumber(0), 'How many of the first fields to leave out.'),
  limit_fields: optional(wholeNumber(1), 'The most fields to load.'),
};

const fixedWidthParams = {
  width: optional(
    listOf(wholeNumber(1)),
    'Read fixed-width text: one width for all columns, or one for each. With --format=fixed-width they are inferred by default.',
  ),
  fixedwidth_sample_size: optional(
    wholeNumber(1),
    'How many lines the widths are inferred from. All by default.',
  ),
};

const workbookParams = {
  sheet: optional(
    types.sheet,
    'The sheet of a workbook, by name or number. By default, the first that is neither hidden nor empty.',
  ),
  range: optional(
    text,
    'The cells of the sheet to read: B3:F40, or B3:F to go on to the last row.',
  ),
  fill_merged_cells: optional(flag, 'Give every cell of a merged range its value.'),
  preserve_formatting: optional(flag, 'Load cells as the text that the spreadsheet shows.'),
  adjust_floating_point_error: optional(
    flag,
    'Keep 15 digits of a number, as a spreadsheet does: 0.3, not 0.30000000000000004. Yes by default.',
  ),
};

const databaseParams = {
  table: optional(text, 'The table or view of a database.'),
  query: optional(text, 'A SELECT statement to load the result of, instead of a table.'),
  order_by: optional(text, "The order of a table's rows, in SQL: 'depth DESC, id'."),
};

const schemaParams = {
  missing_values: optional(
    texts,
    'Markers such as nd or -999 that make a cell null. The cell remembers its marker.',
  ),
  infer_strategy: optional(
    choice(['full', 'pytypes', 'strings']),
    "Infer types from text (full, the default), keep only the file's own (pytypes), or make all fields strings.",
  ),
  cast_strategy: optional(
    choice(['schema', 'nothing', 'strings']),
    'If it is strings, the default of infer_strategy is strings too. The other values have no effect, as declared types are always checked.',
  ),
  force_strings: optional(flag, 'The same as --infer_strategy=strings.'),
  validate: optional(flag, 'Has no effect: declared types are always checked.'),
  sample_size: optional(wholeNumber(0), 'Has no effect: inference reads every row.', {
    aliases: ['bytes_sample_size'],
  }),
  override_schema: optional(object, 'Table Schema properties that replace the inferred ones.'),
  override_fields: optional(
    types.fieldChanges,
    'Properties to set on single fields, as in {"ph": {"type": "number"}}.',
  ),
  extract_missing_values: optional(
    types.extraction,
    'Add a field that lists the markers of each row. JSON may give its source, target and values.',
  ),
  on_error: onError,
};

/** How a file becomes a table. `check` takes these too. */
export const readingParams = {
  ...sourceParams,
  ...dialectParams,
  ...layoutParams,
  ...fixedWidthParams,
  ...workbookParams,
  property: optional(text, 'The dotted path to the rows of a nested document.'),
};

export const loadParams = {
  name: optional(
    text,
    'The name of the resource. By default, that of the file without its ending.',
  ),
  resources: optional(
    resourceSelector,
    'The resources to load from a data package: names, regexes or positions. All by default.',
  ),
  ...readingParams,
  ...partParams,
  ...databaseParams,
  ...schemaParams,
};

/** For a step that reads a file as `load` does, and uses it as one table. */
export const oneTableParams = borrowedFrom('load', {
  ...readingParams,
  ...partParams,
  ...databaseParams,
  missing_values: schemaParams.missing_values,
  infer_strategy: schemaParams.infer_strategy,
  force_strings: schemaParams.force_strings,
  override_schema: schemaParams.override_schema,
  override_fields: schemaParams.override_fields,
});

export type LoadOptions = Partial<Omit<Args<typeof loadParams>, 'extra'>>;
