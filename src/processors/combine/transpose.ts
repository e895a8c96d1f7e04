import { count } from '../../base/words.js';
import { defineProcessor } from '../../engine/processor.js';
import { transposeTable } from '../../ops/reshape/transpose.js';
import { lastResourceOnly, mapResources } from '../../params/resources.js';

export default defineProcessor({
  name: 'transpose',
  kind: 'transform',
  summary: 'Turn rows into fields, and fields into rows.',
  synonyms: ['flip', 'rotate', 'swap rows and columns'],
  details:
    "The first field's values become the header, so they must differ. That field keeps its name, and holds the names of the others. The types of the new fields are inferred, as in load.",
  params: { resources: lastResourceOnly },
  positional: ['resources'],
  examples: [
    {
      about: 'Turn a sheet that has a column for each sample',
      given: { lab: 'sample,S1,S2\nday,2021-07-04,2021-07-05\nph,7.90,8.1\n' },
      command: 'transpose',
      gives: 'sample,day,ph\nS1,2021-07-04,7.90\nS2,2021-07-05,8.1\n',
    },
  ],
  run: (pkg, { resources }, host) =>
    mapResources(pkg, resources, (resource) => {
      const result = transposeTable(resource, host);
      const shape = `${count(result.rowCount, 'row')} of ${count(result.columns.length, 'field')}`;
      host.note(`${resource.name}: turned into ${shape}`);
      return result;
    }),
});
