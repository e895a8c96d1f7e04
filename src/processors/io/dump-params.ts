/** What the processors that write files share. */
import * as v from 'valibot';
import { suggest } from '../../base/suggest.js';
import type { Context } from '../../engine/context.js';
import type { Counters, DumpTotals } from '../../formats/dump/descriptor.js';
import { markersByDefault } from '../../formats/dump/markers.js';
import type { PackageOptions } from '../../formats/dump/package-files.js';
import type { FileOptions } from '../../formats/dump/resource-file.js';
import { FORMAT_NAMES, type FormatName, formatNamed } from '../../formats/writers.js';
import type { Args } from '../../params/declaration.js';
import { optional, type ParamType } from '../../params/param.js';
import { shape } from '../../params/shape.js';
import { choice, expected, flag, object, text } from '../../params/types.js';
import type { Package } from '../../table/package.js';

export function formatChoice(names: readonly FormatName[]): ParamType<FormatName> {
  const type = choice(names);
  return { ...type, check: (data) => type.check(formatNamed(String(data)) ?? data) };
}

const COUNTERS = ['datapackage', 'resource'].flatMap((level) =>
  ['rowcount', 'bytes', 'hash'].map((counter) => `${level}-${counter}`),
);

const counters: ParamType<Counters> = {
  ...object,
  async check(data) {
    const given = await object.check(data);
    for (const [name, key] of Object.entries(given)) {
      if (!COUNTERS.includes(name)) {
        throw expected('the name of a counter', name, suggest(name, COUNTERS, 'counters'));
      }
      if (key !== null && typeof key !== 'string') throw expected('a key or null', key).at(name);
    }
    return given;
  },
};

const sheetOptions = shape(
  'JSON object',
  v.strictObject({ sheetname: v.optional(v.string()), update_existing: v.optional(v.string()) }),
);

export const fileParams = {
  temporal_format_property: optional(
    text,
    'A property of date and time fields, such as outputFormat, that holds a strftime format to write them in.',
  ),
  use_titles: optional(flag, 'Name each field that has a title by its title.'),
  preserve_missing_values: optional(
    flag,
    'Write each null as the marker it was read from, such as nd. On if TABLESCHEMA_PRESERVE_MISSING_VALUES=1.',
    { fromEnvironment: (variables) => markersByDefault(variables) || undefined },
  ),
  escape_formulas: optional(
    flag,
    "Put ' before text that a spreadsheet would run as a formula. Numbers stay as they are.",
  ),
};

export const packageParams = {
  format: optional(
    formatChoice(FORMAT_NAMES.filter((name) => name !== 'markdown')),
    'The format of the data files.',
    { default: 'csv' },
  ),
  force_format: optional(
    flag,
    "Write every resource in that format. With --force_format=no, the ending of each resource's path picks its format, and a resource with an unknown ending is left out.",
    { default: true },
  ),
  counters: optional(
    counters,
    `Other names for the counts and hashes in the descriptor, as in {"resource-rowcount": "rows"}. A name such as a.b is nested, and null leaves the figure out. The keys are ${COUNTERS.join(', ')}.`,
  ),
  add_filehash_to_path: optional(flag, 'Put each file in a folder named by its MD5 hash.'),
  pretty_descriptor: optional(flag, 'Indent datapackage.json.', {
    default: true,
    aliases: ['pretty_Descriptor'],
  }),
  options: optional(
    sheetOptions,
    'For xlsx: "sheetname" names the sheet, and "update_existing" is a workbook whose other sheets the file keeps.',
  ),
  ...fileParams,
};

export function fileOptions(args: Args<typeof fileParams>): Omit<FileOptions, 'lineEnd'> {
  return {
    temporalFormatProperty: args.temporal_format_property,
    useTitles: args.use_titles,
    preserveMissingValues: args.preserve_missing_values,
    escapeFormulas: args.escape_formulas,
  };
}

export function packageOptions(args: Args<typeof packageParams>): PackageOptions {
  return {
    ...fileOptions(args),
    format: args.force_format ? args.format : undefined,
    sheet: args.options,
    counters: args.counters,
    hashInPath: args.add_filehash_to_path,
    pretty: args.pretty_descriptor,
    lineEnd: '\r\n',
  };
}

export function reportTotals({ stats }: Context, pkg: Package, totals: DumpTotals): void {
  stats.set('count_of_rows', totals.rowcount).set('bytes', totals.bytes).set('hash', totals.hash);
  stats.set('dataset_name', pkg.meta.name ?? null);
}
