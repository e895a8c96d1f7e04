import type { Catalog } from '../../engine/processor.js';

export const combineProcessors: Catalog = {
  // One line each, in alphabetical order.
  aggregate: () => import('./aggregate.js'),
  concatenate: () => import('./concatenate.js'),
  delete_resource: () => import('./delete-resource.js'),
  duplicate: () => import('./duplicate.js'),
  join: () => import('./join.js'),
  join_with_self: () => import('./join-with-self.js'),
  pivot: () => import('./pivot.js'),
  sql: () => import('./sql.js'),
  unpivot: () => import('./unpivot.js'),
};
