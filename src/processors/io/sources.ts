import { isPlainObject } from '../../base/objects.js';
import { defineProcessor } from '../../engine/processor.js';
import { actionsOf, isJsonStep, isMarked } from '../../engine/steps/step.js';
import { type ParamType, required } from '../../params/param.js';
import { jsonOrText } from '../../params/word.js';
import { addResource, EMPTY_PACKAGE, nextResourceName } from '../../table/package.js';

function isRow(item: unknown): boolean {
  if (Array.isArray(item))
    return item.length > 0 && !item.some((cell) => isPlainObject(cell) || Array.isArray(cell));
  return isPlainObject(item) && !isMarked(item) && !isJsonStep(item);
}

/** Text is a location to load, unless it is a whole `load` command. */
function stepOf(item: unknown): unknown {
  return typeof item === 'string' && !/^load\s/.test(item) ? { run: 'load', args: [item] } : item;
}

const dataSources: ParamType<unknown[]> = {
  name: 'source or JSON',
  completes: 'path',
  holds: 'sources',
  fromText: jsonOrText,
  fromWords: (words) => words.map(jsonOrText),
  check(data) {
    const isList = Array.isArray(data) && !data.some(isRow);
    const steps = (isList ? data : [data]).map(stepOf);
    steps.forEach(actionsOf);
    return steps;
  },
};

export default defineProcessor({
  name: 'sources',
  kind: 'transform',
  summary: 'Add the tables of several sources.',
  details:
    'Each source is a path or URL, a load command in quotes, or a JSON list of rows. In a ' +
    'program it may also be a load step, a Flow, or an array or generator of rows. A source ' +
    'sees none of the other resources.',
  params: { data_sources: required(dataSources, 'The sources, in order.') },
  positional: ['data_sources'],
  rest: 'data_sources',
  examples: [
    {
      about: 'Load two files, the second with an option',
      files: { 'north.csv': 'site,ph\nA,7.9\n', 'south.csv': 'site,ph\nB,nd\nC,8.1\n' },
      command: "sources north.csv 'load south.csv --missing_values=nd'",
      gives: 'site,ph\nB,\nC,8.1\n',
    },
  ],
  async run(pkg, { data_sources }, context) {
    for (const step of data_sources) {
      const { meta, resources } = await context.runFlow(step, EMPTY_PACKAGE);
      pkg = { ...pkg, meta: { ...meta, ...pkg.meta } };
      for (const resource of resources) {
        const name = /^res_\d+$/.test(resource.name) ? nextResourceName(pkg) : resource.name;
        pkg = addResource(pkg, { ...resource, name }, context);
      }
    }
    return pkg;
  },
});
