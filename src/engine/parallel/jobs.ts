/** Every job that the pool's threads can do, by its name. Each is loaded when it is first needed. */
import type { Job } from '../../base/threads/job.js';

export const JOBS: Readonly<Record<string, () => Promise<Job<never, never, unknown>>>> = {
  'copy-lines': async () => (await import('../../formats/out/reordered-csv.js')).COPY_LINES,
  'csv-pieces': async () => (await import('../../formats/csv/cut-piece.js')).CSV_PIECES,
  'csv-rows': async () => (await import('../../formats/out/csv.js')).CSV_ROWS,
  'edit-rows': async () => (await import('../../ops/pieces/edit-job.js')).EDIT_ROWS,
  'filter-rows': async () => (await import('../../ops/pieces/filter.js')).FILTER_ROWS,
  'field-summaries': async () => (await import('../../ops/summary/summary-job.js')).FIELD_SUMMARIES,
  'hold-lines': async () => (await import('../../formats/out/reordered-csv.js')).HOLD_LINES,
  'json-pieces': async () => (await import('../../formats/json/cut-piece.js')).JSON_PIECES,
  'json-rows': async () => (await import('../../formats/out/json.js')).JSON_ROWS,
  'parquet-chunks': async () => (await import('../../formats/parquet/read-chunk.js')).CHUNKS,
  'parquet-column-types': async () =>
    (await import('../../formats/parquet/choose-types.js')).COLUMN_TYPES,
  'parquet-row-groups': async () =>
    (await import('../../formats/parquet/write-file.js')).ROW_GROUPS,
};
