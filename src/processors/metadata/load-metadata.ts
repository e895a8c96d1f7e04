import { defineProcessor } from '../../engine/processor.js';
import { findTables } from '../../formats/find-tables.js';
import { resolveLocation } from '../../formats/sources/open.js';
import { required } from '../../params/param.js';
import { location } from '../../params/types.js';

export default defineProcessor({
  name: 'load_metadata',
  kind: 'transform',
  summary: "Copy a data package's properties, without its resources.",
  details: 'They replace properties of the same names.',
  params: { url: required(location, 'The path or the URL of the data package.') },
  positional: ['url'],
  examples: [
    {
      about: "Reuse last year's title",
      given: { casts: 'id\n1\n' },
      files: { 'old/datapackage.json': '{"title": "Shelf survey", "resources": []}' },
      command: 'load_metadata old -o=yaml',
      shows: 'title: Shelf survey',
    },
  ],
  async run(pkg, { url }, context) {
    let { meta } = pkg;
    await findTables(resolveLocation(url, context), { format: 'datapackage' }, context, (found) => {
      meta = { ...meta, ...found.meta };
      return Promise.resolve();
    });
    return { ...pkg, meta };
  },
});
