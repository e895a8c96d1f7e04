/** A Python file that defines `process_row` or `process_rows`, as a processor. */
import { readFileSync } from 'node:fs';
import { UsageError } from '../../../base/errors.js';
import { shellQuote } from '../../../base/words.js';
import { defineProcessor, type Processor } from '../../../engine/processor.js';
import { runPythonFunctions } from '../../../engine/python/row-functions.js';
import { optional, type ParamType } from '../../../params/param.js';
import { allResources, selectResources } from '../../../params/resources.js';
import { anything } from '../../../params/types.js';

/** Python decides what a word means, as only it knows the function's parameters. */
const tagged = (word: string): object => ({ 'type{word}': word });

const argument: ParamType<unknown> = { ...anything, isFlag: true, fromText: tagged };

const argumentList: ParamType<readonly unknown[]> = {
  name: 'values',
  fromText: (word) => [tagged(word)],
  fromWords: (words) => words.map(tagged),
  check: (data) => [data].flat(),
};

/** A processor of datapackage-pipelines may define `process_row` too, with other parameters. */
export function definesRowFunctions(source: string): boolean {
  const isForPipelines = /^\s*(?:from|import) datapackage_pipelines/m.test(source);
  return !isForPipelines && /^def process_rows?\(/m.test(source);
}

function refusePipelineStep(path: string, source: string): void {
  if (!/^\s*(?:from|import) datapackage_pipelines\.wrapper/m.test(source)) return;
  throw new UsageError('bad-processor', `${path} is a processor for datapackage-pipelines`, {
    hint: `Run it with: dfs python_step ${shellQuote(`--run=${path}`)}`,
  });
}

export function pythonProcessor(name: string, path: string): Processor {
  const source = readFileSync(path, 'utf8');
  refusePipelineStep(path, source);
  const docstring = /^(?:\s*#.*\n)*\s*("""|''')([^]*?)\1/.exec(source)?.[2] ?? '';
  const [summary, ...details] = docstring.trim().split(/\n\s*\n/);
  return defineProcessor({
    name,
    // What a file imports or reads is not known, so its result is never taken from the cache.
    kind: 'effect',
    isSafeToReplay: true,
    summary: summary.replace(/\s+/g, ' ') || `The processor in ${path}.`,
    ...(details.length > 0 && { details: details.join('\n\n') }),
    params: {
      arguments: optional(argumentList, "For the function's parameters after the first.", {
        default: [],
      }),
      resources: allResources,
    },
    positional: ['arguments'],
    rest: 'arguments',
    extra: { type: argument, help: "For the function's parameter of that name." },
    examples: [],
    run(pkg, args, context) {
      const call = { path, positional: args.arguments, named: args.extra };
      return runPythonFunctions(pkg, selectResources(pkg, args.resources), call, context);
    },
  });
}
