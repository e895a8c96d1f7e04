import type { Catalog } from '../../engine/processor.js';

export const metadataProcessors: Catalog = {
  // One line each, in alphabetical order.
  add_metadata: () => import('./add-metadata.js'),
  load_metadata: () => import('./load-metadata.js'),
  set_primary_key: () => import('./set-primary-key.js'),
  update_package: () => import('./update-package.js'),
  update_resource: () => import('./update-resource.js'),
  update_schema: () => import('./update-schema.js'),
  update_stats: () => import('./update-stats.js'),
};
