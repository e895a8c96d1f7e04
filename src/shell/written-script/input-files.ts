/** Loads whose files become the arguments of a script. */
import { resolve } from 'node:path';
import type { Properties } from '../../base/objects.js';
import { shellQuote } from '../../base/words.js';
import { isLoad } from '../../chain/loaded-tables.js';
import { wordsOfCall } from '../../chain/recorded-words.js';
import { isGlob } from '../../formats/sources/glob.js';
import { schemeOf } from '../../formats/sources/open.js';
import { findParam, uncheckedArguments } from '../../params/bind.js';
import { readsStdin } from '../../params/given.js';
import { Word } from '../../params/word.js';
import type { LoadedTable, Step } from '../../store/state.js';
import { readHistoryStep } from '../amend/host.js';
import type { Commands } from '../shell.js';

/** The first word of a step that may be a load. */
export const LOAD_WORD = /^(?:--load=|(?:[\w.]+\.)?load$|sources$)/;

/** The parameters of the loads that say what to read and what to call it. */
const NAMING = ['source', 'from', 'data_sources', 'name', 'use_filename'];

/** What a load reads, as far as that is texts. */
export function sourcesIn({ source, from, data_sources }: Properties): string[] {
  const sources: unknown[] = [source ?? from ?? data_sources].flat();
  return sources.every((each) => typeof each === 'string') ? sources : [];
}

/** BCO-DMO's load takes a list with commas, and `sources` takes whole commands and rows. */
function isOneFile(source: string, { from, data_sources }: Properties): boolean {
  if (schemeOf(source) !== undefined || isGlob(source)) return false;
  if (from !== undefined) return !source.includes(',');
  return data_sources === undefined || !/^(?:load\s|\s*[[{])/.test(source);
}

export interface LoadLine {
  readonly command: string;
  /** As bash reads it. */
  readonly line: string;
  readonly tables: readonly LoadedTable[] | undefined;
}

export interface MergeLine {
  /** The command and its file, as bash reads them. */
  readonly start: string;
  readonly options: readonly string[];
}

/** Numbers the input files in the order of their first use. */
export class InputFiles {
  /** Each file as the history spells it, by its absolute path. */
  private readonly files = new Map<string, string>();

  constructor(
    private readonly home: string,
    private readonly commands: Commands,
  ) {}

  /** A load for each of the step's files, without its `--fields`. Undefined for any other step. */
  async loadsOf(step: Step): Promise<LoadLine[] | undefined> {
    if (!LOAD_WORD.test(step.words[0])) return undefined;
    const read = await readHistoryStep(step.words, this.commands);
    const { processor, call } = read;
    if (processor === undefined || !isLoad(read) || readsStdin(processor, call)) return undefined;
    const args = step.call?.arguments ?? Object.fromEntries(uncheckedArguments(processor, call));
    const sources = sourcesIn(args);
    if (sources.length === 0 || !sources.every((each) => isOneFile(each, args))) return undefined;
    // A history from release 0.1.0 tells only of the last table.
    const names =
      step.tables?.map(({ name }) => name) ?? (step.change === 'new' ? [step.resource] : []);
    const isOneEach = names.length === sources.length;
    if (!isOneEach && sources.length > 1) return undefined;

    const dropped = NAMING.filter((key) => isOneEach || !['name', 'use_filename'].includes(key));
    const keyOf = (name: string): string => findParam(processor, name) ?? name;
    const typed = call.named.filter(([name]) => !dropped.includes(keyOf(name)));
    const byPosition = Object.entries(args).filter(
      ([key]) => !dropped.includes(key) && !typed.some(([name]) => keyOf(name) === key),
    );
    const command = processor.name === 'sources' ? 'load' : read.words[0];
    return sources.map((source, i) => {
      const name = isOneEach ? [['name', new Word(names[i] ?? '')] as const] : [];
      const options = wordsOfCall(
        { positional: [], named: [...name, ...typed, ...byPosition] },
        [],
      );
      const line = [command, this.variableFor(source, step), ...options.map(shellQuote)].join(' ');
      return { command, line, tables: isOneEach ? step.tables?.slice(i, i + 1) : step.tables };
    });
  }

  /** Undefined unless the step is a `merge` of a plain path. */
  async mergeOf(step: Step): Promise<MergeLine | undefined> {
    const [other, name] = [step.call?.arguments.other, step.tables?.at(0)?.name];
    if (step.call?.name !== 'merge' || typeof other !== 'string') return undefined;
    if (name === undefined || !isOneFile(other, {})) return undefined;
    const { call } = await readHistoryStep(step.words, this.commands);
    const named = call.named.filter(([key]) => key !== 'other' && key !== 'name');
    const key = call.positional.slice(1).map((value) => ['on', value] as const);
    const fields = step.words.filter((word) => word.startsWith('--fields='));
    const options = wordsOfCall(
      { positional: [], named: [...key, ...named, ['name', new Word(name)]] },
      fields,
    );
    return { start: `merge ${this.variableFor(other, step)}`, options };
  }

  /** Lines that say what each argument is, and stop the script if one is missing. */
  heading(): string[] {
    const { size } = this.files;
    if (size === 0) return [];
    const usage = size === 1 ? 'give the input file' : `give ${size} input files`;
    return [
      ...Array.from(
        this.files.values(),
        (file, i) => `# $${i + 1} is a file like ${shellQuote(file)}`,
      ),
      `: "\${${size}:?${usage}}"`,
    ];
  }

  private variableFor(source: string, { folder = '.' }: Step): string {
    const path = resolve(this.home, folder, source);
    if (!this.files.has(path)) this.files.set(path, source);
    const number = [...this.files.keys()].indexOf(path) + 1;
    return number < 10 ? `"$${number}"` : `"\${${number}}"`;
  }
}
