import { UsageError } from '../../base/errors.js';
import { defineProcessor } from '../../engine/processor.js';
import type { PythonCode } from '../../engine/python/messages.js';
import { checkPythonNeeds } from '../../engine/python/needs.js';
import { runPipelineStep } from '../../engine/python/pipeline-step.js';
import { onBehalfOf } from '../../engine/run.js';
import { optional } from '../../params/param.js';
import { object, path, text } from '../../params/types.js';

function codeOf({ run, flow, code }: Partial<Record<string, unknown>>): PythonCode {
  const given: PythonCode[] = [];
  if (typeof run === 'string') given.push({ kind: 'processor', path: run });
  if (typeof flow === 'string') given.push({ kind: 'flow', module: flow });
  if (typeof code === 'string') given.push({ kind: 'processor', code });
  if (given.length === 1) return given[0];
  throw new UsageError('bad-argument', 'it takes exactly one of --run, --flow and --code');
}

export default defineProcessor({
  name: 'python_step',
  kind: 'effect',
  summary: 'Run a processor or a flow that was written for datapackage-pipelines.',
  synonyms: ['python', 'dpp', 'dataflows'],
  details:
    'dfs run uses this for the Python steps of a spec. It runs in the Python that DFS_PYTHON names, or else in python3, which needs datapackage_pipelines for a processor and dataflows for a flow. A file that only defines process_row or process_rows needs neither: run it as dfs ./mine.py.',
  params: {
    run: optional(path, 'The file of a processor, which calls process, or ingest and spew.'),
    flow: optional(text, 'A module that defines flow(parameters, datapackage, resources, stats).'),
    code: optional(text, 'The source of a processor.'),
    parameters: optional(object, 'The parameters that the step gets.', { default: {} }),
  },
  examples: [
    {
      about: 'Run a flow',
      needsPython: true,
      given: { casts: 'depth\n2.50\n' },
      files: {
        'scale.py':
          "from dataflows import Flow\n\ndef flow(parameters, *_):\n    return Flow(lambda row: row.update(depth=row['depth'] * parameters['by']))\n",
      },
      command: `python_step --flow=scale --parameters='{"by": 2}'`,
      gives: 'depth\n5.00\n',
    },
  ],
  changesData: () => true,
  run(pkg, args, context) {
    const code = codeOf(args);
    return onBehalfOf(args.run ?? args.flow ?? 'code', async () => {
      await checkPythonNeeds(code);
      return runPipelineStep(pkg, code, args.parameters, context);
    });
  },
});
