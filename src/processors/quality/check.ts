import { writeFileSync } from 'node:fs';
import { UsageError } from '../../base/errors.js';
import { omit, type Properties } from '../../base/objects.js';
import type { Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import { writeTarget } from '../../formats/dump/target.js';
import { reportText } from '../../formats/output.js';
import { optional, type ParamType } from '../../params/param.js';
import { allResources } from '../../params/resources.js';
import { flag, listOf, location, object, path, texts, wholeNumber } from '../../params/types.js';
import { jsonOrText } from '../../params/word.js';
import { readingParams } from '../io/load/params.js';
import { inspect } from './inspect.js';
import { planChecks } from './plan.js';
import { type Report, reportOf } from './report/data.js';
import { CheckError } from './report/error.js';
import type { Findings } from './report/findings.js';
import { reportPage } from './report/html.js';
import { reportLines } from './report/text.js';
import { checkList } from './requests.js';
import { tablesToCheck } from './tables/index.js';

const schemaOrPath: ParamType<string | Properties> = {
  ...path,
  name: 'path or JSON',
  fromText: jsonOrText,
  check: (data) => (typeof data === 'string' ? data : object.check(data)),
};

/** `check` reports blank rows and repeated names, and looks at every row and field. */
const NOT_FOR_CHECK = [
  ...['keep_blank_rows', 'limit_rows', 'pick_fields', 'skip_fields', 'ignore_blank_headers'],
  ...['deduplicate_headers', 'deduplicate_headers_case_sensitive', 'deduplicate_headers_format'],
] as const;

const fileParams = omit(readingParams, NOT_FOR_CHECK) as Omit<
  typeof readingParams,
  (typeof NOT_FOR_CHECK)[number]
>;

function refuseFileOptions(args: Properties): void {
  const given = Object.keys(fileParams).find((name) => args[name] !== undefined);
  if (given !== undefined)
    throw new UsageError('bad-argument', `--${given} says how to read a file, but none is named`);
}

function writeReport(
  target: string,
  all: readonly Findings[],
  report: Report,
  context: Context,
): Promise<void> {
  const format = /\.json$/i.test(target) ? 'json' : /\.ya?ml$/i.test(target) && 'yaml';
  return writeTarget(target, context, (file) => {
    writeFileSync(file, format ? reportText(report, format) : reportPage(all));
  });
}

export default defineProcessor({
  name: 'check',
  kind: 'look',
  summary: 'List everything that is wrong with the data or with files, and where.',
  synonyms: ['lint', 'audit', 'quality', 'problems', 'errors'],
  details:
    'It checks the structure, types, constraints and keys, and the hashes and counts that a data package states. A file is read as load reads it, but may be too broken to load. Its rows are numbered as in a spreadsheet. With errors it exits 1, and without any it passes the data on unchanged. -o=json and -o=yaml print the report as data.\n\n' +
    'The opt-in checks are increasing-value, sequential-value, suspicious-value, deviated-value, forbidden-value, row-constraint, header-name-invalid, latitude-bounds, longitude-bounds and non-standard-character.',
  params: {
    files: optional(
      listOf(location),
      'Files, globs, URLs or data packages. The current data by default.',
    ),
    schema: optional(schemaOrPath, 'A Table Schema to check against, in place of any other.'),
    checks: optional(
      checkList,
      'Further checks: NAME, NAME:FIELD, JSON with options, or the path of a JavaScript module. May repeat.',
    ),
    skip_checks: optional(
      texts,
      'Checks to leave out, by code or by type: source, structure, schema.',
    ),
    strict: optional(flag, 'Count warnings as errors.'),
    error_limit: optional(
      wholeNumber(0),
      'The most errors to list for a table. The counts stay true.',
      { default: 1000 },
    ),
    report: optional(path, 'Write the report to this file too: a web page, or .json or .yaml.'),
    resources: allResources,
    missing_values: optional(texts, 'Markers such as nd or -999 that make a cell null.'),
    ...fileParams,
  },
  positional: ['files'],
  rest: 'files',
  examples: [
    {
      about: 'Check a file that is too broken to load',
      files: { 'casts.csv': 'cast,depth\n1,4.5\n2,12,5\n' },
      command: 'check casts.csv',
      fails: true,
      shows: 'row 3: column 3: "5" lies past the last header',
    },
    {
      about: 'Check the current data, with two opt-in checks',
      given: { sites: 'site,lat,depth\nA,41.5,12\nB,41.6,-999\n' },
      command: 'check --checks=latitude-bounds,suspicious-value:depth',
      shows: 'sites: no errors, 1 warning in 2 rows, 3 fields',
    },
    {
      about: 'Write a page for whoever supplied the data',
      files: {
        'ph.csv': 'ph\n7.9\n81\n',
        'schema.json':
          '{"fields": [{"name": "ph", "type": "number", "constraints": {"maximum": 14}}]}',
      },
      command: 'check ph.csv --schema=schema.json --report=ph.html',
      fails: true,
      writes: { 'ph.html': 'maximum-constraint: 1 error' },
    },
  ],
  async run(pkg, args, context) {
    const { checks = { requests: [], custom: [] }, skip_checks = [], strict = false } = args;
    if (!args.files?.length) refuseFileOptions(args);
    const plan = await planChecks(checks, skip_checks);
    // The commonest odd character is a no-break space at the end of a cell, which `strip` removes.
    const needsSpaces = plan.some(({ check }) => check.code === 'non-standard-character');
    const strip = args.strip ?? (needsSpaces ? false : undefined);
    const tables = await tablesToCheck(pkg, { ...args, strip }, context);
    const all = inspect(tables, plan, { limit: args.error_limit, strict }, context);
    const report = reportOf(all);
    const { format } = context;
    if (format === 'json' || format === 'yaml') context.output(reportText(report, format));
    else context.print(await reportLines(all, context.screen));
    if (args.report !== undefined) await writeReport(args.report, all, report, context);
    if (!report.valid) throw new CheckError(report);
    context.attach?.('check', report);
    return pkg;
  },
});
