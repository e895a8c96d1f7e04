import { defineProcessor } from '../../engine/processor.js';
import { openSource } from '../../formats/sources/open.js';
import { readStream } from '../../formats/stream/read.js';
import { orRaise } from '../../ops/retype.js';
import { optional } from '../../params/param.js';
import { location } from '../../params/types.js';
import { applySchema } from '../../schema/apply.js';
import { addResource, type Package } from '../../table/package.js';

export default defineProcessor({
  name: 'unstream',
  kind: 'transform',
  summary: 'Add the resources of a package that stream wrote, here or in DataFlows.',
  params: {
    file: optional(location, 'The file or URL to read, or - for stdin.', { default: '-' }),
  },
  positional: ['file'],
  examples: [
    {
      about: 'Read a stream from a file',
      files: {
        'casts.ndjson': [
          '{"resources":[{"name":"casts","schema":{"fields":[{"name":"temp","type":"number"}]}}]}',
          '{"temp":{"type{decimal}":"4.10"}}\n\n',
        ].join('\n'),
      },
      command: 'unstream casts.ndjson',
      gives: 'temp\n4.10\n',
    },
  ],
  async run(pkg, { file }, context) {
    const { meta, tables } = await readStream(await openSource(file, {}, context), context);
    const resources = tables.map(({ resource, schema }) =>
      orRaise(applySchema(resource, schema, {})),
    );
    const described: Package = { ...pkg, meta: { ...pkg.meta, ...meta } };
    return resources.reduce((result, each) => addResource(result, each, context), described);
  },
});
