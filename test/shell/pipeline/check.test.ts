import { readNestedStep } from '../../../src/shell/nested.js';
import { expect, it } from 'vitest';
import { Specs } from '../../../src/shell/pipeline/order.js';
import { planAll } from '../../../src/shell/pipeline/plan.js';
import { specWithoutSecrets } from '../../../src/shell/pipeline/published.js';
import { sandbox } from '../../support/sandbox.js';
import { pipeline, SPEC } from '../../support/specs.js';

const LOAD = 'load {from: a.csv}';
const GOOD = pipeline('p', [LOAD]);

async function plan(spec: string, ...args: string[]) {
  sandbox({ [SPEC]: spec, 'old.py': '', 'lib/bcodmo_pipeline_processors/load.py': '' });
  const specs = new Specs();
  return planAll(await specs.choose(...args), specs);
}

it.each([
  [pipeline('p', [LOAD, 'filtr']), ':4: pipeline "p", step 2: unknown processor "filtr"'],
  [pipeline('p', ['sort']), ':3: pipeline "p", step 1: sort_rows: --key: is required'],
  [
    `${GOOD}    - run: printer\n      parameters:\n\n        num-rows: x\n`,
    ':7: pipeline "p", step 2: printer: --num_rows: expected',
  ],
  [
    `${GOOD}    - run: printer\n      paramters: {}\n`,
    ':4: pipeline "p", step 2: unknown key "paramters"',
  ],
  [`${GOOD}    - command: head --nope\n`, ':4: pipeline "p", step 2: head: unknown option --nope'],
  [`${GOOD}    - {run: head, command: tail}\n`, 'a step with "command" takes no "run"'],
  [pipeline('p', [LOAD], 'folder: gone'), 'gone" is missing'],
  [`${GOOD}    - printer\n`, ':4: pipeline "p", step 2: expected a step'],
  [
    pipeline('p', ['old'], 'environment: {DFS_PYTHON: ./none}'),
    'old: it needs Python, and "./none" cannot be started',
  ],
  [
    pipeline('p', ['dump.to_pth'], 'environment: {DFS_PYTHON: ./none}'),
    'unknown processor "dump.to_pth"',
  ],
  [
    GOOD + pipeline('q', ['load {form: a.csv}']),
    ':6: pipeline "q", step 1: load: unknown option --form',
  ],
  [pipeline('p', [LOAD], 'enviroment: {}'), ':4: pipeline "p": unknown key "enviroment"'],
  [
    pipeline('p', [LOAD], 'environment: {A: [1]}'),
    ':4: pipeline "p": environment: A: expected text',
  ],
  [
    pipeline('p', [LOAD], 'dependencies: [{pipeline: ./x/q}]'),
    ':4: pipeline "p": there is no pipeline "./x/q"',
  ],
  [
    pipeline('p', [LOAD], 'dependencies: [{pipeline: ./q}]') +
      pipeline('q', [LOAD], 'dependencies: [{pipeline: p}]'),
    ':8: pipeline "q": the dependencies go round: "p" needs "q" needs "p"',
  ],
  ['p:\n  pipeline: []\n', 'it has no steps'],
  ['p:\n\tpipeline: []\n', `${SPEC}: bad YAML at line 2`],
  ['', 'expected one YAML document'],
])('refuses %j', async (spec, message) => {
  await expect(plan(spec, 'p')).rejects.toThrow(message);
});

it('lets another pipeline of the spec need Python', async () => {
  expect(await plan(GOOD + pipeline('q', ['old']), './p')).toHaveLength(1);
});

it('follows anchors, and passes over entries that only hold them', async () => {
  const spec = `common: &common {from: a.csv, name: x}\n${pipeline('p', ['load {<<: *common, name: 1.0}'])}`;
  const [{ steps }] = await plan(spec);
  expect(steps[0].calls[0].words).toEqual(['load', '--kwargs={"source":"a.csv","name":"1.0"}']);
});

it.each([
  ['lib', 'bcodmo_pipeline_processors.load'],
  ['lib/bcodmo_pipeline_processors', 'load'],
])("takes its own for BCO-DMO's Python processors in %s", async (folder, name) => {
  const environment = `environment: {DPP_PROCESSOR_PATH: ${folder}}`;
  const [{ steps }] = await plan(pipeline('p', [`${name} {from: a.csv}`], environment));
  expect(steps[0].calls[0].words[0]).toBe('bcodmo.load');
  expect(process.env.DPP_PROCESSOR_PATH).toBeUndefined();
});

it('publishes a spec without its secrets', async () => {
  const spec = (secret: string, quoted = secret) =>
    `x: &t ${quoted}\np:\n  environment: {DB_PASSWORD: ${quoted}, API_TOKEN: *t, LEG: 2}\n` +
    `  from: https://me:${secret}@example.org/a.csv\n  key: [id]\n` +
    `  http_headers:\n    Authorization: "${secret}"\n    Cookie: |\n      ${secret}\n`;
  expect(await specWithoutSecrets(spec('hunter2'), readNestedStep)).toBe(
    spec('***', "'***'").replace(/https:\S+/, "'$&'"),
  );
});
