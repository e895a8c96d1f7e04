import type { Args } from '../../../params/declaration.js';
import { optional, type Param, type ParamType, required } from '../../../params/param.js';
import { fieldName, listOf, location, text, wholeNumber } from '../../../params/types.js';
import { jsonOrText } from '../../../params/word.js';
import { loadParams } from '../../io/load/params.js';
import { cacheId, entries, looseFlag, looseText, orBlank, regex } from '../shared/loose.js';

function loosely<T>(param: Param<T>): Param<T | undefined> {
  return { ...param, type: orBlank(param.type) };
}

/** A text stays whole, because another parameter says what separates its items. */
function separated(item: ParamType<string>): ParamType<string | string[]> {
  return {
    ...item,
    name: `${item.name},...`,
    fromText: jsonOrText,
    check: (data) => (Array.isArray(data) ? listOf(item).check(data) : item.check(data)),
  };
}

const captures = entries({
  column_name: required(fieldName, 'The name of the new field.'),
  regex: required(regex, 'What a skipped line starts with. Its first group is the value.'),
});

export const params = {
  from: required(separated(location), 'Paths, globs or URLs, with input_separator between them.', {
    aliases: ['source'],
  }),
  ...loadParams,
  name: optional(
    orBlank(separated(text)),
    'A name for each source, or one that is numbered: NAME-1, NAME-2. By default res1, res2 and so on.',
  ),
  format: loosely(loadParams.format),
  encoding: loosely(loadParams.encoding),
  delimiter: loosely(loadParams.delimiter),
  limit_rows: loosely(loadParams.limit_rows),
  sheet: loosely(loadParams.sheet),
  width: loosely(loadParams.width),
  fixedwidth_sample_size: loosely(loadParams.fixedwidth_sample_size),
  use_filename: optional(looseFlag, 'Name each resource for its file, whatever name says.'),
  input_separator: optional(looseText, 'What separates sources, and names. A comma by default.', {
    aliases: ['input_seperator'],
  }),
  input_path_pattern: optional(looseFlag, 'Has no effect: a source may always be a glob.'),
  remove_empty_rows: optional(looseFlag, 'Leave out the rows in which every cell is empty.'),
  sheet_regex: optional(looseFlag, 'Load each sheet whose name starts with a match of sheet.'),
  sheet_separator: optional(looseText, 'What separates several sheets in sheet.'),
  format_dates: optional(
    looseFlag,
    'Set it to no, and preserve_formatting leaves dates and times in ISO 8601.',
  ),
  infer: optional(looseFlag, 'Find the widths of fixed-width columns, even if width is given.'),
  parse_seabird_header: optional(looseFlag, 'Read the file as a Sea-Bird .cnv.'),
  seabird_capture_skipped_rows: optional(
    orBlank(captures),
    'Fields to fill from header lines and skipped lines: [{"column_name", "regex"}]. The first group of the regex is the value.',
    { aliases: ['capture_skipped_rows'] },
  ),
  seabird_capture_skipped_rows_join: optional(
    looseFlag,
    'Whether several matches share a field. Yes by default; otherwise each has its own.',
    { aliases: ['capture_skipped_rows_join'] },
  ),
  seabird_capture_skipped_rows_join_string: optional(
    text,
    'What joins several matches. A semicolon by default.',
    { aliases: ['capture_skipped_rows_join_string'] },
  ),
  cache_id: cacheId,
  recursion_limit: optional(orBlank(wholeNumber()), 'Has no effect: it is a setting of Python.'),
};

export type LoadArgs = Args<typeof params>;
