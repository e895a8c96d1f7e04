/** Finds users' own processors, which are JavaScript modules or Python files. */
import { statSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { DfsError, UsageError } from '../../../base/errors.js';
import { namesIn } from '../../../base/files.js';
import type { Processor } from '../../../engine/processor.js';

const MODULE_ENDINGS = ['.mjs', '.js', '.cjs'];
const ENDINGS = [...MODULE_ENDINGS, '.py'];

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `tidy.dates` is `tidy/dates.mjs`, as datapackage-pipelines names processors. */
function candidates(name: string, folders: readonly string[]): string[] {
  if (ENDINGS.includes(extname(name))) return [name, ...folders.map((each) => join(each, name))];
  const stems = [name, name.replaceAll('.', '/')];
  // A module in any folder comes before a Python original that was left beside it.
  return [MODULE_ENDINGS, ['.py']].flatMap((endings) =>
    folders.flatMap((folder) =>
      stems.flatMap((stem) => endings.map((ending) => join(folder, stem + ending))),
    ),
  );
}

/** The file of the processor of this name, which may be Python. */
export function findModule(name: string, folders: readonly string[]): string | undefined {
  return candidates(name, folders).find(isFile);
}

/**
 * @param spec `./mine.mjs`, `./mine.mjs:name`, or the name of a module in one of the folders.
 * @returns Nothing for a name that no folder has.
 */
export async function findUserProcessor(
  spec: string,
  folders: readonly string[],
): Promise<Processor | undefined> {
  const [, name, member] = /^([^]*?)(?::([\w$]+))?$/.exec(spec) as (string | undefined)[];
  const path = findModule(name ?? '', folders) ?? name ?? '';
  if (/\.[cm]?ts$/.test(path)) {
    const hint = 'Compile it to JavaScript first, and name that file.';
    throw new UsageError('bad-processor', `${path} is TypeScript, which dfs cannot run`, { hint });
  }
  if (!ENDINGS.includes(extname(path))) return undefined;
  if (!isFile(path)) throw new DfsError('io-error', `${path}: no such file or folder`);
  if (extname(path) === '.py') {
    if (member !== undefined) {
      const hint = `Define process_row or process_rows in it, and leave out :${member}`;
      throw new UsageError('bad-processor', 'a Python file has no exports to choose from', {
        hint,
      });
    }
    return (await import('./python.js')).pythonProcessor(spec, path);
  }
  return (await import('./module.js')).loadProcessor(spec, path, member);
}

/** The bare names that the folders answer to. */
export function listUserProcessors(folders: readonly string[]): string[] {
  const files = folders.flatMap((folder) => namesIn(folder).map((name) => parse(name)));
  const modules = files.filter(({ ext }) => MODULE_ENDINGS.includes(ext));
  return [...new Set(modules.map(({ name }) => name))].sort();
}
