import { defineProcessor } from '../../engine/processor.js';
import { dumpToFolder } from '../../formats/dump/folder.js';
import { takeRows } from '../../ops/rows.js';
import { optional, type ParamType, required } from '../../params/param.js';
import type { Properties } from '../../base/objects.js';
import { listOf, object, text, wholeNumber } from '../../params/types.js';
import { jsonOrText } from '../../params/word.js';
import { rowRange } from '../../table/row-maps/row-list.js';
import { packageOptions, packageParams, reportTotals } from '../io/dump-params.js';
import { sourceParams } from '../io/load/params.js';
import { withNumberNotations } from './dump/notation.js';
import { uniquePositions } from './dump/positions.js';
import { publishingParams, specFiles, withManager, withOwnMetadata } from './dump/published.js';
import { cacheId, looseFlag, looseText, orBlank } from './shared/loose.js';
import { METADATA } from './shared/rewrite.js';

const objectOrName: ParamType<Properties | string> = {
  ...object,
  fromText: jsonOrText,
  check: (data) => (typeof data === 'string' ? data : object.check(data)),
};

function folderUrl({ bucket_name, prefix }: { bucket_name: string; prefix: string }): string {
  return `s3://${bucket_name}/${prefix}`;
}

export default defineProcessor({
  name: 'dump_to_s3',
  kind: 'effect',
  summary: 'Write a Data Package into an S3 bucket, with the pipeline that made it.',
  synonyms: ['upload', 'bucket', 'aws', 'minio'],
  details:
    "It is BCO-DMO's dump_to_path for a bucket, and the descriptor goes last. Credentials come from the usual AWS variables and files. save and dump_to_path take s3:// URLs too.",
  params: {
    bucket_name: required(text, 'The bucket, which must exist.'),
    prefix: optional(text, 'The folder within it.', { default: '' }),
    s3_endpoint_url: sourceParams.s3_endpoint_url,
    ...packageParams,
    ...publishingParams,
    data_manager: optional(orBlank(objectOrName), publishingParams.data_manager.help),
    delete: optional(
      looseFlag,
      "Afterwards delete the folder's other objects. As a safeguard, a folder that holds ten objects or more is refused.",
    ),
    dump_unique_lat_lon: optional(
      looseFlag,
      'Also write the distinct positions of each resource that has a primary latitude and longitude.',
    ),
    limit_yield: optional(
      orBlank(wholeNumber(-1)),
      'The most rows of each resource that later steps get. All are written.',
    ),
    submission_id: optional(looseText, `An ID to store in the descriptor, under "${METADATA}".`),
    submission_ids: optional(
      orBlank(listOf(text)),
      'Several such IDs, which are stored there too.',
    ),
    cache_id: cacheId,
  },
  positional: ['bucket_name', 'prefix'],
  examples: [
    {
      about: 'Publish in the folder 2024/leg1 of the bucket cruises',
      command: 'dump_to_s3 cruises 2024/leg1 --save_pipeline_spec',
      needsServer: true,
    },
  ],
  changesData: ({ limit_yield = -1 }) => limit_yield >= 0,
  writesTo: (args) => [folderUrl(args)],
  async run(pkg, args, context) {
    const { bucket_name, prefix, submission_id, submission_ids = [], limit_yield = -1 } = args;
    const url = folderUrl(args);
    const meta = withOwnMetadata(
      { ...pkg.meta, dump_bucket: bucket_name, dump_path: prefix },
      { submissionId: submission_id, submissionIds: submission_ids },
    );
    const tables = pkg.resources.map(withNumberNotations);
    const positions = args.dump_unique_lat_lon
      ? tables.flatMap((resource) => uniquePositions(resource, context))
      : [];
    const resources = [...tables, ...positions];
    const published = withManager({ ...pkg, meta, resources }, args.data_manager ?? {});
    const extraFiles = await specFiles(args, url, context);
    const totals = await dumpToFolder(
      published,
      url,
      {
        ...packageOptions(args),
        lineEnd: '\n',
        extraFiles,
        otherResources: [...extraFiles].map(([path, content]) => ({
          name: path,
          path,
          format: 'yaml',
          encoding: 'utf-8',
          bytes: Buffer.byteLength(content),
          [METADATA]: { pipeline_spec: true },
        })),
        s3_endpoint_url: args.s3_endpoint_url,
        deletesOthers: args.delete,
      },
      context,
    );
    reportTotals(context, pkg, totals);
    if (limit_yield < 0) return pkg;
    const firstRows = (rowCount: number): Int32Array =>
      rowRange(0, Math.min(rowCount, limit_yield));
    return {
      ...pkg,
      resources: pkg.resources.map((each) => takeRows(each, firstRows(each.rowCount), context)),
    };
  },
});
