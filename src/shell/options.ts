/** The options that dfs handles itself, whatever the processor. */
import { OUTPUT_FORMATS } from '../engine/context.js';
import { parseFieldSpecs, type FieldSpec } from '../params/field-spec.js';
import { choice, expected, fieldList, flag, object, text } from '../params/types.js';
import { optional, type ParamType } from '../params/param.js';
import type { Args, Declaration } from '../params/declaration.js';
import { readJson } from '../params/word.js';

const UNITS = ['', 'k', 'm', 'g', 't'];

export const size: ParamType<number> = {
  name: 'size',
  fromText: (word) => word,
  check(data) {
    const match = /^(\d+(?:\.\d+)?) ?([kmgt]?)(i?)b?$/i.exec(String(data));
    if (match === null) throw expected('a size such as 512MB or 2GB', data);
    return Math.round(
      Number(match[1]) * (match[3] ? 1024 : 1000) ** UNITS.indexOf(match[2].toLowerCase()),
    );
  },
};

const jsonList: ParamType<unknown[]> = {
  name: 'JSON list',
  fromText: readJson,
  check(data) {
    if (!Array.isArray(data)) throw expected('a JSON list', data);
    return data as unknown[];
  },
};

const fieldSpecs: ParamType<FieldSpec[]> = {
  name: 'spec,...',
  completes: 'field',
  fromText: parseFieldSpecs,
  fromWords: (words) => words.flatMap(parseFieldSpecs),
  check: (data) => data as FieldSpec[],
};

const place: ParamType<string> = { ...text, name: 'place', completes: 'checkpoint' };

const params = {
  load: optional(
    place,
    'What to start from: checkpoint (the current one; the default), checkpoint:NUMBER, checkpoint:NAME, a data package, any file that load reads, stdin (as lines), or null (no data).',
    { aliases: ['l'] },
  ),
  dump: optional(
    place,
    'Where to save: checkpoint (the next number; the default), checkpoint:NAME, a folder (as a data package), or null (nowhere).',
    { aliases: ['d'] },
  ),
  args: optional(jsonList, 'More positional arguments for the processor.', { aliases: ['a'] }),
  kwargs: optional(object, 'More named arguments for the processor.', { aliases: ['k'] }),
  fields: optional(
    fieldSpecs,
    'Change fields after the step: NAME:TYPE retypes, -NAME deletes, +NAME[:TYPE][=VALUE] adds. A value may hold {field} and {__rownum}.',
  ),
  print: optional(flag, 'Show the first and last rows, on stderr.', { aliases: ['p'] }),
  peek: optional(flag, 'Run the step, show its result on stdout, and save nothing.'),
  'print-fields': optional(fieldList, 'Print only these fields.', { aliases: ['f'] }),
  'print-format': optional(
    choice(OUTPUT_FORMATS),
    'Write the result to stdout: json and yaml give [rows, descriptor, stats], the others the last resource.',
    { aliases: ['o'] },
  ),
  clear: optional(
    flag,
    'Start afresh: once the step succeeds, the auto-numbered checkpoints are removed.',
    { aliases: ['c'] },
  ),
  quiet: optional(flag, 'Print no messages but errors.', { aliases: ['q'] }),
  memory: optional(size, 'The memory that a sort, join or aggregate may use; 1GiB by default.'),
  cache: optional(flag, '--no-cache runs every step of a script or a pipeline, changed or not.'),
  'list-checkpoints': optional(flag, 'List the named checkpoints.', { aliases: ['ls'] }),
  help: optional(flag, 'Show this help, or that of the processor.', { aliases: ['h'] }),
  version: optional(flag, 'Print the version.'),
};

export const SHELL_OPTIONS: Declaration<typeof params> = {
  name: 'dfs',
  summary:
    'A shell and script language for tabular data. Each command does one step and saves a checkpoint.',
  params,
  examples: [],
};

export type ShellOptions = Args<typeof params>;

export const OPTION_NAMES = Object.keys(params);
