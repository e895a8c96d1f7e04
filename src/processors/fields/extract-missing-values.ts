import { matchFields } from '../../params/names.js';
import { fieldList, text, texts } from '../../params/types.js';
import { optional } from '../../params/param.js';
import { defineProcessor } from '../../engine/processor.js';
import { allResources, mapResources, selectResources } from '../../params/resources.js';
import { DEFAULT_TARGET, extractMissingValues } from '../../schema/extract-missing.js';

export default defineProcessor({
  name: 'extract_missing_values',
  kind: 'transform',
  summary: "Add a field that lists each row's missing-value markers.",
  synonyms: ['markers', 'missing codes', 'null reasons'],
  details:
    'The new field holds an object such as {"ph": "bdl"}, which is {} in a row without markers. ' +
    'Markers travel with their cells, so this works at any point after the load.',
  params: {
    source: optional(fieldList, 'Names or regexes of the fields to look at. All by default.'),
    target: optional(text, 'The name of the new field.', { default: DEFAULT_TARGET }),
    values: optional(texts, 'The texts to list. By default, every marker that is not empty.'),
    resources: allResources,
  },
  positional: ['source'],
  rest: 'source',
  examples: [
    {
      about: 'Note which cells were below the detection limit',
      given: { samples: 'site,ph\nA,7.9\nB,bdl\n' },
      command: 'extract_missing_values --values=bdl --target=notes',
      gives: 'site,ph,notes\nA,7.9,{}\nB,bdl,"{""ph"": ""bdl""}"\n',
    },
  ],
  run(pkg, { source, target, values, resources }) {
    const matches = source && matchFields(selectResources(pkg, resources), source);
    return mapResources(pkg, resources, (resource) =>
      extractMissingValues(resource, { source: matches?.get(resource), target, values }, true),
    );
  },
});
