import { testAndWait, usersCode } from '../../engine/call-function.js';
import { defineProcessor } from '../../engine/processor.js';
import { describePackage } from '../../engine/steps/package-view.js';
import { actionsOf, flowOf, functionKind, isJsonStep } from '../../engine/steps/step.js';
import type { NativeFunction } from '../../expressions/javascript/source.js';
import { predicate as test } from '../../params/function.js';
import { type ParamType, required } from '../../params/param.js';
import { jsonOrText } from '../../params/word.js';

/** A function that is not itself a step makes the flow from the descriptor. */
function makesFlow(data: unknown): data is NativeFunction {
  return typeof data === 'function' && functionKind(data as NativeFunction) === undefined;
}

const steps: ParamType<unknown> = {
  name: 'command or JSON',
  holds: 'commands',
  fromText: jsonOrText,
  fromWords: (words) => words.map(jsonOrText),
  check(data) {
    const items: unknown[] = [data].flat();
    if (items.length === 1 && makesFlow(items[0])) return items[0];
    const flow = items.every(isJsonStep) ? flowOf(items) : data;
    actionsOf(flow);
    return flow;
  },
};

export default defineProcessor({
  name: 'conditional',
  kind: 'transform',
  summary: 'Run some steps only if the package passes a test.',
  details:
    'The test gets the descriptor of the package, in which each resource also has its ' +
    'count_of_rows. Steps are commands, one to an argument, or a JSON list of ' +
    '{"run": NAME, "args": [...], "kwargs": {...}}.',
  params: {
    predicate: required(test, 'A function of the descriptor that gives true or false.'),
    flow: required(steps, 'The steps to run if it gives true.'),
  },
  positional: ['predicate', 'flow'],
  rest: 'flow',
  examples: [
    {
      about: 'Rename a field only in files that still have the old name',
      given: { casts: 'id,z\n1,10\n' },
      command:
        `conditional 'dp => dp.resources[0].schema.fields.some(f => f.name === "z")' ` +
        "'rename_fields z=depth'",
      gives: 'id,depth\n1,10\n',
    },
  ],
  async run(pkg, { predicate, flow }, context) {
    const descriptor = describePackage(pkg);
    for (const [i, each] of descriptor.resources.entries()) {
      each.count_of_rows = pkg.resources[i].rowCount;
    }
    if (!(await testAndWait(predicate, descriptor))) return pkg;
    return context.runFlow(makesFlow(flow) ? await usersCode(() => flow(descriptor)) : flow, pkg);
  },
});
