/** Every job that the pool's threads can do, by its name. Each is loaded when it is first needed. */
import type { Job } from '../../base/threads/job.js';

export const JOBS: Readonly<Record<string, () => Promise<Job<never, never, unknown>>>> = {
  'csv-rows': async () => (await import('../../formats/out/csv.js')).CSV_ROWS,
};
