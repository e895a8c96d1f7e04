import { lstatSync, type Stats, statSync } from 'node:fs';
import { quote } from '../../base/errors.js';
import { flag, listOf, path, text } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { findPaths } from '../../formats/sources/glob.js';
import { RecordBuilder } from '../../schema/record-builder.js';
import { addResource, nextResourceName } from '../../table/package.js';
import type { Value } from '../../values/value.js';

/** Those of a link's target, or of the link itself if it leads nowhere. */
function statsOf(found: string): Stats | undefined {
  try {
    return statSync(found);
  } catch {
    return lstatSync(found, { throwIfNoEntry: false });
  }
}

function describe(found: string): Map<string, Value> {
  const stats = statsOf(found);
  const type = stats?.isFile() ? 'file' : stats?.isDirectory() ? 'dir' : 'other';
  return new Map<string, Value>([
    ['path', found],
    ['path_type', type],
    ['file_size', stats?.isFile() ? stats.size : null],
  ]);
}

export default defineProcessor({
  name: 'ls',
  kind: 'effect',
  isSafeToReplay: true,
  summary: 'List files as a new resource with path, path_type and file_size.',
  details:
    'path_type is file, dir or other. Names that start with a dot are listed only if the pattern has the dot.',
  params: {
    pattern: optional(
      listOf(path),
      'Paths or glob patterns; by default, everything in this folder.',
      { aliases: ['pathname', 'glob_pattern'] },
    ),
    recursive: optional(flag, 'Whether ** matches any number of folders.', { default: false }),
    name: optional(text, 'The name of the resource; by default res_1, res_2 and so on.'),
  },
  positional: ['pattern'],
  rest: 'pattern',
  examples: [
    {
      about: 'Find logs at any depth',
      files: { 'logs/old/tue.txt': 'pump stalled' },
      command: "ls 'logs/**/*.txt' --recursive",
      gives: 'path,path_type,file_size\nlogs/old/tue.txt,file,12\n',
    },
  ],
  async run(pkg, { pattern, recursive, name }, context) {
    const records = new RecordBuilder([
      { name: 'path', type: 'string' },
      { name: 'path_type', type: 'string' },
      { name: 'file_size', type: 'integer' },
    ]);
    for (const each of pattern ?? [recursive ? '**' : '*']) {
      const paths = await findPaths(each, { recursive, folders: true });
      if (paths.length === 0) context.note(`nothing matches ${quote(each)}`);
      for (const found of paths) records.add(describe(found));
    }
    return addResource(pkg, records.finish(name ?? nextResourceName(pkg)), context);
  },
});
