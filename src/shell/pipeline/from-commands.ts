/** A pipeline spec that repeats a series of commands. */
import { existsSync, readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { DfsError, quote } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import { shellQuote } from '../../base/words.js';
import { uncheckedArguments } from '../../params/bind.js';
import { isS3 } from '../../formats/s3/address.js';
import { markersByDefault } from '../../formats/dump/markers.js';
import { stringifyYaml } from '../../formats/out/yaml.js';
import { findBuiltIn } from '../../processors/index.js';
import type { Step } from '../../store/state.js';
import { readArguments, splitName } from '../argv.js';
import { BCODMO_FOLDER } from './resolve.js';
import { SPEC_FILE } from './spec.js';
import { isKeptByUser } from '../runnable.js';
import { STANDARD } from './standard.js';

/** A command's `folder`, if it has one, is relative to the working folder. */
type Command = Pick<Step, 'words' | 'folder'>;

const HEADING = '# Written by dfs from the commands that made this package.\n';

/** The standard processors that take the parameters of dfs's own as they are. */
const SAME_SHAPE = ['load', 'concatenate', 'unpivot', 'dump_to_path', 'dump_to_zip'];

const SPEC_SPELLING = new Map([
  ['load source', 'from'],
  ['dump_to_path out_path', 'out-path'],
  ['dump_to_zip out_file', 'out-file'],
]);

/** Whether the data would come back unchanged from YAML. */
function isSimple(data: unknown): boolean {
  if (Array.isArray(data)) return data.every(isSimple);
  if (isPlainObject(data)) return Object.values(data).every(isSimple);
  return data === null || ['string', 'boolean'].includes(typeof data) || Number.isSafeInteger(data);
}

/** The command as `run` and `parameters`, if those can say all of it. */
async function asCall(words: readonly string[]): Promise<Properties | undefined> {
  const { name = '', rest } = splitName(words);
  const processor = await findBuiltIn(name);
  if (processor === undefined || (await isKeptByUser(name))) return undefined;
  const isBcodmo = processor === (await findBuiltIn(`bcodmo.${processor.name}`));
  if (!isBcodmo && Object.hasOwn(STANDARD, name) && !SAME_SHAPE.includes(name)) return undefined;
  const { options, call } = await readArguments(rest, processor);
  const given = uncheckedArguments(processor, call);
  if (options.fields !== undefined || !isSimple(given)) return undefined;
  const spelt = (key: string): string => SPEC_SPELLING.get(`${processor.name} ${key}`) ?? key;
  return {
    run: isBcodmo ? `${BCODMO_FOLDER}.${processor.name}` : name,
    parameters: Object.fromEntries(given.map(([key, data]) => [spelt(key), data])),
  };
}

async function asStep(words: readonly string[]): Promise<Properties> {
  const place = /^--load=([^]+)/.exec(words[0])?.[1];
  if (place !== undefined)
    return asStep(place === 'stdin' ? ['load', '-', '--format=lines'] : ['load', place]);
  // With a secret hidden, the words may no longer be a valid call.
  const call = await asCall(words).catch(() => undefined);
  return call ?? { command: words.map(shellQuote).join(' ') };
}

/**
 * Refuses to overwrite a spec that may be the user's own: one in a folder where the commands ran,
 * which dfs did not write.
 */
function protectSource(commands: readonly Command[], out: string): void {
  const path = join(out, SPEC_FILE);
  const isSource = commands.some(({ folder = '.' }) => resolve(folder) === resolve(out));
  if (!isSource || !existsSync(path) || readFileSync(path, 'utf8').startsWith(HEADING)) return;
  const hint = 'Dump to another folder, or leave out --save_pipeline_spec.';
  throw new DfsError('would-overwrite', `saving the spec would replace ${quote(path)}`, { hint });
}

/** @param out The folder that the spec is for. */
export async function specOfCommands(commands: readonly Command[], out: string): Promise<string> {
  protectSource(commands, out);
  // No relative path leads from a bucket to the sources, so there paths start at the working
  // folder.
  const wayTo = (folder: string): string => relative(isS3(out) ? '.' : out, folder) || '.';
  const pipeline: Properties[] = [];
  for (const { words, folder } of commands)
    pipeline.push({ ...(await asStep(words)), ...(folder && { folder: wayTo(folder) }) });
  const settings = markersByDefault() && {
    environment: { TABLESCHEMA_PRESERVE_MISSING_VALUES: 1 },
  };
  return `${HEADING}${stringifyYaml({ commands: { folder: wayTo('.'), ...settings, pipeline } })}\n`;
}
