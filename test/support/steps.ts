import { DEFAULT_MEMORY, NO_PROGRESS } from '../../src/base/host.js';
import type { Context } from '../../src/engine/context.js';
import { BARE, bindArguments } from '../../src/params/bind.js';
import { Word } from '../../src/params/word.js';
import { findBuiltIn } from '../../src/processors/index.js';
import { runFlow } from '../../src/processors/run-flow.js';
import { plainWords } from '../../src/shell/words.js';
import { EMPTY_PACKAGE, type Package } from '../../src/table/package.js';
import type { Resource } from '../../src/table/resource.js';
import { PLAIN_SCREEN } from '../../src/terminal/screen.js';
import { fieldsOf, packageOf, rowsOf } from './tables.js';

/** A context that records what a processor says and reads. */
export function testContext(overrides: Partial<Context> = {}) {
  const seen = {
    notes: [] as string[],
    printed: '',
    output: '',
    files: [] as string[],
    uncacheable: false,
  };
  const saved = new Map<string, Package>();
  const context: Context = {
    note: (message) => seen.notes.push(message),
    print: (text) => (seen.printed += `${text}\n`),
    output: (data) => (seen.output += Buffer.from(data).toString()),
    progress: () => NO_PROGRESS,
    stdin: async function* () {},
    inputs: {
      file: (path) => seen.files.push(path),
      markUncacheable: () => (seen.uncacheable = true),
    },
    memory: DEFAULT_MEMORY,
    format: 'text',
    screen: PLAIN_SCREEN,
    stats: new Map(),
    declared: new Map(),
    runFlow,
    checkpoints: {
      open: (name) => saved.get(name),
      save: (name, pkg) => saved.set(name, pkg),
      previous: () => EMPTY_PACKAGE,
    },
    ...overrides,
  };
  return { context, seen };
}

/**
 * Runs processors in this process, without the shell's own options or a store.
 * `await steps(table(...), ['sort_rows depth --reverse'])`
 */
export async function steps(
  input: Package | Resource | null,
  lines: string | string[],
  overrides: Partial<Context> = {},
) {
  const { context, seen } = testContext(overrides);
  let pkg = input === null ? EMPTY_PACKAGE : 'columns' in input ? packageOf(input) : input;
  for (const line of [lines].flat()) {
    const [name, ...words] = plainWords(line) ?? [];
    const processor = name && (await findBuiltIn(name));
    if (!processor) throw new Error(`not plain words that name a processor: ${line}`);
    const options = words.map((word) => /^--([^=]+)(?:=(.*))?$/s.exec(word));
    const args = await bindArguments(processor, {
      positional: words.filter((_, i) => !options[i]).map((word) => new Word(word)),
      named: options.flatMap((o) =>
        o ? [[o[1], o[2] === undefined ? BARE : new Word(o[2])]] : [],
      ),
    });
    pkg = await processor.run(pkg, args, context);
  }
  const last = pkg.resources.at(-1) as Resource;
  return {
    ...seen,
    pkg,
    last,
    stats: context.stats,
    get fields() {
      return fieldsOf(last);
    },
    get rows() {
      return rowsOf(last);
    },
  };
}
