/** The Python steps of specs, against stand-ins for the two libraries. Needs python3. */
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import pythonStep from '../../src/processors/run/python-step.js';
import { testExamples } from '../support/examples.js';
import { type Files, ROOT, sandbox } from '../support/sandbox.js';
import { pipeline, SPEC } from '../support/specs.js';

const STAND_INS = join(ROOT, 'test/external/python-stand-ins');
const CASTS = 'id,depth,at\n1,1.10,2021-07-04T01:02:03.5+02:00\n2,nd,2021-07-05 10:00\n';
const LOAD = 'load {from: casts.csv, missing_values: [nd]}';
const DUMP = 'dump_to_path {out-path: out}';
const INGEST = 'from datapackage_pipelines.wrapper import ingest, spew\n';
const START = `${INGEST}parameters, package, resources = ingest()\nfields = package["resources"][0]["schema"]["fields"]\n`;

beforeAll(() => void vi.stubEnv('PYTHONPATH', STAND_INS));
afterAll(() => void vi.unstubAllEnvs());

function run(steps: string, files: Files, environment: Record<string, string> = {}) {
  const spec = pipeline('p', [LOAD, 'STEPS']).replace(
    / {4}- \{run: STEPS.*\n/,
    () => `    - ${steps}\n`,
  );
  const box = sandbox({ [SPEC]: spec, 'casts.csv': CASTS, ...files });
  Object.assign(box.env, environment);
  return { box, ...box.sh('dfs run -o=csv') };
}

describe('examples', () => testExamples([pythonStep], true));

it('keeps the text and markers that a processor leaves alone, and casts its text as declared', () => {
  const code = `${START}fields.append({"name": "day", "type": "date", "format": "%d/%m/%Y"})
del fields[0]
package["title"] = parameters["title"]
spew(package, ((dict(row, day="04/07/2021") for row in rows) for rows in resources), {"seen": 1})`;
  const steps = `{run: tidy.days, parameters: {title: Casts}}\n    - {run: ${DUMP.replace(' ', ', parameters: ')}}`;
  const { box, stdout } = run(
    steps,
    { 'lib/tidy/days.py': code },
    {
      DPP_PROCESSOR_PATH: 'none;lib',
      TABLESCHEMA_PRESERVE_MISSING_VALUES: '1',
    },
  );
  expect(stdout).toContain('depth,at,day\n1.10,2021-07-04T01:02:03.5+02:00,2021-07-04\n');
  expect(box.read('out/casts.csv')).toMatch(/^nd,/m);
  expect(JSON.parse(box.read('out/datapackage.json')).title).toBe('Casts');
  expect(box.read('out/datapackage.json')).not.toContain('dpp:streaming');
});

it("gives a flow its parameters as Python's YAML reads them", () => {
  const code = 'def flow(parameters, *_):\n    print(parameters)';
  const given = `{a: 1.0, b: no, c: 'no', d: 2024-03-09, e: 007, f: [12345678901234567890]}`;
  const { status, stderr } = run(`{flow: flows.mine, parameters: ${given}}`, {
    'flows/mine.py': code,
  });
  expect(status).toBe(0);
  expect(stderr).toContain(
    "{'a': 1.0, 'b': False, 'c': 'no', 'd': datetime.date(2024, 3, 9), 'e': '007', 'f': [12345678901234567890]}",
  );
});

it('says that load has typed the cells, and its hint gives text', () => {
  const files = {
    'mine.py': 'def flow(_, __, resources, ___):\n    print(next(next(resources)))\n    exit()',
  };
  const { box, stderr } = run('{flow: mine}', files);
  expect(stderr).toMatch(/"infer_strategy: strings"[^]*'id': 1,/);
  box.write({ [SPEC]: box.read(SPEC).replace('casts.csv', 'casts.csv, infer_strategy: strings') });
  const again = box.sh('dfs run').stderr;
  expect(again).toContain("'id': '1',");
  expect(again).not.toContain('infer_strategy');
});

it('adds the resources of a flow', () => {
  const code = 'from dataflows import Flow\ndef flow(*_):\n    return Flow([{"ship": "Skua"}])';
  expect(run('{flow: mine}', { 'mine.py': code }).stdout).toBe('ship\nSkua\n');
});

it.each([
  ['inline code', `{run: mine, code: ${JSON.stringify(`${INGEST}with ingest(): pass`)}}`],
  ['a plugin', '{run: sea.tidy.all}'],
  ['a file of row functions', '{run: plain, parameters: {by: 1}}'],
])('runs %s', (_, step) => {
  const files = {
    'site/datapackage_pipelines_sea/processors/tidy/all.py': `${START}spew(package, resources)`,
    'plain.py': 'def process_row(row, by):\n    row["id"] *= by',
  };
  const { stdout } = run(step, files, { PYTHONPATH: `${STAND_INS}:site` });
  expect(stdout).toBe(CASTS.replace('nd', ''));
});

it('lets a processor read the resources in any order', () => {
  const code = `${START}first, second = resources
total = sum(row["id"] for row in second)
del package["resources"][1]
spew(package, [(dict(row, total=total) for row in first)])`;
  const steps = '{run: duplicate}\n    - {run: mine}';
  const { stdout, stderr } = run(steps, { 'mine.py': code });
  expect(stdout).toMatch(/^id,depth,at,total\n1,.*,3\n2,.*,3\n$/);
  expect(stderr).toContain('the rows have "total", which the schema lacked');
});

it.each([
  ['{run: mine}', `${START}spew(package, resources)`, '-m pip install datapackage-pipelines'],
  ['{flow: mine}', 'def flow(*_): pass', '-m pip install dataflows'],
  ['{run: mine}', 'import shapes\ndef process_row(row): pass', 'needs the Python module "shapes"'],
  ['{run: mine}', 'def process_row(row):', 'line 1'],
  ['{flow: gone}', '', 'there is no Python module "gone"'],
])('checks %s with %j before any step runs', (step, code, message) => {
  const { box, status, stderr } = run(step, { 'mine.py': code }, { PYTHONPATH: '' });
  expect([status, box.has('.dfs-checkpoints/__1')]).toEqual([1, false]);
  expect(stderr).toContain('pipeline-spec.yaml:4: pipeline "p", step 2');
  expect(stderr).toContain(message);
});

it.each([
  [
    'run',
    `${START}spew(package, [(1 / (row["id"] - 2) and row for row in next(resources))])`,
    /step 2: .*casts, row 2.*: ZeroDivisionError/,
  ],
  ['run', `${INGEST}with ingest():\n    raise ValueError("no luck")`, /ValueError: no luck/],
  ['run', START, /without calling spew/],
  ['run', `${START}spew(package, resources)\nspew(package, resources)`, /called spew twice/],
  ['run', `${START}spew(package, [])`, /no rows for the resource "casts"/],
  ['run', `${START}spew(package, [[], []])`, /rows for more resources than the 1/],
  ['run', `${START}fields[0]["type"] = "float"\nspew(package, resources)`, /the descriptor/],
  [
    'run',
    `${START}fields[0]["constraints"] = 5\nspew(package, resources)`,
    /descriptor of "casts": field "id"/,
  ],
  [
    'run',
    `${START}package["resources"].append({"name": "b", "dpp:streamedFrom": "b.csv"})\nspew(package, resources)`,
    /lists "b" for a later step/,
  ],
  ['flow', 'x = 1', /defines no function flow/],
])('explains a failing %s of %j', (key, code, message) => {
  const { box, status, stderr } = run(`{${key}: mine}`, { 'mine.py': code });
  expect([status === 0, box.has('.dfs-checkpoints/__2')]).toEqual([false, false]);
  expect(stderr).toMatch(message);
});
