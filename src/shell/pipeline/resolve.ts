/** What the name in a step stands for. */
import { basename, delimiter, dirname, relative, resolve } from 'node:path';
import { quote, UsageError } from '../../base/errors.js';
import { nearest } from '../../base/suggest.js';
import type { Processor } from '../../engine/processor.js';
import { builtInNames, findBuiltIn, isBuiltIn } from '../../processors/index.js';
import {
  findModule,
  findUserProcessor,
  listUserProcessors,
} from '../../processors/run/user/find.js';
import { isKeptByUser, processorFolders } from '../runnable.js';
import { STANDARD } from './standard.js';
import { renamed, type StepTranslator } from './translation.js';

export const BCODMO_FOLDER = 'bcodmo_pipeline_processors';

/** The folders of `DPP_PROCESSOR_PATH`, whose relative ones start at `top`. */
export function searchPath(top: string): string[] {
  const folders = (process.env.DPP_PROCESSOR_PATH ?? '')
    .replaceAll(';', delimiter)
    .split(delimiter);
  return folders.filter((folder) => folder !== '').map((folder) => resolve(top, folder));
}

/** `..tidy` is `tidy` in the folder above the spec. */
function moduleOf(name: string, folders: readonly string[]): string | undefined {
  const [, dots, rest] = /^\.(\.+)([^./].*)$/.exec(name) ?? [];
  if (dots === undefined) return findModule(name, ['.', ...folders]);
  return findModule(rest, ['../'.repeat(dots.length)]);
}

/**
 * The built-in processor that replaces a module of BCO-DMO's Python library. Its users often still
 * have that library on their path.
 */
function builtInFor(module: string): string | undefined {
  const own = `bcodmo.${basename(module, '.py')}`;
  return basename(dirname(resolve(module))) === BCODMO_FOLDER && isBuiltIn(own) ? own : undefined;
}

/** The path of the user's module of this name, or the built-in processor that takes its place. */
export function userModuleOf(name: string, folders: readonly string[]): string | undefined {
  const module = moduleOf(name, folders);
  return module && (builtInFor(module) ?? relative('.', module).replace(/^(?!\.\.\/)/, './'));
}

/** As in datapackage-pipelines, a user's module comes before a processor of the library. */
export function translationOf(name: string, folders: readonly string[]): StepTranslator {
  const module = userModuleOf(name, folders);
  if (module !== undefined) return renamed(module);
  return Object.hasOwn(STANDARD, name) ? STANDARD[name] : renamed(name);
}

export async function requireProcessor(
  name: string,
  folders: readonly string[],
): Promise<Processor> {
  const builtIn = (await isKeptByUser(name)) ? undefined : await findBuiltIn(name);
  const found = builtIn ?? (await findUserProcessor(name, processorFolders()));
  if (found !== undefined) return found;
  const known = [
    ...Object.keys(STANDARD),
    ...builtInNames(),
    ...listUserProcessors(['.', ...folders]),
  ];
  const match = nearest(name.replace(BCODMO_FOLDER, 'bcodmo'), known);
  const plugin = /^(\w+)\.\w/.exec(name)?.[1];
  const asPlugin = plugin
    ? `\nIf it is of the plugin datapackage_pipelines_${plugin}, install that in your Python, or set DFS_PYTHON to one that has it.`
    : '';
  const hint =
    match === undefined
      ? `dfs --help lists them. One of your own is ${name.replaceAll('.', '/')}.py or .mjs, beside the spec or on DPP_PROCESSOR_PATH.${asPlugin}`
      : `Did you mean ${quote(match)}?`;
  throw new UsageError('unknown-processor', `unknown processor ${quote(name)}`, { hint });
}
