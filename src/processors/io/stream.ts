import { defineProcessor } from '../../engine/processor.js';
import { markersByDefault } from '../../formats/dump/markers.js';
import { writeChunks } from '../../formats/dump/resource-file.js';
import { writeTarget } from '../../formats/dump/target.js';
import { writeStream } from '../../formats/stream/write.js';
import { optional } from '../../params/param.js';
import { path } from '../../params/types.js';
import { fileParams } from './dump-params.js';

export default defineProcessor({
  name: 'stream',
  kind: 'effect',
  summary: "Write the whole package as lines of JSON, in DataFlows' stream format.",
  details:
    'The first line is the descriptor. Then come the rows of each resource, one to a line, and a blank line. unstream reads it back.',
  params: {
    file: optional(path, 'The file to write, or - for stdout.', { default: '-' }),
    preserve_missing_values: fileParams.preserve_missing_values,
  },
  positional: ['file'],
  examples: [
    {
      about: 'Keep the package in one text file',
      given: { casts: 'id,temp\n1,4.10\n' },
      command: 'stream casts.ndjson',
      writes: { 'casts.ndjson': '{"id":1,"temp":{"type{decimal}":"4.10"}}' },
    },
  ],
  async run(pkg, args, context) {
    const markers = args.preserve_missing_values ?? markersByDefault();
    await writeTarget(args.file, context, (file) => {
      writeChunks(file, (sink) => {
        writeStream(pkg, markers, sink, context);
      });
    });
    return pkg;
  },
});
