/** The steps of a spec that run in Python. */
import { readFileSync } from 'node:fs';
import { asDfsError } from '../../base/errors.js';
import { isPlainObject, type Properties } from '../../base/objects.js';
import type { PythonCode } from '../../engine/python/messages.js';
import { checkPythonNeeds, findPluginProcessor } from '../../engine/python/needs.js';
import { parseYaml, PYTHON_SCALARS } from '../../formats/yaml/parse.js';
import { isBuiltIn } from '../../processors/index.js';
import { definesRowFunctions } from '../../processors/run/user/python.js';
import { Decimal } from '../../values/decimal.js';
import { DateTime, PlainDate } from '../../values/temporal.js';
import { valueText } from '../../values/text.js';
import { userModuleOf } from './resolve.js';
import { specData } from './spec-data.js';
import type { SpecStep } from './spec-step.js';
import type { Pipeline } from './spec.js';
import { STANDARD } from './standard.js';
import type { NeighbouringSteps, ProcessorCall } from './translation.js';

/** Without Python there are no plugins, and the name is reported as unknown. */
async function pluginFile(name: string): Promise<string | undefined> {
  if (!/^\w+\.\w/.test(name) || /\.[cm]?[jt]s$/.test(name)) return undefined;
  return findPluginProcessor(name).catch((error: unknown) => {
    if (asDfsError(error).code !== 'no-python') throw error;
    return undefined;
  });
}

/** The step's code, if it is Python. */
export async function pythonCodeOf(
  { name, isFlow, code }: SpecStep,
  folders: readonly string[],
): Promise<PythonCode | undefined> {
  if (code !== undefined) return { kind: 'processor', code };
  const own = userModuleOf(name, folders);
  if (own === undefined ? isBuiltIn(name) || Object.hasOwn(STANDARD, name) : !own.endsWith('.py'))
    return undefined;
  if (isFlow) return { kind: 'flow', module: name };
  const path = own ?? (await pluginFile(name));
  if (path === undefined) return undefined;
  return {
    kind: definesRowFunctions(readFileSync(path, 'utf8')) ? 'functions' : 'processor',
    path,
  };
}

/** Floats and dates are tagged, as the JSON of a command line would turn 1.0 into an integer. */
function tagged(data: unknown): unknown {
  if (data instanceof Decimal) return { 'type{float}': valueText(data) };
  if (data instanceof PlainDate) return { 'type{date}': data.toString() };
  if (data instanceof DateTime) return { 'type{datetime}': data.toString().replace('Z', '+00:00') };
  if (Array.isArray(data)) return data.map(tagged);
  if (!isPlainObject(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, item]) => [key, tagged(item)]));
}

/** The parameters of a step as Python's YAML reads them, where `no` is false and not text. */
export function pythonParameters({ spec, id }: Pipeline, index: number): Properties {
  const entries = specData(parseYaml(spec.text, PYTHON_SCALARS)[0]) as Record<
    string,
    { pipeline: { parameters?: Properties | null }[] }
  >;
  return tagged(entries[id].pipeline[index].parameters ?? {}) as Properties;
}

const CASTING_KEY = /^(?:validate|force[-_]strings|(?:cast|infer)[-_]strategy)$/;

/** The `load` of datapackage-pipelines leaves a CSV file's cells as text, which code may rely on. */
export function tellOfTypedCells(neighbours: NeighbouringSteps): void {
  const last = neighbours.earlier.findLast(
    ({ name, isFlow }) => isFlow || ['load', 'set_types', 'validate'].includes(name),
  );
  if (last?.name !== 'load' || !/\.[ct]sv$/i.test(String(last.parameters.from))) return;
  if (Object.keys(last.parameters).some((key) => CASTING_KEY.test(key))) return;
  neighbours.note(
    'Python gets the numbers and dates of "load" as values, where datapackage-pipelines gives their text. For text, give that step "infer_strategy: strings"',
  );
}

/** Checks that Python has what the step needs, so that a run does not fail halfway for that. */
export async function pythonCall(code: PythonCode, parameters: Properties): Promise<ProcessorCall> {
  await checkPythonNeeds(code);
  if (code.kind === 'functions') return { name: code.path, parameters };
  const source =
    code.kind === 'flow'
      ? { flow: code.module }
      : 'code' in code
        ? { code: code.code }
        : { run: code.path };
  return { name: 'python_step', parameters: { ...source, parameters } };
}
