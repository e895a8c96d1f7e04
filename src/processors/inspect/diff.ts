import { existsSync } from 'node:fs';
import { DfsError, quote } from '../../base/errors.js';
import type { Context } from '../../engine/context.js';
import { defineProcessor } from '../../engine/processor.js';
import { runProcessor } from '../../engine/run.js';
import { reportText } from '../../formats/output.js';
import { diffResources, pairResources } from '../../ops/compare/resources.js';
import { optional } from '../../params/param.js';
import { fieldList, path, wholeNumber } from '../../params/types.js';
import { EMPTY_PACKAGE, noData, type Package } from '../../table/package.js';
import { findColumn, type Resource, unknownField } from '../../table/resource.js';
import { changedKeys, resourceReport } from './diff-report.js';
import { diffText, sizeText, wrapped } from './diff-text.js';

const LISTED_FOR_PEOPLE = 10;
const LISTED_FOR_PROGRAMS = 1000;

async function open(spec: string, context: Context): Promise<Package> {
  const name = /^checkpoint:([^]+)$/.exec(spec)?.[1];
  const isFile = name === undefined && (existsSync(spec) || /^-$|^[\w+]+:\/\//.test(spec));
  if (isFile) {
    const { default: load } = await import('../io/load.js');
    return runProcessor(load, EMPTY_PACKAGE, { positional: [spec], named: [] }, context);
  }
  const mayBeName = name !== undefined || !spec.includes('/');
  const pkg = mayBeName ? context.checkpoints.open(name ?? spec) : undefined;
  if (pkg !== undefined) return pkg;
  const hint = 'history shows the numbered checkpoints, and -ls the named ones.';
  throw new DfsError('not-found', `there is no checkpoint or file ${quote(spec)}`, { hint });
}

/** The key, for each resource that has it on either side. At least one must. */
function keyFinder(
  key: readonly string[],
  all: readonly Resource[],
): (...sides: Resource[]) => readonly string[] {
  const isIn = (resources: readonly Resource[]) => (name: string) =>
    resources.some((resource) => findColumn(resource, name));
  const unknown = key.find((name) => !isIn(all)(name));
  if (unknown !== undefined) throw unknownField(unknown, ...all.slice(-1));
  return (...sides) => (key.some(isIn(sides)) ? key : []);
}

export default defineProcessor({
  name: 'diff',
  kind: 'look',
  summary: 'Show what the last step changed, or how two checkpoints or files differ.',
  synonyms: ['compare', 'changes'],
  details:
    'It shows fields added, removed, renamed and retyped, rows added, removed and reordered, and changed cells, old beside new. A cell has changed if its text has, so 1.10 differs from 1.1. -o=json and -o=yaml print the same as data.\n\nWithout --key, equal rows are paired wherever they stand, and then rows that are alike. So a filter shows as removed rows, and a sort as reordered ones.',
  params: {
    a: optional(
      path,
      'The old side: a file, or a checkpoint as 3, NAME or checkpoint:NAME. By default, the state before the last step.',
    ),
    b: optional(path, 'The new side, in the same way. The current data by default.'),
    key: optional(fieldList, 'The fields that identify a row.', { default: [] }),
    limit: optional(
      wholeNumber(0),
      'The most rows and cells to list of each kind: 10 by default, and 1,000 with -o. The counts still cover all of them.',
    ),
  },
  positional: ['a', 'b'],
  examples: [
    {
      about: 'Compare two files by their ids',
      files: {
        'old.csv': 'id,temp\n1,4.10\n2,3.75\n3,8.50\n',
        'new.csv': 'id,temp\n3,8.50\n1,4.25\n',
      },
      command: 'diff old.csv new.csv --key=id',
      shows: '  1 row removed\n  rows reordered\n  1 cell changed in 1 row: temp (1)',
    },
  ],
  async run(pkg, args, context) {
    const { format, screen } = context;
    const before =
      args.a === undefined ? context.checkpoints.previous() : await open(args.a, context);
    const after = args.b === undefined ? pkg : await open(args.b, context);
    if (before.resources.length + after.resources.length === 0) throw noData();
    const isReport = format === 'json' || format === 'yaml';
    const limit = args.limit ?? (isReport ? LISTED_FOR_PROGRAMS : LISTED_FOR_PEOPLE);
    const { pairs, added, removed } = pairResources(before, after);
    const keyOf = keyFinder(args.key, [...before.resources, ...after.resources]);
    const diffs = pairs.map(([a, b]) => diffResources(a, b, { key: keyOf(a, b), limit }, context));
    const metadata = changedKeys(before.meta, after.meta);
    if (isReport) {
      const sized = ({ name, rowCount, columns }: Resource): object => ({
        name,
        rows: rowCount,
        fields: columns.length,
      });
      const report = {
        metadata,
        added_resources: added.map(sized),
        removed_resources: removed.map(sized),
        resources: diffs.map((diff) => resourceReport(diff, limit)),
      };
      context.output(reportText(report, format));
      return pkg;
    }
    const lines = [
      ...(metadata.length > 0 ? [`package metadata changed: ${metadata.join(', ')}`] : []),
      ...removed.map((resource) => `resource removed: ${resource.name} (${sizeText(resource)})`),
      ...added.map((resource) => `resource added: ${resource.name} (${sizeText(resource)})`),
    ].map((line) => wrapped(line, screen));
    const texts = await Promise.all(diffs.map((diff) => diffText(diff, limit, screen)));
    context.print([lines.join('\n'), ...texts].filter(Boolean).join('\n\n') || 'no differences');
    return pkg;
  },
});
