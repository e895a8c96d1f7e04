import type { Catalog } from '../../engine/processor.js';

export const rowsProcessors: Catalog = {
  // One line each, in alphabetical order.
  deduplicate: () => import('./deduplicate.js'),
  filter_rows: () => import('./filter-rows.js'),
  head: () => import('./head.js'),
  sample: () => import('./sample.js'),
  sort_rows: () => import('./sort-rows.js'),
  tail: () => import('./tail.js'),
};
