import { UsageError } from '../../base/errors.js';
import { optional } from '../../params/param.js';
import { path, text } from '../../params/types.js';
import { defineCommand } from '../shell.js';

const SPEC = `casts:
  pipeline:
    - run: load
      parameters: {from: casts.csv}
    - run: sort
      parameters: {sort-by: '{depth}'}
`;

export default defineCommand({
  name: 'run',
  isStep: true,
  summary: 'Run the pipelines of a pipeline-spec.yaml, as datapackage-pipelines writes them.',
  synonyms: ['pipeline', 'dpp'],
  details:
    'The whole spec is checked first. Each pipeline starts from an empty package, after those that ' +
    'it depends on, and its paths start at the spec. Each step is a checkpoint, and one that has ' +
    'not changed comes from the cache unless --no-cache is given.',
  params: {
    spec: optional(
      path,
      'The spec or its folder, pipeline-spec.yaml by default. You may give the ID of a pipeline here instead.',
    ),
    id: optional(text, 'The pipeline to run: casts, or ./leg1/casts. All of the spec by default.'),
  },
  positional: ['spec', 'id'],
  examples: [
    {
      about: 'Run the spec of this folder',
      files: { 'casts.csv': 'id,depth\n1,10.5\n2,3.0\n', 'pipeline-spec.yaml': SPEC },
      command: 'run',
      gives: 'id,depth\n2,3.0\n1,10.5\n',
    },
  ],
  async run({ spec, id }, shell) {
    if (shell.options.load !== undefined) {
      const hint = 'Give the pipeline a load step instead.';
      throw new UsageError(
        'bad-argument',
        'a pipeline starts from an empty package, not from --load',
        { hint },
      );
    }
    // Help and completion import every command, and have no use for YAML.
    const [{ Specs }, { planAll }, { runPlans }] = await Promise.all([
      import('../pipeline/order.js'),
      import('../pipeline/plan.js'),
      import('../pipeline/run.js'),
    ]);
    const specs = new Specs();
    await runPlans(shell, await planAll(await specs.choose(spec, id), specs));
  },
});
